import type { Action, Site } from '../mixin/outcome.js';

// A method's injection graph as plain data, for `explain`, the HTML report and the test harness.

export interface GraphSite {
  id: string;
  kind: Site['kind'];
  /** In words: `the call to Furnace.fuel(int)`. */
  label: string;
  line: number | null;
}

export interface GraphHandler {
  id: string;
  mod: string;
  mixin: string;
  member: string | null;
  /** The annotation's simple name (`Overwrite` too), or the patch system's name for it. */
  injector: string;
  priority: number | null;
  hits: number;
  /** False when it matches nothing, or is displaced everywhere, starved or replaced. */
  runs: boolean;
}

export interface GraphEdge {
  /** A handler's id. */
  from: string;
  /** A site's id for an `Action` or `rewrites`, else another handler's. */
  to: string;
  kind: Action | 'rewrites' | 'precedes' | 'encloses' | 'displaces' | 'starves';
}

export interface MethodGraph {
  /** Dotted. */
  class: string;
  /** `name(desc)`. */
  method: string;
  /** False where the class was not at hand, so that the graph rests on declarations. */
  applied: boolean;
  /** In the order of the method's code. */
  sites: GraphSite[];
  handlers: GraphHandler[];
  /** The edges to one site are in the order that their handlers run. */
  edges: GraphEdge[];
}
