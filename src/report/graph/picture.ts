import { unique } from '../../collections.js';
import { counted } from '../../english.js';
import type { GraphEdge, GraphHandler, MethodGraph } from '../../graph/types.js';
import type { Wording } from '../words/wording.js';

/** An edge, read from its handler to its site or to the other handler. */
const VERBS: Record<GraphEdge['kind'], string> = {
  'runs-before': 'runs before',
  'runs-after': 'runs after',
  replaces: 'replaces',
  wraps: 'wraps',
  guards: 'may skip',
  'modifies-input': 'changes the input of',
  'modifies-result': 'changes the result of',
  displaced: 'loses',
  rewrites: 'rewrites',
  precedes: 'runs before',
  encloses: 'wraps',
  displaces: 'displaces',
  starves: 'starves',
};

const HARMFUL: ReadonlySet<GraphEdge['kind']> = new Set(['displaced', 'displaces', 'starves']);

export interface Edge {
  verb: string;
  /** Whether it keeps a handler from running. */
  harmful: boolean;
}

/** A method's graph in words, for each format to draw. Nodes are numbered, so that no name from a jar is an id. */
export interface Picture {
  title: string;
  summary: string;
  sites: { label: string }[];
  handlers: { mod: string; name: string; injector: string; priority: string; runs: boolean }[];
  /** To a site, in the order that the handlers run. */
  touches: (Edge & { handler: number; site: number })[];
  relations: (Edge & { from: number; to: number })[];
}

export function pictureOf(graph: MethodGraph, words: Wording): Picture {
  const sites = new Map(graph.sites.map(({ id }, index) => [id, index]));
  const handlers = new Map(graph.handlers.map(({ id }, index) => [id, index]));
  const picture: Picture = {
    title: words.member(graph.class, graph.method),
    summary: summaryOf(graph),
    sites: graph.sites.map(({ label, line }) => ({
      label: words.text(line === null ? label : `${label}, line ${line}`),
    })),
    handlers: graph.handlers.map((handler) => describeHandler(handler, graph, words)),
    touches: [],
    relations: [],
  };
  for (const { from, to, kind } of graph.edges) {
    const [handler, site, other] = [handlers.get(from)!, sites.get(to), handlers.get(to)];
    const edge = { verb: VERBS[kind], harmful: HARMFUL.has(kind) };
    if (site !== undefined) picture.touches.push({ handler, site, ...edge });
    else if (other !== undefined) picture.relations.push({ from: handler, to: other, ...edge });
  }
  return picture;
}

function summaryOf({ handlers, applied }: MethodGraph): string {
  const idle = handlers.filter(({ runs }) => !runs).length;
  const mods = unique(handlers.map(({ mod }) => mod));
  return [
    `${counted(handlers.length, 'handler')} from ${counted(mods.length, 'mod')}`,
    ...(idle ? [counted(idle, 'never runs', 'never run')] : []),
    ...(applied ? [] : ['as declared, since the class is not at hand']),
  ].join(', ');
}

/** A transformer rewrites its method, and has its patch system's name in place of an annotation's. */
const isAnnotated = ({ id, injector }: GraphHandler, { edges }: MethodGraph): boolean =>
  /^[A-Z]\w*$/.test(injector) && !edges.some(({ from, kind }) => from === id && kind === 'rewrites');

const describeHandler = (handler: GraphHandler, graph: MethodGraph, words: Wording): Picture['handlers'][number] => ({
  mod: words.mod(handler.mod),
  name: words.handler(handler),
  injector: words.text(isAnnotated(handler, graph) ? `@${handler.injector}` : handler.injector),
  priority: handler.priority === null ? '' : `priority ${handler.priority}`,
  runs: handler.runs,
});
