import { Results } from '../cache/results.js';
import { Store } from '../cache/store.js';
import type { OpenSide } from '../open-side.js';
import { Scenario } from './scenario.js';
import { shareOut, threadsFor } from './threads.js';
import type { CheckOptions } from '../types.js';

export interface Patched {
  scenario: Scenario;
  /** Undefined when nothing is kept for later runs. */
  results: Results | undefined;
}

/** Patches every target, from the cache and on other threads where that is allowed and pays. */
export async function patchAll(inputs: string[], { world, store }: OpenSide, options: CheckOptions): Promise<Patched> {
  const { onProgress, ...plain } = options;
  const plainScenario = new Scenario(world);
  const { byTarget } = world.plan;
  const size = (target: string) => byTarget.get(target)!.length;
  const targets = [...byTarget.keys()].filter((target) => plainScenario.canPatch(target));
  const shared = store ?? new Store();
  const results = new Results(shared, world);
  const pending = store ? targets.filter((target) => !results.has(target, byTarget.get(target)!)) : targets;
  const mixins = pending.reduce((sum, target) => sum + size(target), 0);
  const threads = options.emit === undefined ? Math.min(threadsFor(mixins, options.jobs), pending.length) : 1;
  const scenario = store || threads > 1 ? Scenario.using(world, results.patch.bind(results)) : plainScenario;

  const progress = (done: number) => onProgress?.({ stage: 'Applying mixins', done, total: targets.length });
  let done = 0;
  if (threads > 1) {
    const forThreads = { ...plain, cache: false, download: false };
    const work = {
      inputs,
      options: forThreads,
      side: world.pack.side,
      targets: pending.sort((a, b) => size(b) - size(a)),
    };
    const made = await shareOut(work, threads, (target) => {
      progress(done++);
      scenario.result(target);
    });
    for (const entries of made) shared.adopt(entries);
  }
  targets.forEach((target, position) => {
    progress(Math.max(done, position));
    scenario.result(target);
  });
  return { scenario, results: store && results };
}
