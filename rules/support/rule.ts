import type { Party } from '../../src/mixin/outcome.js';
import type { Effect } from '../../src/report/types.js';
import type { RuleDoc } from './rule-doc.js';
import type { Evidence } from './evidence.js';

/** A finding as a rule states it. Severity, fingerprint and checked fixes are added later. */
export interface Draft {
  effect: Effect;
  message: string;
  consequence?: string | undefined;
  /** The target's member, as `name(desc)` or a field's name. */
  member?: string | undefined;
  /** The one that fails or loses first, then the ones that cause it, each with its part. */
  parties: [party: Party, role?: string | undefined][];
  /** Listed after the parties, as they are involved. They cause nothing, and so are not in the fingerprint. */
  bystanders?: Draft['parties'];
  /** Tells apart findings of one rule with the same member and parties. Holds no version or file name. */
  subject?: string | undefined;
  condition?: string | undefined;
  advice?: (string | undefined)[];
  cause?: string | undefined;
  dependsOnLoadOrder?: boolean;
  file?: string | undefined;
}

export interface Rule extends RuleDoc {
  check(evidence: Evidence): Iterable<Draft>;
}

export const inRole = (parties: readonly Party[], role: string): Draft['parties'] =>
  parties.map((party) => [party, role]);

export const defineRule = (rule: Rule): Rule => rule;
