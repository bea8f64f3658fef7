import { memberKey } from '../classfile/descriptor.js';
import { unique } from '../collections.js';
import type { HandlerTrace, MemberOffer, MethodTrace, Outcome, Party, Site, Touch } from '../mixin/outcome.js';
import type { Starvation } from './flow/flow.js';
import { buildInjectionGraph, unmatchedIn, type InjectionGraph } from './injection-graph.js';

/** One handler taking one or more instructions of a method from another. */
export interface Displacement {
  method: string;
  sites: [Site, ...Site[]];
  winner: HandlerTrace;
  loser: HandlerTrace;
  /** The handlers that the loser lost to before the winner outranked them. */
  interims: Party[];
}

export const replacesMethod = ({ existed, role, desc }: MemberOffer): boolean =>
  existed && desc[0] === '(' && !['unique', 'bridge', 'intrinsic', 'final-shadow'].includes(role);

const interimsOf = (loser: HandlerTrace, winner: HandlerTrace, touches: readonly Touch[]): Party[] =>
  unique(
    touches.flatMap(({ handler, by, interim }) => (handler === loser && by === winner && interim ? [interim] : [])),
  );

/** The injection graphs of one class's methods, each built when it is first asked for. */
export class ClassGraph {
  private readonly graphs = new Map<string, InjectionGraph>();
  private displaced: Displacement[] | undefined;

  constructor(
    private readonly outcome: Outcome,
    private readonly starved: readonly Starvation[],
  ) {}

  /** Every method that an injector is aimed at, or that is replaced, as `name(desc)`. */
  methods(): string[] {
    const replaced = this.outcome.offers.filter(replacesMethod).map(memberKey);
    const touched = this.outcome.methods
      .filter((trace) => trace.touches.length + unmatchedIn(trace).length > 0)
      .map(({ method }) => method);
    return unique([...touched, ...replaced]);
  }

  of(method: string): InjectionGraph {
    let graph = this.graphs.get(method);
    if (!graph) {
      graph = buildInjectionGraph(
        this.outcome.methods.find((trace) => trace.method === method) ?? { method, touches: [] },
        this.outcome.offers.filter((offer) => replacesMethod(offer) && memberKey(offer) === method),
        this.starved.filter((starvation) => starvation.method === method),
      );
      this.graphs.set(method, graph);
    }
    return graph;
  }

  /** Among injectors; overwrites that displace each other are a matter of members. */
  displacements(): Displacement[] {
    return (this.displaced ??= this.outcome.methods.flatMap((trace) => this.displacementsIn(trace)));
  }

  starvations(): Starvation[] {
    return unique(this.starved.map(({ method }) => method)).flatMap((method) =>
      this.of(method)
        .mapEdges((_, { starvation }) => starvation)
        .filter((starvation) => starvation !== undefined),
    );
  }

  /** Whether two handlers act on one site, so that the order of applying them matters. */
  shareSite(method: string, a: Party, b: Party): boolean {
    const graph = this.of(method);
    const sitesOf = (party: Party) => {
      const node = graph.findNode((_, { handler }) => handler?.party === party);
      return node === undefined ? [] : graph.filterOutNeighbors(node, (_, { site }) => site !== undefined);
    };
    return sitesOf(a).some((site) => sitesOf(b).includes(site));
  }

  private displacementsIn({ method, touches }: MethodTrace): Displacement[] {
    if (!touches.some(({ action }) => action === 'displaced')) return [];
    const pairs = new Map<string, Displacement>();
    this.of(method).forEachEdge((_, { kind, site }, from, to, { handler: winner }, { handler: loser }) => {
      if (kind !== 'displaces' || !site || !winner || !loser || winner.injector === 'Overwrite') return;
      const known = pairs.get(from + to);
      if (known) known.sites.push(site);
      else pairs.set(from + to, { method, sites: [site], winner, loser, interims: interimsOf(loser, winner, touches) });
    });
    return [...pairs.values()];
  }
}
