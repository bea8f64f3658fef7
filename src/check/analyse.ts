import path from 'node:path';
import { slashed } from '../classfile/descriptor.js';
import { loadNames } from '../game/names.js';
import { compileReport } from './compile-report.js';
import { Scenario } from './patching/scenario.js';
import { type CheckedSide, checkSide } from './side.js';
import type { Analysis, CheckOptions } from './types.js';

/** Checks a pack from its files to the report. Throws `InputError` when the check cannot be made. */
export async function analyse(inputs: string[], options: CheckOptions = {}): Promise<Analysis> {
  const sides: CheckedSide[] = [];
  if (options.side === 'both') {
    for (const side of ['client', 'server'] as const) {
      const emit = options.emit === undefined ? {} : { emit: path.join(options.emit, side) };
      sides.push(await checkSide(inputs, { ...options, ...emit }, side));
    }
  } else {
    sides.push(await checkSide(inputs, options, options.side));
  }

  const first = sides[0]!.scenario;
  const sideOf = (target: string) =>
    sides.find(({ scenario }) => scenario.world.plan.byTarget.has(target)) ?? sides[0]!;
  const scenarioOf = (target: string) => sideOf(target).scenario;
  return {
    report: compileReport(sides),
    root: first.world.pack.root,
    names: await loadNames(first.world.pack, options),
    graphs(className) {
      const all = () =>
        new Set(sides.flatMap(({ scenario, others }) => [...scenario.world.plan.byTarget.keys(), ...others.targets()]));
      const targets = className === undefined ? [...all()].sort() : [slashed(className)];
      return targets.flatMap((target) => sideOf(target).others.graphs(target));
    },
    originalBytes: (className) => scenarioOf(slashed(className)).world.classPath.bytes(slashed(className)),
    // Patched anew, as a class from the cache or another thread comes without its bytes.
    patchedBytes: (className) => new Scenario(scenarioOf(slashed(className)).world).patched(slashed(className))?.bytes,
  };
}
