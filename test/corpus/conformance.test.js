import { describe, expect, it } from 'vitest';
import { listCases } from '../../scripts/corpus/cases.js';
import { checkCase } from '../../scripts/corpus/check.js';
import { judgeRun } from '../../scripts/corpus/judge.js';
import { runEmitted } from '../../scripts/corpus/reference.js';
import { tempFolder } from '../support/jars.js';
import { maven } from '../support/tools.js';

const cases = listCases();
const folder = tempFolder();
const checks = new Map();

function checked(testCase) {
  if (!checks.has(testCase)) checks.set(testCase, checkCase(testCase, folder));
  return checks.get(testCase);
}

describe('the report agrees with the real Mixin', () => {
  for (const testCase of cases) it(testCase.name, async () => expect((await checked(testCase)).fault).toBeUndefined());
});

maven.it(
  'the emitted classes of every pack that starts print what they print under the real Mixin',
  async () => {
    const starting = cases.filter((testCase) => testCase.outcome().verdict === 'starts');
    const runs = [];
    for (const testCase of starting) runs.push(await checked(testCase));
    const faults = runEmitted(runs).map((run, index) => [starting[index].name, judgeRun(run, runs[index].outcome)]);
    expect(faults.filter(([, fault]) => fault)).toEqual([]);
  },
  600_000,
);
