import { dotted, memberKey } from '../classfile/descriptor.js';
import type { ClassHeader } from '../classfile/model.js';
import { unique } from '../collections.js';
import { describeSite } from '../graph/describe.js';
import type { GraphHandler, MethodGraph } from '../graph/types.js';
import type { Party } from '../mixin/outcome.js';
import { sameMember } from './doubts.js';
import type { Discard, Patch, Transformer } from './types.js';

/** Stands in the place of a method where only the class is known. */
export const ANY_METHOD = '*';

export interface Rewrite {
  transformer: Transformer;
  patch: Patch;
}

/** A name alone is spelt out with the descriptors that the class or its mixins give it. */
function methodsOf({ scope, members }: Patch, known: readonly string[]): string[] {
  if (scope === 'field' || members.length === 0) return [ANY_METHOD];
  return members.flatMap((member) => {
    const matching = known.filter((method) => sameMember(method, member));
    return matching.length > 0 ? matching : [member];
  });
}

function emptyGraph(target: string, method: string, applied: boolean): MethodGraph {
  return { class: dotted(target), method, applied, sites: [], handlers: [], edges: [] };
}

const isParty = (handler: GraphHandler, { mod, mixin, member }: Party) =>
  handler.mod === mod && handler.mixin === mixin && (member === undefined || handler.member === member);

function addRewrite(graph: MethodGraph, { transformer: { mod, name, system }, patch }: Rewrite): void {
  const id = `${system} ${mod} ${name} ${patch.handler ?? ''}`;
  if (graph.handlers.some((handler) => handler.id === id)) return;
  if (!graph.sites.some(({ kind }) => kind === 'method')) {
    const label =
      graph.method === ANY_METHOD ? 'some part of the class' : describeSite({ kind: 'method', position: -1 });
    graph.sites.unshift({ id: 'whole', kind: 'method', label, line: null });
  }
  const member = patch.handler ?? null;
  graph.handlers.push({ id, mod, mixin: name, member, injector: system, priority: null, hits: 1, runs: true });
  graph.edges.push({ from: id, to: graph.sites.find(({ kind }) => kind === 'method')!.id, kind: 'rewrites' });
}

function addDiscard(graph: MethodGraph, { member, winner, loser, order }: Discard): void {
  if (order === 'decides' || (member ?? graph.method) !== graph.method) return;
  const won = graph.handlers.find((handler) => isParty(handler, winner));
  for (const lost of graph.handlers.filter((handler) => isParty(handler, loser))) {
    lost.runs = false;
    if (won) graph.edges.push({ from: won.id, to: lost.id, kind: 'displaces' });
  }
}

/** Adds to the graphs of one class, which it changes, what patches that class from outside Mixin. */
export function addToGraphs(
  graphs: readonly MethodGraph[],
  header: ClassHeader | undefined,
  rewrites: readonly Rewrite[],
  discards: readonly Discard[],
): MethodGraph[] {
  const byMethod = new Map(graphs.map((graph) => [graph.method, graph]));
  const declared = rewrites.flatMap(({ patch }) => patch.members.filter((member) => member.includes('(')));
  const known = unique([...byMethod.keys(), ...(header?.methods.map(memberKey) ?? declared)]);
  for (const rewrite of rewrites) {
    for (const method of methodsOf(rewrite.patch, known)) {
      const graph = byMethod.get(method) ?? emptyGraph(rewrite.patch.target, method, header !== undefined);
      byMethod.set(method, graph);
      addRewrite(graph, rewrite);
    }
  }
  for (const graph of byMethod.values()) for (const discard of discards) addDiscard(graph, discard);
  return [...byMethod.values()];
}
