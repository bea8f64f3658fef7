import { Results } from '../cache/results.js';
import { Store } from '../cache/store.js';
import type { OpenSide } from '../open-side.js';
import type { CheckOptions } from '../types.js';
import { Scenario } from './scenario.js';
import { shareOut, threadsFor } from './threads.js';

interface Patched {
  scenario: Scenario;
  /** Undefined when nothing is kept for later runs. */
  results: Results | undefined;
}

/** Patches every target, from the cache and on other threads where that is allowed and pays. */
export async function patchAll(inputs: string[], { world, store }: OpenSide, options: CheckOptions): Promise<Patched> {
  const { onProgress, ...plainOptions } = options;
  const plain = new Scenario(world);
  const targets = [...world.plan.byTarget.keys()].filter((target) => plain.canPatch(target));
  // Other threads hand their classes over through a store, even where none is kept.
  const exchange = store ?? new Store();
  const results = new Results(exchange, world);
  const pending = store ? targets.filter((target) => !results.has(target, plain.mixinsOf(target))) : targets;
  const size = (target: string) => plain.mixinsOf(target).length;
  const threads = threadsFor(pending.map(size), options);
  const scenario = store || threads > 1 ? Scenario.using(world, results.patch.bind(results)) : plain;

  let done = 0;
  const patch = (target: string, position: number) => {
    done = Math.max(done, position);
    onProgress?.({ stage: 'Applying mixins', done, total: targets.length });
    scenario.result(target);
  };
  if (threads > 1) {
    const work = {
      inputs,
      options: { ...plainOptions, cache: false, download: false },
      side: world.pack.side,
      targets: pending.toSorted((a, b) => size(b) - size(a)),
    };
    for (const entries of await shareOut(work, threads, patch)) exchange.adopt(entries);
  }
  targets.forEach(patch);
  return { scenario, results: store && results };
}
