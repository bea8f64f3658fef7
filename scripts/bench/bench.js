// Measures the built mixcheck beside the real Mixin, and prints each ratio with its goal.
import Table from 'cli-table3';
import { Argument, InvalidArgumentError, program } from 'commander';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { stressPack } from '../corpus/check.js';
import { REFERENCE } from '../corpus/reference.js';
import { CLI, inTemporaryFolder } from '../folders.js';
import { changeMod } from './change-mod.js';
import { measure } from './measure.js';

const REAL_PACKS = ['fabric262-dook', 'forge1192-defaced'];
/** Starting Node takes so little time that a few runs would show only noise. */
const SHORT_RUNS = 10;

const ratio = (key) => (first, second) => first[key] / second[key];
const goal = (row, label, of, figure, limit) => ({ row, label, of, figure, ...limit });
const GOALS = [
  goal('stress', 'Stress pack: times faster than the baseline', ['baseline', 'stress'], ratio('wall'), { least: 3 }),
  goal('stress', "Stress pack: share of the baseline's memory", ['stress', 'baseline'], ratio('memory'), { most: 0.5 }),
  goal('warm', 'One mod changed: times faster than the baseline', ['baseline', 'warm'], ratio('wall'), { least: 10 }),
  goal('scale', 'Ten times the pack: times the time', ['large', 'small'], ratio('wall'), { most: 12 }),
  goal('scale', 'Ten times the pack: times the memory', ['large', 'small'], ratio('memory'), { most: 10 }),
  ...REAL_PACKS.map((name) => goal('packs', `${name}: seconds`, [name], ({ wall }) => wall, { most: 4 })),
  goal('help', '--help: times a bare Node', ['help', 'node'], ratio('wall'), { most: 2 }),
];

function positive(text) {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number above zero.');
  return Number(text);
}

const rowNames = [...new Set(GOALS.map(({ row }) => row))];
const options = program
  .name('npm run bench --')
  .addArgument(new Argument('[rows...]', 'what to measure; by default all').choices(rowNames))
  .option('--packs <folder>', `the folder that holds ${REAL_PACKS.join(' and ')}`)
  .option('--rounds <n>', 'how often each command is run', positive, 5)
  .parse()
  .opts();

const checkArgs = (pack) => [process.execPath, CLI, pack, '--format', 'json'];
const uncached = (pack) => ({ args: [...checkArgs(pack), '--no-cache'] });
const generated = (mods, mixins) => stressPack(['--mods', String(mods), '--mixins', String(mixins)]).pack;

/** A copy of the stress pack that has been checked once, and of which a mod changes before each run. */
function warm(scratch) {
  const pack = path.join(scratch, 'pack');
  fs.cpSync(stressPack([]).pack, pack, { recursive: true });
  const env = { MIXCHECK_CACHE_DIR: path.join(scratch, 'cache') };
  const args = checkArgs(pack);
  execFileSync(args[0], args.slice(1), { env: { ...process.env, ...env }, stdio: 'ignore' });
  const mods = fs.readdirSync(path.join(pack, 'mods')).sort();
  return { args, env, before: () => changeMod(path.join(pack, 'mods', mods.pop())) };
}

/** Exit code 1 is a verdict on the pack, and no failure to check it. */
const realPack = (name) => () => ({ ...uncached(path.join(options.packs, name)), exitCodes: [0, 1] });

const COMMANDS = {
  baseline: () => ({ args: ['bash', REFERENCE, 'launch', stressPack([]).pack, '--no-run'] }),
  stress: () => uncached(stressPack([]).pack),
  warm,
  small: () => uncached(generated(300, 3000)),
  large: () => uncached(generated(3000, 30000)),
  ...Object.fromEntries(REAL_PACKS.map((name) => [name, realPack(name)])),
  help: () => ({ args: [process.execPath, CLI, '--help'], runsPerRound: SHORT_RUNS }),
  node: () => ({ args: [process.execPath, '-e', '0'], runsPerRound: SHORT_RUNS }),
};

function printTable(head, rows) {
  const table = new Table({ head, style: { head: [], border: [], compact: true } });
  table.push(...rows);
  console.log(table.toString());
}

function judge({ label, of, figure, least = 0, most = Infinity }, medians) {
  const limit = least > 0 ? `at least ${least}` : `at most ${most}`;
  if (!of.every((name) => medians.has(name))) return [label, '', limit, 'skipped: needs --packs'];
  const value = figure(...of.map((name) => medians.get(name)));
  return [label, value.toFixed(2), limit, value >= least && value <= most ? 'met' : 'missed'];
}

const goals = GOALS.filter(({ row }) => program.args.length === 0 || program.args.includes(row));
const needed = new Set(goals.filter(({ row }) => row !== 'packs' || options.packs).flatMap(({ of }) => of));
try {
  const medians = inTemporaryFolder((scratch) => {
    const commands = new Map([...needed].map((name) => [name, COMMANDS[name](scratch)]));
    return measure(commands, options.rounds, scratch);
  });
  console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0]?.model}`);
  printTable(
    [`Medians of ${options.rounds} rounds`, 'Wall s', 'CPU s', 'Peak MiB'],
    [...medians].map(([name, { wall, cpu, memory }]) => [name, wall.toFixed(3), cpu.toFixed(2), memory.toFixed(0)]),
  );
  printTable(
    ['Measure', 'Figure', 'Goal', 'Result'],
    goals.map((each) => judge(each, medians)),
  );
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
}
