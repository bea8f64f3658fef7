import { describe, expect, it } from 'vitest';
import { listCases, PATCHER_CASES } from '../../scripts/corpus/cases.js';
import { check, patcherPack } from './support.js';

/** Its severity, rule and parties, then the mods that its condition names. */
function summarise({ severity, rule, parties, condition }, mods) {
  const named = mods.map(({ id }) => id).filter((id) => condition?.includes(id));
  return [severity, rule, ...parties.map(({ mod }) => mod), ...(condition ? ['if', ...named] : [])].join(' ');
}

describe('the cases of the other patch systems', () => {
  it.each(listCases([], PATCHER_CASES))('$name', async (testCase) => {
    const { report } = await check(patcherPack(testCase.name));
    const { labels: _, ...expected } = testCase.outcome();
    expect(report.internalFaults).toEqual([]);
    expect({
      verdict: report.verdict,
      findings: report.findings.map((finding) => summarise(finding, report.mods)),
      transformers: report.transformers.map(({ mod, system, targets }) => `${mod} ${system}: ${targets.join(' ')}`),
      applied: report.coverage.applied,
    }).toMatchObject(expected);
  });
});
