/** The values of the options that take one of a few. */
export const CHOICES = {
  side: ['client', 'server', 'both'],
  loader: ['fabric', 'quilt', 'forge', 'neoforge'],
  failOn: ['error', 'warning', 'never'],
} as const;
