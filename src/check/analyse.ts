import path from 'node:path';
import { slashed } from '../classfile/descriptor.js';
import { loadNames } from '../game/names.js';
import { ClassGraph } from '../graph/class-graph.js';
import { exportGraphs } from '../graph/export.js';
import type { MethodGraph } from '../graph/types.js';
import { compileReport } from './compile-report.js';
import { declaredGraph } from './declared/declarations.js';
import type { Scenario } from './scenario.js';
import { type CheckedSide, checkSide, openSide } from './side.js';
import type { Analysis, CheckOptions } from './types.js';

/** Checks a pack from its files to the report. Throws `InputError` when the check cannot be made. */
export async function analyse(inputs: string[], options: CheckOptions = {}): Promise<Analysis> {
  const sides: CheckedSide[] = [];
  if (options.side === 'both') {
    for (const side of ['client', 'server'] as const) {
      const emit = options.emit === undefined ? {} : { emit: path.join(options.emit, side) };
      sides.push(checkSide(await openSide(inputs, options, side), { ...options, ...emit }));
    }
  } else {
    sides.push(checkSide(await openSide(inputs, options, options.side), options));
  }

  const scenarios = sides.map(({ scenario }) => scenario);
  const first = scenarios[0]!;
  const scenarioOf = (target: string) => scenarios.find(({ world }) => world.plan.byTarget.has(target)) ?? first;
  return {
    report: compileReport(sides),
    root: first.world.pack.root,
    names: await loadNames(first.world.pack, options),
    graphs(className) {
      const all = () => new Set(scenarios.flatMap(({ world }) => [...world.plan.byTarget.keys()]));
      const targets = className === undefined ? [...all()].sort() : [slashed(className)];
      return targets.flatMap((target) => graphsOf(scenarioOf(target), target));
    },
    originalBytes: (className) => scenarioOf(slashed(className)).world.classPath.bytes(slashed(className)),
    patchedBytes: (className) => scenarioOf(slashed(className)).patched(slashed(className))?.bytes,
  };
}

function graphsOf(scenario: Scenario, target: string): MethodGraph[] {
  const result = scenario.result(target);
  if (result instanceof Error) return [];
  if (result) return exportGraphs(target, new ClassGraph(result.outcome, result.flow.starvations), true);
  return exportGraphs(target, declaredGraph(scenario.world, target, scenario.mixinsOf(target)), false);
}
