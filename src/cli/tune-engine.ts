import { setFlagsFromString } from 'node:v8';

/** Node 20's. Flags come and go between versions, and later ones have a quick optimiser of their own. */
const MEASURED_V8 = '11.';

const FLAGS = [
  // A check runs much code for a few seconds. The less of it the optimiser copies, the sooner it is done.
  '--max-inlined-bytecode-size=60',
  '--max-inlined-bytecode-size-cumulative=200',
  '--no-turbo-loop-peeling',
  // It can then start on each function sooner, which a second core has time for.
  '--interrupt-budget=20000',
  // The young generation grows to its full size in one step.
  '--semi-space-growth-factor=16',
];

/** Suits V8 to a short run. Only the command does this: the library leaves its host's process as it is. */
export function tuneEngine(): void {
  if (process.versions.v8.startsWith(MEASURED_V8)) for (const flag of FLAGS) setFlagsFromString(flag);
}
