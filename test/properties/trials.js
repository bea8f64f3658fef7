// Holds generated packs against the two properties.
import fc from 'fast-check';
import fs from 'node:fs';
import path from 'node:path';
import { checkPack } from '../../scripts/corpus/check.js';
import { judgeAgainstMixin, judgeRun } from '../../scripts/corpus/judge.js';
import { emittedClassPath } from '../../scripts/corpus/reference.js';
import { tempFolder } from '../support/jars.js';
import { HANDLER_LINE, LATENT_LINE } from './generator/injectors/library.js';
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
const LATE_ERRORS = /\[(AbstractMethod|IllegalAccess|IncompatibleClassChange|NoSuch\w+|Injection|Linkage)Error\]/;

/** A probe that would throw if it ran, and endless recursion, bear out a reported crash but do not demand one. */
const POSSIBLE_ERRORS = new RegExp(`^${LATENT_LINE}.*LinkageError|\\[StackOverflowError\\]`);

/** The line that shows a certain error in Mixin's classes. */
function lateError({ report, outcome: { output } }) {
  const isCertain = (line) => (line.startsWith(LATENT_LINE) ? line.includes('InjectionError') : LATE_ERRORS.test(line));
  return output.find((line) => isCertain(line) || (report.verdict === 'crashes' && POSSIBLE_ERRORS.test(line)));
}

function judgeReport(trial) {
  const { report, outcome } = trial;
  const line = lateError(trial);
  const failures = line && [{ causes: [line.slice(line.search(/\[?\w+Error/))] }];
  return judgeAgainstMixin(report, line ? { ...outcome, verdict: 'crashes', failures } : outcome);
}

/** The JVM's messages name class loaders and generated methods, which differ from run to run. */
const withoutMessages = (run) => ({
  ...run,
  output: run.output.map((line) => line.replace(/(?<=\[LinkageError\] [\w.]+):.*/, '')),
});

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
    for (const trial of started) {
      trial.disagreement = judgeRun(withoutMessages(trial.emittedRun), withoutMessages(trial.outcome));
    }

    const valid = started.filter(({ pack }) => !pack.mayFail);
    await runAll(oracle, valid, 'plainRun', (folder) => [path.join(folder, 'game.jar')]);
    for (const trial of trials) {
      trial.fault = trial.disagreement ?? (trial.pack.mayFail ? undefined : judgeValid(trial));
    }
    return { trials };
  } finally {
    fs.rmSync(root, { recursive: true, force: true });
  }
}

/** Keeps a shrinking pack from sliding into another fault. */
function kindOf({ disagreement, outcome, report }) {
  const cause = outcome.failures[0]?.causes.at(-1) ?? outcome.output.join().match(/(?<=\[LinkageError\] )[\w.]+/)?.[0];
  const thrown = cause?.split(':')[0];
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
