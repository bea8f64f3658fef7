import type { Absence } from '../../src/game/types.js';
import type { ClassGraph } from '../../src/graph/class-graph.js';
import type { IllegalCancel } from '../../src/graph/flow/flow.js';
import type { Rivalry } from '../../src/graph/rivalries.js';
import type { MethodGraph } from '../../src/graph/types.js';
import type { LinkProblem } from '../../src/jvm/linker/link.js';
import type { Failure, Party } from '../../src/mixin/outcome.js';
import type { PackProblem, Side } from '../../src/pack/types.js';
import type { Discard, PatchFault } from '../../src/patchers/types.js';

/** A failure, with what applying the class again without other mods showed. */
export interface BlamedFailure extends Failure {
  /** Mixins of the smallest set of other mods that brings it about. Empty when it fails alone. */
  causes: Party[];
  /** Whether one of the causes replaced the method that it concerns. */
  overwritten: boolean;
  /** The member most like the wanted one, as Java would write it. For a missed point, one that its method uses. */
  nearest?: string | undefined;
}

export interface LinkFault extends LinkProblem {
  /** The mixin whose code or member it is, then others that take part. */
  parties: [Party, ...Party[]];
  /** `name(desc)` in the target. */
  method: string | undefined;
  /** `load` when the class itself is refused; `guarded` behind a run-time test; `uncalled` when nothing leads there. */
  when: 'load' | 'run' | 'guarded' | 'uncalled';
  /** The class whose code or instances the mixin breaks, if that is not the target. */
  site?: string | undefined;
  /** Whether it is not `site` itself that lacks a method, but a lambda in it. */
  isLambda?: boolean;
  /** The ordinary class of a mod that has the fault, where the mixin's code only leads there. */
  through?: string | undefined;
  /** For a missing member, the one that is most like it, as Java would write it. */
  nearest?: string | undefined;
  /** For a class that cannot be loaded. */
  absence?: Absence | 'mixin-package' | undefined;
  condition?: string | undefined;
}

export interface VerifyFault {
  parties: Party[];
  method: string | undefined;
  message: string;
}

/** What rules see of one target class or, with no target, of the pack as a whole. */
export interface Evidence {
  /** Internal name. */
  target: string | undefined;
  /** The id of the mod that the target belongs to; undefined for the game. */
  host: string | undefined;
  side: Side;
  /** A mod's display name. */
  nameOf(mod: string): string;
  /** Whether a mod declares that it needs another. */
  needs(mod: string, other: string): boolean;
  problems: readonly PackProblem[];
  /** Set when the target is known not to exist, with the mixins that insist on it. */
  absent: { why: Absence; parties: Party[] } | undefined;
  failures: readonly BlamedFailure[];
  graph: ClassGraph;
  rivalries: readonly Rivalry[];
  illegalCancels: readonly IllegalCancel[];
  linkFaults: readonly LinkFault[];
  verifyFaults: readonly VerifyFault[];
  /** Of patches that are in no mixin config. `graphs` are those of the methods that a transformer rewrites. */
  outside?: { faults: PatchFault[]; discards: Discard[]; graphs: MethodGraph[] };
}
