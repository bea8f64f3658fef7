// Holds mixcheck's sources against what the real Mixin did with each case, or with the stress pack.
import { program } from 'commander';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { CASES, listCases } from './cases.js';
import { checkCase, checkPack, obfuscatedGame, stressPack } from './check.js';
import { judgeRun, judgeStress } from './judge.js';
import { runEmitted } from './reference.js';

const LONGEST_FAULT = 400;
const STRESS_OPTIONS = ['mods', 'mixins', 'seed', 'collisions'];

program
  .name('npm run conformance --')
  .argument('[prefixes...]', 'groups or starts of case names, such as conflict or merge/shadow')
  .option('--no-run', 'judge the reports only, which needs no JDK')
  .option('--findings', 'print the findings of each case')
  .option('--keep <folder>', 'leave each pack in <folder>/<case>, and its emitted classes in <case>.emitted')
  .option('--cases <folder>', 'take the cases from another folder', CASES)
  .option('--stress', 'check a generated stress pack instead')
  .option('--obfuscated', 'with --stress: also check it with its game obfuscated, and expect the same findings');
for (const name of STRESS_OPTIONS) program.option(`--${name} <n>`, 'as for `reference stress`');
const options = program.parse().opts();

function printFindings(name, report) {
  console.log(`${name}: ${report.verdict}`);
  for (const { severity, rule, message, condition, parties } of report.findings) {
    const mods = parties.map(({ mod }) => mod).join(', ');
    console.log(`  ${severity} ${rule} [${mods}] ${message}${condition ? ` (condition: ${condition})` : ''}`);
  }
}

async function checkCases(folder) {
  const results = [];
  for (const testCase of listCases(program.args, path.resolve(options.cases))) {
    const threw = (error) => ({ fault: error.stack.split('\n', 3).join(' ').replace(/\s+/g, ' ') });
    results.push({ name: testCase.name, ...(await checkCase(testCase, folder).catch(threw)) });
  }
  return results;
}

async function checkStress(folder) {
  const given = STRESS_OPTIONS.filter((name) => options[name] !== undefined);
  const { pack, outcome, planted } = stressPack(given.flatMap((name) => [`--${name}`, options[name]]));
  console.log(`the pack is in ${pack}`);
  const check = async (name, game) => {
    const emitted = path.join(folder, `${name}.emitted`);
    const report = await checkPack(pack, emitted, { side: 'client', ...game });
    return { name, pack, emitted, outcome, report, fault: judgeStress(report, planted, outcome) };
  };
  const plain = await check('stress');
  if (!options.obfuscated) return [plain];
  const renamed = await check('obfuscated', obfuscatedGame(pack));
  const same = ['findings', 'coverage'].every((key) => isDeepStrictEqual(plain.report[key], renamed.report[key]));
  renamed.fault ??= same ? undefined : "its findings or coverage are not the plain pack's";
  return [plain, renamed];
}

const folder = options.keep ? path.resolve(options.keep) : fs.mkdtempSync(path.join(os.tmpdir(), 'conformance-'));
try {
  const results = await (options.stress ? checkStress(folder) : checkCases(folder));
  const runnable = results.filter(({ fault, outcome }) => options.run && !fault && outcome.verdict === 'starts');
  for (const [index, run] of runEmitted(runnable).entries()) {
    runnable[index].fault = judgeRun(run, runnable[index].outcome);
  }
  for (const { name, report, fault } of results) {
    if (options.findings && report) printFindings(name, report);
    if (fault) console.log(`${name}: ${fault.slice(0, LONGEST_FAULT)}`);
  }
  const failed = results.filter(({ fault }) => fault).length;
  console.log(`${results.length - failed} passed, ${failed} failed`);
  process.exitCode = results.length > 0 && failed === 0 ? 0 : 1;
} finally {
  if (!options.keep) fs.rmSync(folder, { recursive: true, force: true });
}
