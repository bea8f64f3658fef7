import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { CASES, Case, flatten, listCases } from '../../scripts/corpus/cases.js';
import { DEMO_CASE, DEMO_PACK, layOutDemo } from '../../scripts/corpus/demo.js';
import { judgeCase, judgeRun } from '../../scripts/corpus/judge.js';
import { auditCases } from '../../scripts/corpus/recording.js';
import { runEmitted } from '../../scripts/corpus/reference.js';
import { tempFolder } from '../support/jars.js';
import { jdk, maven } from '../support/tools.js';

const PLAIN = 'redirect/static-field-read-and-write';

describe('the committed corpus', () => {
  it('has a current outcome and compiled form for every case', () => {
    expect(
      listCases()
        .filter((testCase) => !testCase.isRecorded())
        .map(({ name }) => name),
    ).toEqual([]);
  });

  it('has no file without its case', () => {
    const files = fs.readdirSync(CASES, { recursive: true });
    const orphans = files.filter(
      (file) => /\.(json|pack)$/.test(file) && !files.includes(file.replace(/\w+$/, 'case')),
    );
    expect(orphans).toEqual([]);
  });

  it('has the demo pack as its case compiles', () => {
    expect(flatten(DEMO_PACK)).toEqual(flatten(layOutDemo(new Case(DEMO_CASE), tempFolder())));
  });
});

describe('the judge', () => {
  const finding = (rule, ...mods) => ({
    rule,
    severity: 'error',
    effect: 'crash',
    parties: mods.map((mod) => ({ mod })),
  });
  const report = (verdict, ...findings) => ({ verdict, findings, coverage: { internalFaults: 0 } });
  const outcome = {
    verdict: 'crashes',
    failures: [{ causes: ['InjectionError: in b.json:M from mod beta failed'] }],
    log: ['WARN @Redirect conflict. Skipping M from mod beta->@Redirect, already redirected by M from mod alpha->x'],
  };
  const judge = (given) => judgeCase(given, [['redirect-collision']], outcome);

  it('accepts the right report', () => {
    expect(judge(report('crashes', finding('redirect-collision', 'beta', 'alpha')))).toBeUndefined();
  });

  it.each([
    ['verdict starts', report('starts')],
    ['no redirect-collision', report('crashes', finding('require-failed', 'beta', 'alpha'))],
    ["laid at beta's door", report('crashes', finding('redirect-collision', 'alpha'))],
    ['beta and alpha together', report('crashes', finding('redirect-collision', 'beta'))],
  ])('objects with "%s"', (fault, given) => expect(judge(given)).toContain(fault));
});

maven.describe('the reference', () => {
  it('notices committed files that differ from a fresh compile and start', () => {
    const [right, otherOutcome, otherBytes] = [PLAIN, PLAIN, PLAIN].map((name) => new Case(name));
    otherOutcome.outcome = () => ({ ...right.outcome(), output: [] });
    otherBytes.compiled = () => ({ ...right.compiled(), extra: Buffer.of() });
    const sameCompiler = jdk.version === 17;
    expect(auditCases([right, otherOutcome, otherBytes], { exactVersions: true, sameCompiler })).toEqual([
      undefined,
      expect.stringContaining('now gives'),
      sameCompiler ? 'compiles to other bytes' : undefined,
    ]);
  }, 600_000);

  it('runs a pack with no Mixin transformer active', () => {
    const testCase = new Case(PLAIN);
    const [run] = runEmitted([{ pack: testCase.unpack(tempFolder()), emitted: tempFolder() }]);
    expect(judgeRun(run, testCase.outcome())).toContain('the emitted classes print');
  }, 600_000);
});
