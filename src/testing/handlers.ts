import { unique } from '../collections.js';
import type { GraphHandler, MethodGraph } from '../graph/types.js';
import type { CheckResult } from '../index.js';
import { matcherFor } from '../report/explain/matcher.js';

/** A handler in one of the methods that it is aimed at. */
export interface Placed {
  graph: MethodGraph;
  handler: GraphHandler;
}

export const methodOf = ({ graph }: Placed): string => `${graph.class}.${graph.method}`;

/** A mod's id and a colon, if there is one, and the rest. Two colons are part of the name. */
const MOD_AND_NAME = /^(?:([\w-]+):(?!:))?(.*)$/s;

/** Finds a handler written as `Mixin.method`, with `mod:` or the package in front where that is needed to tell. */
export function findHandler({ graphs, names }: CheckResult, written: string, within?: string): Placed[] {
  const [, mod, name = ''] = MOD_AND_NAME.exec(written) ?? [];
  const isHandler = matcherFor(name, names);
  const isTarget = within === undefined ? () => true : matcherFor(within, names);
  const targets = graphs().filter((graph) => isTarget(graph.class, graph.method));
  const found = targets
    .flatMap((graph) => graph.handlers.map((handler) => ({ graph, handler })))
    .filter(({ handler }) => (mod === undefined || mod === handler.mod) && isHandler(handler.mixin, handler.member));
  const candidates = unique(found.map(({ handler }) => `${handler.mod}:${handler.mixin}.${handler.member}`));
  if (candidates.length > 1) throw new Error(`"${written}" fits several handlers:\n${candidates.join('\n')}`);
  return found;
}

/** The ids of a method's handlers that run, once for each of their points, in the order of its code. */
export function runOrder({ sites, handlers, edges }: MethodGraph): string[] {
  const running = new Set(handlers.filter(({ runs }) => runs).map(({ id }) => id));
  const atSites = sites.flatMap(({ id }) => edges.filter(({ to, kind }) => to === id && kind !== 'displaced'));
  return atSites.map(({ from }) => from).filter((id) => running.has(id));
}

/** Whether two handlers of one method both run, and the first does so sooner. */
export function runsBefore(first: Placed, second: Placed): boolean {
  const order = runOrder(first.graph);
  return order.includes(first.handler.id) && order.indexOf(first.handler.id) < order.indexOf(second.handler.id);
}
