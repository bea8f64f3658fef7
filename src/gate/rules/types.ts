import type { MethodGraph } from '../../graph/types.js';
import type { Finding, Report } from '../../report/types.js';

export interface CustomFinding {
  message: string;
  /** The mod at fault first. A graph's handlers can be given as they are. */
  parties?: { mod: string; mixin?: string | null; member?: string | null; priority?: number | null }[];
  target?: Finding['target'];
  advice?: string;
}

/** A pack's own policy. Its findings fail the gate like any other, and never change the verdict. */
export interface CustomRule {
  /** `prefix/name`, so that it cannot meet a rule of mixcheck's own. */
  id: string;
  /** By default `warning`. */
  severity?: Finding['severity'];
  check(pack: {
    report: Report;
    graphs(className?: string): MethodGraph[];
  }): Iterable<CustomFinding> | Promise<Iterable<CustomFinding>>;
}
