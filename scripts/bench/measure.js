import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const GNU_TIME = '/usr/bin/time';

/** Runs a command to its end. Gives its wall and CPU time in seconds, and its peak resident memory in MiB. */
function measureOnce({ args, env, before, exitCodes = [0] }, scratch) {
  before?.();
  const usage = path.join(scratch, 'usage');
  const start = performance.now();
  const { status, stderr, error } = spawnSync(GNU_TIME, ['-q', '-o', usage, '-f', '%U %S %M', ...args], {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const wall = (performance.now() - start) / 1000;
  if (error) throw new Error(`The benchmark needs GNU time as ${GNU_TIME}: ${error.message}`);
  if (!exitCodes.includes(status)) throw new Error(`${args.join(' ')} exited with ${status}:\n${stderr}`);
  const [user, system, kibibytes] = fs.readFileSync(usage, 'utf8').split(' ').map(Number);
  return { wall, cpu: user + system, memory: kibibytes / 1024 };
}

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** The medians of each command, by name. The commands take turns, so that a change of load falls on all alike. */
export function measure(commands, rounds, scratch) {
  const samples = new Map([...commands.keys()].map((name) => [name, []]));
  for (let round = 1; round <= rounds; round++) {
    console.error(`Round ${round} of ${rounds}`);
    for (const [name, command] of commands) {
      for (let run = 0; run < (command.runsPerRound ?? 1); run++) samples.get(name).push(measureOnce(command, scratch));
    }
  }
  const medians = (runs) =>
    Object.fromEntries(['wall', 'cpu', 'memory'].map((key) => [key, median(runs.map((run) => run[key]))]));
  return new Map([...samples].map(([name, runs]) => [name, medians(runs)]));
}
