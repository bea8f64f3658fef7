import path from 'node:path';
import { slashed } from '../classfile/descriptor.js';
import { unique } from '../collections.js';
import { loadNames } from '../game/names.js';
import { Scenario } from './patching/scenario.js';
import { checkSide, type CheckedSide } from './side.js';
import { compileReport } from './summary/compile-report.js';
import type { Analysis, CheckOptions } from './types.js';

const targetsOf = ({ scenario, others }: CheckedSide) => [...scenario.world.plan.byTarget.keys(), ...others.targets()];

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
  const worldOf = (className: string) => sideOf(slashed(className)).scenario.world;
  return {
    report: compileReport(sides),
    root: first.world.pack.root,
    names: await loadNames(first.world.pack, options),
    graphs(className) {
      const targets = className === undefined ? unique(sides.flatMap(targetsOf)).sort() : [slashed(className)];
      return targets.flatMap((target) => sideOf(target).others.graphs(target));
    },
    originalBytes: (className) => worldOf(className).classPath.bytes(slashed(className)),
    // Patched anew, as a class from the cache or another thread comes without its bytes.
    patchedBytes: (className) => new Scenario(worldOf(className)).patched(slashed(className))?.bytes,
  };
}
