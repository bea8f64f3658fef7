// Compiles new and changed cases and records what the real Mixin does with them, or audits what is committed.
import { program } from 'commander';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { CASES, listCases } from './cases.js';
import { isDemo, layOutDemo } from './demo.js';
import { auditCases, markNeedsExactVersions, needsExactVersions, sameOutcome, startUnderMixin } from './recording.js';
import { referenceVersions } from './reference.js';

/** Another release of javac writes other bytes. */
const COMPILER = 'javac 17';

program
  .name('npm run record --')
  .argument('[paths...]', 'case files, folders, or starts of case names; the whole corpus by default')
  .option('--force', 'also record the cases that have not changed')
  .option('--fallback', 'record although the reference has only its fallback versions')
  .option('--check', 'change nothing, and fail where a committed file differs from a fresh one');
const options = program.parse().opts();

function casesAt(place) {
  if (!fs.existsSync(place)) return listCases([place.replace(/^corpus\/cases\//, '')], CASES);
  if (fs.statSync(place).isDirectory()) return listCases([], place);
  return listCases([], path.dirname(place)).filter(({ name }) => name === path.parse(place).name);
}

/** Gives for each case what kept it from being recorded, or undefined. */
function record(cases, exactVersions) {
  const results = startUnderMixin(cases);
  const underFallback = exactVersions ? startUnderMixin(cases, { REFERENCE_FALLBACK: '1' }) : [];
  return results.map(({ errors, json, files }, index) => {
    const testCase = cases[index];
    if (errors) return errors;
    if (!exactVersions && needsExactVersions(testCase)) return 'needs the exact versions';
    const older = underFallback[index];
    if (older?.errors) return `under the fallback versions it ${older.errors}`;
    if (older) markNeedsExactVersions(testCase, !sameOutcome(JSON.parse(json), JSON.parse(older.json)));
    fs.writeFileSync(`${testCase.base}.json`, json);
    testCase.saveCompiled(files);
    if (isDemo(testCase)) layOutDemo(testCase);
    console.log(`${testCase.name} ${JSON.stringify(JSON.parse(json))}`);
  });
}

const named = (program.args.length > 0 ? program.args : [CASES]).flatMap(casesAt);
if (named.length === 0) program.error(`There is no case at ${program.args.join(', ')}.`);
const cases = named.filter((testCase) => options.check || options.force || !testCase.isRecorded());
if (cases.length === 0) {
  console.log(`All ${named.length} cases are recorded.`);
  process.exit();
}

const { mixin, extras, kind } = referenceVersions();
const exactVersions = kind === 'exact';
const sameCompiler = execFileSync('javac', ['-version'], { encoding: 'utf8' }).startsWith(COMPILER);
console.log(`Mixin ${mixin}, MixinExtras ${extras} (${kind} versions)`);
if (!sameCompiler) {
  if (!options.check) program.error(`Cases are compiled with ${COMPILER}; put it first on the path.`);
  console.log(`The compiled bytes are not compared, as this is not ${COMPILER}.`);
}
if (!exactVersions && !options.check && !options.fallback) {
  program.error('Set REFERENCE_LIBS to a folder with the exact versions, or pass --fallback to record with these.');
}
const faults = options.check ? auditCases(cases, { exactVersions, sameCompiler }) : record(cases, exactVersions);
for (const [index, fault] of faults.entries()) if (fault) console.log(`${cases[index].name} ${fault}`);
const failed = faults.filter(Boolean).length;
console.log(`${cases.length - failed} passed, ${failed} failed`);
process.exitCode = failed === 0 ? 0 : 1;
