import type { Finding } from '../report/types.js';

/** One exception of a chain. */
export interface Thrown {
  /** The class's simple name. */
  type: string;
  /** With the lines that continue it, such as a verifier's details. */
  message: string;
}

export interface Crash {
  /** The exception that ended the game, and then its causes. Empty when there is none. */
  chain: Thrown[];
  /** The lines in which a loader refused the set of mods. */
  refusals: string[];
  /** Mixin's warnings that it skipped one mod's change for another's. */
  conflicts: string[];
}

/** How well a finding accounts for an error: 0 is not at all. A wrong explanation is worse than none. */
export type Fit = (finding: Finding) => number;
