import { groupBy, unique } from '../collections.js';
import type { FailOn, Finding, Severity } from './types.js';

export const SEVERITIES: readonly Severity[] = ['error', 'warning', 'info'];

export const isAtLeast = (severity: Severity, threshold: Severity): boolean =>
  SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(threshold);

/** The findings that are neither ignored nor in the baseline. */
export const openFindings = (findings: readonly Finding[]): Finding[] =>
  findings.filter((finding) => !finding.suppression);

export const failsGate = ({ severity, suppression }: Finding, failOn: FailOn): boolean =>
  failOn !== 'never' && !suppression && isAtLeast(severity, failOn);

export const modsOf = (finding: Finding): string[] => unique(finding.parties.map((party) => party.mod));

/** Findings that a report shows as one. */
export type Entry = [Finding, ...Finding[]];

/** One entry for each root cause, in the order of the findings. */
export const foldByCause = (findings: readonly Finding[]): Entry[] => [
  ...groupBy(findings, (finding) => finding.cause ?? finding).values(),
];

/** What is printed in full even where warnings are folded. */
export const isUrgent = ([first]: Entry): boolean => first.severity === 'error' || first.explainsCrash === true;

/** One entry for each rule and set of mods. Possible crashes come first, then clashes between mods. */
export function foldByRuleAndMods(findings: readonly Finding[]): Entry[] {
  const isGrave = ({ effect }: Finding) => Number(effect === 'crash' || effect === 'wrong');
  const isClash = (finding: Finding) => Number(modsOf(finding).length > 1);
  const ranked = findings.toSorted((a, b) => isGrave(b) - isGrave(a) || isClash(b) - isClash(a));
  return [...groupBy(ranked, (finding) => [finding.rule, ...modsOf(finding).sort()].join('\0')).values()];
}

/** How much a report for people prints in full: errors, warnings too, or everything. */
export const SHOW = ['errors', 'warnings', 'all'] as const;
export type Show = (typeof SHOW)[number];

/** What a report for people shows: info, ignored and baselined findings only on request. */
export const findingsToShow = (findings: readonly Finding[], show: Show): Finding[] =>
  findings.filter(
    (finding) => show === 'all' || finding.explainsCrash || (finding.severity !== 'info' && !finding.suppression),
  );

/** The file on disk that a finding is about, relative to the pack. For an entry of a jar, that is the jar. */
export const fileOf = (finding: Finding): string => (finding.file ?? 'mods').replace(/!\/.*/s, '');
