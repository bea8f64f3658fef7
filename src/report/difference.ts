import type { Analysis } from '../check/types.js';
import type { Finding, ModSummary } from './types.js';

export type Checked = Pick<Analysis, 'report' | 'names'>;

/** What changed from one state of a pack to another. */
export interface Difference {
  before: Checked;
  after: Checked;
  /** Findings that are new, or worse than they were. */
  brought: Finding[];
  fixed: Finding[];
  unchanged: number;
  mods: { added: ModSummary[]; removed: ModSummary[]; updated: (ModSummary & { previousVersion: string })[] };
}
