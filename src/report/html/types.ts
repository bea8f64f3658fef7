import type { Picture } from '../graph/picture.js';
import type { Account } from '../words/account.js';

// What the renderer hands to the page's script. All text in it is final, and is only ever inserted as text.

export interface PageFinding extends Account {
  /** Indexes into `mods`. */
  mods: number[];
  /** An index into `methods`. */
  method: number | null;
  suppressed: boolean;
}

export interface PageMethod extends Picture {
  className: string;
  mods: number;
  /** How many errors and warnings are about it. */
  problems: number;
}

export interface PageData {
  /** The names of the mods that have findings. */
  mods: string[];
  findings: PageFinding[];
  /** The most contested first. */
  methods: PageMethod[];
}
