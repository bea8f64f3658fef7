import { modsOf } from '../report/findings.js';
import type { Finding, Severity } from '../report/types.js';
import { memberName } from '../report/words/wording.js';

/** Picks findings. In `mixin` and `target`, `*` stands for any text. */
export interface FindingFilter {
  rule?: string;
  severity?: Severity;
  /** Mod ids, all of which must be parties. */
  mods?: string[];
  /** A party's mixin class. */
  mixin?: string;
  /** The target class, or `class#member`. */
  target?: string;
  fingerprint?: string;
}

export function selects(filter: FindingFilter, finding: Finding): boolean {
  const { rule, severity, mods, mixin, target, fingerprint } = filter;
  return (
    (rule === undefined || rule === finding.rule) &&
    (severity === undefined || severity === finding.severity) &&
    (fingerprint === undefined || fingerprint === finding.fingerprint) &&
    (mods === undefined || mods.every((mod) => modsOf(finding).includes(mod))) &&
    (mixin === undefined || finding.parties.some((party) => party.mixin !== null && matches(mixin, party.mixin))) &&
    (target === undefined || spellingsOf(finding.target).some((spelling) => matches(target, spelling)))
  );
}

function spellingsOf(target: Finding['target']): string[] {
  if (target === null) return [];
  if (target.member === null) return [target.class];
  return [target.class, `${target.class}#${memberName(target.member)}`, `${target.class}#${target.member}`];
}

/** Whether the text fits a pattern in which `*` stands for anything. Linear, where a regular expression is not. */
function matches(pattern: string, text: string): boolean {
  const [head = '', ...parts] = pattern.split('*');
  const tail = parts.pop();
  if (tail === undefined) return text === head;
  if (!text.startsWith(head)) return false;
  let position = head.length;
  for (const part of parts) {
    const found = text.indexOf(part, position);
    if (found < 0) return false;
    position = found + part.length;
  }
  return text.length - tail.length >= position && text.endsWith(tail);
}
