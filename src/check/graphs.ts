import { ClassGraph } from '../graph/class-graph.js';
import { exportGraphs } from '../graph/export.js';
import type { MethodGraph } from '../graph/types.js';
import { declaredGraph } from './declared/declarations.js';
import type { Scenario } from './patching/scenario.js';

/** What mixins do to each method of a class: as applied, or else as declared. */
export function mixinGraphs(scenario: Scenario, target: string): MethodGraph[] {
  const result = scenario.result(target);
  if (result instanceof Error) return [];
  if (result) return exportGraphs(target, new ClassGraph(result.outcome, result.flow.starvations), true);
  return exportGraphs(target, declaredGraph(scenario.world, target, scenario.mixinsOf(target)), false);
}
