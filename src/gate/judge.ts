import { failsGate, SEVERITIES } from '../report/findings.js';
import type { FailOn, Finding, Severity } from '../report/types.js';
import type { Ignore, Settings } from './files/settings.js';
import { selects } from './filter.js';

/** Gives findings the severities and ignores of the settings, and orders them by severity again. */
export function applySettings(
  findings: readonly Finding[],
  { severity, ignore }: Pick<Settings, 'severity' | 'ignore'>,
): { findings: Finding[]; unusedIgnores: Ignore[] } {
  const severities = new Map(Object.entries(severity));
  const used = new Set<Ignore>();
  const judged = findings.map((original): Finding => {
    const finding = { ...original, severity: capped(severities.get(original.rule) ?? original.severity, original) };
    const matching = ignore.filter((entry) => selects(entry, finding));
    for (const entry of matching) used.add(entry);
    return matching[0] ? { ...finding, suppression: { by: 'ignore', reason: matching[0].reason } } : finding;
  });
  return {
    findings: judged.sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity)),
    unusedIgnores: ignore.filter((entry) => !used.has(entry)),
  };
}

/** A finding with a condition is never an error. */
const capped = (severity: Severity, { condition }: Finding): Severity =>
  severity === 'error' && condition !== null ? 'warning' : severity;

export const fails = (findings: readonly Finding[], failOn: FailOn): boolean =>
  findings.some((finding) => failsGate(finding, failOn));
