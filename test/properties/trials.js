// Holds generated packs against the two properties.
import fc from 'fast-check';
import fs from 'node:fs';
import path from 'node:path';
import { checkPack } from '../../scripts/corpus/check.js';
import { judgeAgainstMixin, judgeRun } from '../../scripts/corpus/judge.js';
import { emittedClassPath } from '../../scripts/corpus/reference.js';
import { tempFolder } from '../support/jars.js';
import { HANDLER_LINE, LATENT_LINE } from './generator/library.js';
import { riskyPacks } from './generator/packs.js';

const gameLines = ({ output }) => ({ output: output.filter((line) => !line.startsWith(HANDLER_LINE)) });

/** The names of the handlers that ran under the real Mixin. */
export const handlersRun = ({ output }) => new Set(output.join('').match(/(?<=\[)h\d+/g));

/** Whether a valid pack starts, and computes what the game computes without mods. */
function judgeValid({ outcome, emittedRun, plainRun }) {
  if (outcome.verdict !== 'starts') return `it is meant to be valid, but ${outcome.failures[0].causes.at(-1)}`;
  const fault = judgeRun(gameLines(emittedRun), gameLines(plainRun));
  return fault && `handlers that change nothing changed the result: ${fault}`;
}

/** What the patched code throws only once it runs. `Main` catches these and prints their names. */
const LATE_ERRORS = /\[(AbstractMethod|IllegalAccess|IncompatibleClassChange|NoSuch\w+|Injection)Error\]/;

/** Whether Mixin's classes hold a certain error. A probe that would throw is one only if mixcheck finds it called. */
function throwsLate({ report, outcome: { output } }) {
  const latent = output.find((line) => line.startsWith(LATENT_LINE)) ?? '';
  return (
    output.some((line) => line !== latent && LATE_ERRORS.test(line)) ||
    latent.includes('InjectionError') ||
    (latent.includes('LinkageError') && report.verdict === 'crashes')
  );
}

function judgeReport(trial) {
  const { report, outcome } = trial;
  return judgeAgainstMixin(report, throwsLate(trial) ? { ...outcome, verdict: 'crashes' } : outcome);
}

async function analyseAll(trials) {
  for (const trial of trials) {
    try {
      trial.report = await checkPack(trial.folder, `${trial.folder}.emitted`, { side: 'client' });
      trial.disagreement = judgeReport(trial);
    } catch (error) {
      trial.disagreement = `mixcheck threw ${error.stack}`;
    }
  }
}

async function runAll(oracle, trials, key, classPathOf) {
  const runs = await oracle.run(trials.map(({ folder, mainClass }) => ({ classPath: classPathOf(folder), mainClass })));
  trials.forEach((trial, index) => (trial[key] = runs[index]));
}

/**
 * Gives javac's `errors`, or `trials`. Each has its `pack`, Mixin's `outcome` and our `report`. A `disagreement` says
 * where those two differ, and a `fault` says that or how a valid pack broke its promise.
 */
export async function tryPacks(oracle, packs) {
  const root = tempFolder();
  try {
    const trials = packs.map((pack, index) => ({ pack, folder: path.join(root, String(index)) }));
    const { errors, results } = await oracle.start(trials.map(({ pack, folder }) => ({ source: pack.source, folder })));
    if (errors) return { errors };
    trials.forEach((trial, index) => Object.assign(trial, results[index]));
    await analyseAll(trials);

    const started = trials.filter(({ outcome, disagreement }) => outcome.verdict === 'starts' && !disagreement);
    await runAll(oracle, started, 'emittedRun', (folder) => emittedClassPath(folder, `${folder}.emitted`));
    for (const trial of started) trial.disagreement = judgeRun(trial.emittedRun, trial.outcome);

    const valid = started.filter(({ pack }) => !pack.mayFail);
    await runAll(oracle, valid, 'plainRun', (folder) => [path.join(folder, 'game.jar')]);
    for (const trial of trials)
      trial.fault = trial.disagreement ?? (trial.pack.mayFail ? undefined : judgeValid(trial));
    return { trials };
  } finally {
    fs.rmSync(root, { recursive: true, force: true });
  }
}

/** Keeps a shrinking pack from sliding into another fault. */
function kindOf({ disagreement, outcome, report }) {
  const thrown = outcome.failures[0]?.causes.at(-1).split(':')[0];
  const rule = report?.findings.find(({ severity }) => severity === 'error')?.rule;
  return [disagreement?.split(' ', 2), thrown, rule].join();
}

/** The trial of the smallest pack that still disagrees with Mixin, or crashes it, as this one does. */
export async function shrink(oracle, trial) {
  if (!trial.disagreement && trial.outcome.verdict === 'starts') return trial;
  let smallest = trial.pack;
  const holds = async (pack) => {
    if (pack.source === smallest.source) return false;
    const [attempt] = (await tryPacks(oracle, [pack])).trials ?? [];
    if (!attempt || kindOf(attempt) !== kindOf(trial)) return true;
    smallest = pack;
    return false;
  };
  await fc.check(fc.asyncProperty(riskyPacks, holds), { examples: [[trial.pack]], numRuns: 1 });
  return { ...trial, pack: smallest };
}
