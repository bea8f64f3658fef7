import type { CheckOptions } from '../check/types.js';
import type { FailOn } from '../report/types.js';

/** The flags of `mixcheck <pack>` that decide what is found and whether it fails. */
export interface GateOptions extends CheckOptions {
  /** The settings file, or false for none. By default `mixcheck.json` in the pack or the current folder. */
  settings?: string | false;
  failOn?: FailOn;
  baseline?: string;
  updateBaseline?: boolean;
  /** Report only the findings that involve one of these mods. */
  mod?: string[];
  /** A crash report or log. The findings that explain it come first. */
  crash?: string;
}
