import { once } from 'node:events';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Side } from '../../pack/types.js';
import type { Entries } from '../cache/store.js';
import type { CheckOptions } from '../types.js';

/** What a thread needs to open the pack for itself, and the list from which all threads take their next class. */
export interface Assignment {
  inputs: string[];
  options: Omit<CheckOptions, 'onProgress'>;
  side: Side;
  targets: string[];
  taken: Int32Array;
}

/** A thread must read the pack and warm up before it helps, which pays only for this many mixins each. */
const MIXINS_PER_THREAD = 3000;
/** One thread keeps two cores busy, with the compiler and the garbage collector beside it. */
const CORES_PER_THREAD = 2;

/** `sizes` are the numbers of mixins of the classes to patch. */
export function threadsFor(sizes: readonly number[], { jobs, emit }: CheckOptions): number {
  // Another thread's classes come without their bytes.
  if (emit !== undefined) return 1;
  const mixins = sizes.reduce((sum, size) => sum + size, 0);
  const worthwhile = Math.floor(Math.min(availableParallelism() / CORES_PER_THREAD, mixins / MIXINS_PER_THREAD));
  return Math.min(jobs ?? Math.max(1, worthwhile), sizes.length);
}

export function* takeTargets({ targets, taken }: Assignment): Generator<string> {
  for (let next; (next = Atomics.add(taken, 0, 1)) < targets.length;) yield targets[next]!;
}

/** Patches classes on this thread and `count - 1` others. Returns what the others made, as entries of a store. */
export async function shareOut(
  work: Omit<Assignment, 'taken'>,
  count: number,
  patchHere: (target: string, done: number) => void,
): Promise<Entries[]> {
  const assignment: Assignment = {
    ...work,
    taken: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)),
  };
  const script = createRequire(import.meta.url).resolve('#worker');
  const workers = Array.from({ length: count - 1 }, () => new Worker(script, { workerData: assignment }));
  // What a failed thread took is patched here later, when it is asked for.
  const replies = workers.map((worker) =>
    once(worker, 'message').then(
      ([entries]) => entries as Entries,
      () => new Map(),
    ),
  );
  let patchedHere = 0;
  for (const target of takeTargets(assignment)) patchHere(target, patchedHere++);
  const made = patchedHere === work.targets.length ? [] : await Promise.all(replies);
  await Promise.all(workers.map((worker) => worker.terminate()));
  return made;
}
