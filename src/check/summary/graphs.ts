import { ClassGraph } from '../../graph/class-graph.js';
import { exportGraphs } from '../../graph/export.js';
import type { MethodGraph } from '../../graph/types.js';
import { declaredGraph } from '../declared/declarations.js';
import type { Scenario } from '../patching/scenario.js';

/** What mixins do to each method of a class: as applied, or else as declared. */
export function mixinGraphs(scenario: Scenario, target: string): MethodGraph[] {
  const result = scenario.result(target);
  if (result instanceof Error) return [];
  const graph = result
    ? new ClassGraph(result.outcome, result.flow.starvations)
    : declaredGraph(scenario.world, target, scenario.mixinsOf(target));
  return exportGraphs(target, graph, { applied: result !== undefined });
}
