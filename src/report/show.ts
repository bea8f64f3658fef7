/** How much a report for people prints in full: errors, warnings too, or everything. */
export const SHOW = ['errors', 'warnings', 'all'] as const;
export type Show = (typeof SHOW)[number];
