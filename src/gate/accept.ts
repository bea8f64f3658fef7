import { groupBy } from '../collections.js';
import { isAtLeast, modsOf, openFindings } from '../report/findings.js';
import type { BaselineEntry, Finding } from '../report/types.js';

/** The errors and warnings that a baseline written now would accept. */
export const baselineOf = (findings: readonly Finding[]): BaselineEntry[] =>
  openFindings(findings)
    .filter((finding) => finding.severity !== 'info')
    .map(entryOf);

export function entryOf(finding: Finding): BaselineEntry {
  const { fingerprint, rule, severity, message } = finding;
  return { fingerprint, rule, severity, mods: modsOf(finding), message };
}

/**
 * Marks the findings that the entries accept, and gives back the entries that match nothing. An entry accepts one
 * finding, and only while it is no more severe than it was: a warning that has become a crash is news.
 */
export function accept(
  findings: readonly Finding[],
  entries: readonly BaselineEntry[],
): { findings: Finding[]; stale: BaselineEntry[] } {
  const unmatched: Map<string, BaselineEntry[]> = groupBy(entries, (entry) => entry.fingerprint);
  const marked = findings.map((finding): Finding => {
    const candidates = unmatched.get(finding.fingerprint) ?? [];
    const fitting = candidates.findIndex((entry) => isAtLeast(entry.severity, finding.severity));
    // An entry that its finding has outgrown is used up too, as it is not stale.
    candidates.splice(Math.max(fitting, 0), 1);
    return fitting < 0 || finding.suppression ? finding : { ...finding, suppression: { by: 'baseline' } };
  });
  return { findings: marked, stale: [...unmatched.values()].flat() };
}
