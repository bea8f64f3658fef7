import { dotted } from '../classfile/descriptor.js';
import { uniqueBy } from '../collections.js';
import type { HandlerTrace } from '../mixin/outcome.js';
import type { ClassGraph } from './class-graph.js';
import { describeSite } from './describe.js';
import type { InjectionGraph } from './injection-graph.js';
import type { GraphHandler, MethodGraph } from './types.js';

/** A class's injection graphs as plain data. */
export function exportGraphs(
  target: string,
  classGraph: ClassGraph,
  { applied }: Pick<MethodGraph, 'applied'>,
): MethodGraph[] {
  return classGraph.methods().map((method) => {
    const graph = classGraph.of(method);
    const exported: MethodGraph = { class: dotted(target), method, applied, sites: [], handlers: [], edges: [] };
    graph.forEachNode((id, { site, handler }) => {
      if (site) exported.sites.push({ id, kind: site.kind, label: describeSite(site), line: site.line ?? null });
      else exported.handlers.push(exportHandler(graph, id, handler));
    });
    const edges = graph.mapEdges((_, { kind }, from, to) => ({ from, to, kind }));
    return { ...exported, edges: uniqueBy(edges, ({ from, kind, to }) => `${from} ${kind} ${to}`) };
  });
}

function exportHandler(graph: InjectionGraph, id: string, { party, injector, hits }: HandlerTrace): GraphHandler {
  const acts = graph.someOutEdge(id, (_, { kind }) => kind !== 'displaced');
  const isStarved = graph.someInEdge(id, (_, { kind }) => kind === 'starves');
  return {
    id,
    mod: party.mod,
    mixin: party.mixin ?? '',
    member: party.member ?? null,
    injector,
    priority: party.priority ?? null,
    hits,
    runs: acts && !isStarved,
  };
}
