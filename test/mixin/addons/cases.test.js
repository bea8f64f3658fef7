import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { listCases } from '../../../scripts/corpus/cases.js';
import { checkCase } from '../../../scripts/corpus/check.js';
import { judgeRun } from '../../../scripts/corpus/judge.js';
import { runEmitted } from '../../../scripts/corpus/reference.js';
import { tempFolder } from '../../support/jars.js';
import { maven } from '../../support/tools.js';

// These cases compile against stand-in annotations. Their outcomes were recorded with MixinSquared 0.3.7's selector and
// BetterInject registered in the reference, which does not carry either, so they are kept out of the corpus.
const cases = listCases([], fileURLToPath(new URL('cases', import.meta.url)));

describe('the report agrees with MixinSquared and BetterInject', () => {
  it.each(cases)('$name', async (testCase) => expect((await checkCase(testCase, tempFolder())).fault).toBeUndefined());
});

maven.it(
  'the emitted classes print what they print under those libraries',
  async () => {
    const runs = [];
    for (const testCase of cases) {
      if (testCase.outcome().verdict === 'starts') runs.push(await checkCase(testCase, tempFolder()));
    }
    expect(runs).toHaveLength(3);
    expect(runEmitted(runs).flatMap((run, index) => judgeRun(run, runs[index].outcome) ?? [])).toEqual([]);
  },
  600_000,
);
