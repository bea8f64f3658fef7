import { MultiDirectedGraph } from 'graphology';
import { groupBy } from '../collections.js';
import type { Action, HandlerTrace, MemberOffer, MethodTrace, Party, Site, Touch } from '../mixin/outcome.js';
import type { Starvation } from './flow/flow.js';
import type { GraphEdge } from './types.js';

type GraphNode = { site: Site; handler?: undefined } | { site?: undefined; handler: HandlerTrace };
export type InjectionGraph = MultiDirectedGraph<
  GraphNode,
  { kind: GraphEdge['kind']; site?: Site; starvation?: Starvation }
>;

/** Where in a site's execution each action falls. Equal stages keep the order that `runOrder` gives them. */
const STAGES: Record<Action, number> = {
  'runs-before': 0,
  'modifies-input': 0,
  guards: 1,
  wraps: 2,
  replaces: 3,
  'modifies-result': 4,
  'runs-after': 5,
  displaced: 6,
};

/** Code put right behind an instruction, or around it, comes ahead of what was put there earlier. */
const LAST_RUNS_FIRST: ReadonlySet<Action> = new Set(['wraps', 'runs-after', 'modifies-result']);

/** Ahead of all other sites, even the one for what wraps the whole method. */
const OVERWRITE_POSITION = -2;

/** One site's touches in the order that their handlers start. */
function runOrder(touches: readonly Touch[]): Touch[] {
  const ranked = touches.map((touch, applied) => {
    // The result of a return is its input.
    const action = touch.site.kind === 'return' && touch.action === 'modifies-result' ? 'modifies-input' : touch.action;
    return { touch, stage: STAGES[action], rank: LAST_RUNS_FIRST.has(action) ? -applied : applied };
  });
  return ranked.sort((a, b) => a.stage - b.stage || a.rank - b.rank).map(({ touch }) => touch);
}

/** Overwrites as handlers of the whole method, so that they stand in the graph with the injectors. */
function overwriteTouches(offers: readonly MemberOffer[]): Touch[] {
  const site: Site = { kind: 'method', position: OVERWRITE_POSITION };
  const handlerOf = ({ party, name, desc, fate }: MemberOffer): HandlerTrace => ({
    party,
    injector: 'Overwrite',
    merged: name + desc,
    require: 0,
    hits: fate === 'kept' ? 1 : 0,
    cancellable: false,
  });
  const handlers = offers.map(handlerOf);
  const by = handlers.find(({ hits }) => hits > 0);
  return handlers.map((handler) =>
    handler === by ? { handler, site, action: 'replaces' } : { handler, site, action: 'displaced', by },
  );
}

/** A handler that hits elsewhere is left out, or a wildcard would stand in every method. */
export const unmatchedIn = ({ idle = [] }: MethodTrace): HandlerTrace[] => idle.filter(({ hits }) => hits === 0);

/** Sites and handlers are nodes; edges say what a handler does to a site, and what handlers do to each other. */
export function buildInjectionGraph(
  trace: MethodTrace,
  overwrites: readonly MemberOffer[],
  starvations: readonly Starvation[],
): InjectionGraph {
  const graph: InjectionGraph = new MultiDirectedGraph();
  const ids = new Map<Party, string>();
  const handlerId = (handler: HandlerTrace): string => {
    if (!ids.has(handler.party)) ids.set(handler.party, graph.addNode(`h${ids.size}`, { handler }));
    return ids.get(handler.party)!;
  };

  const bySite = groupBy([...overwriteTouches(overwrites), ...trace.touches], ({ site }) => site);
  const sites = [...bySite].sort(([a], [b]) => a.position - b.position);
  sites.forEach(([site, touches], index) => {
    const siteId = graph.addNode(`s${index}`, { site });
    let previous: Touch | undefined;
    for (const touch of runOrder(touches)) {
      const id = handlerId(touch.handler);
      graph.addEdge(id, siteId, { kind: touch.action });
      if (touch.by) graph.addEdge(handlerId(touch.by), id, { kind: 'displaces', site });
      if (touch.action === 'displaced') continue;
      const encloses = previous?.action === 'wraps' && STAGES[touch.action] <= STAGES.replaces;
      if (previous) graph.addEdge(handlerId(previous.handler), id, { kind: encloses ? 'encloses' : 'precedes', site });
      previous = touch;
    }
  });

  unmatchedIn(trace).forEach(handlerId);

  for (const starvation of starvations) {
    const { by, how, handler } = starvation;
    // The culprit has no node yet where it acts in another method.
    const injector = how === 'orphans-lambda' ? 'Overwrite' : 'Inject';
    const from = handlerId({ party: by, injector, merged: '', require: 0, hits: 1, cancellable: false });
    graph.addEdge(from, handlerId(handler), { kind: 'starves', starvation });
  }
  return graph;
}
