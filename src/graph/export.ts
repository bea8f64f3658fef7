import { dotted } from '../classfile/descriptor.js';
import type { ClassGraph } from './class-graph.js';
import { describeSite } from './describe.js';
import type { MethodGraph } from './types.js';

/** A class's injection graphs as plain data. */
export function exportGraphs(target: string, classGraph: ClassGraph, applied: boolean): MethodGraph[] {
  return classGraph.methods().map((method) => {
    const graph = classGraph.of(method);
    const exported: MethodGraph = { class: dotted(target), method, applied, sites: [], handlers: [], edges: [] };
    graph.forEachNode((id, { site, handler }) => {
      if (site) {
        exported.sites.push({ id, kind: site.kind, label: describeSite(site), line: site.line ?? null });
        return;
      }
      const { mod, mixin, member, priority } = handler.party;
      const acts = graph.someOutEdge(id, (_, { kind }) => kind !== 'displaced');
      const starved = graph.someInEdge(id, (_, { kind }) => kind === 'starves');
      exported.handlers.push({
        id,
        mod,
        mixin: mixin ?? '',
        member: member ?? null,
        injector: handler.injector,
        priority: priority ?? null,
        hits: handler.hits,
        runs: acts && !starved,
      });
    });
    const seen = new Set<string>();
    graph.forEachEdge((_, { kind }, from, to) => {
      const key = `${from} ${kind} ${to}`;
      if (!seen.has(key)) exported.edges.push({ from, to, kind });
      seen.add(key);
    });
    return exported;
  });
}
