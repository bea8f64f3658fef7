import type { MemberRef } from '../classfile/insn.js';

// What applying mixins gives. It is plain data, so that it can be cached or sent between threads.

/**
 * A mixin, or one of its members. This is also the `origin` of every member and instruction that it
 * puts into a class: merged code has the method that it came from, injected code has its handler.
 */
export interface Party {
  mod: string;
  /** Dotted. Undefined where a whole config or mod is meant. */
  mixin?: string | undefined;
  /** As the mixin declares it: `name(desc)` for a method, `name:desc` for a field. */
  member?: string | undefined;
  priority?: number | undefined;
}

export type FailureKind =
  | 'bad-config'
  | 'mixin-not-found'
  | 'loaded-too-early'
  | 'invalid-mixin'
  /** A shadow, accessor, invoker or overwrite names a member that the target lacks. */
  | 'member-not-found'
  /** Two accessors of one name and descriptor reach different members. */
  | 'accessor-conflict'
  | 'invalid-injector'
  | 'locals-mismatch'
  /** No method of the target matches an injector's selectors. */
  | 'target-method-missing'
  /** Fewer hits than `require`, or none for an optional injector outside a satisfied group. */
  | 'too-few-hits'
  | 'too-many-hits'
  | 'group-violated'
  /** The method was merged by a mixin whose priority is not lower. */
  | 'injection-blocked'
  /** A redirect outranks a `@Final` one, or displaces one that does not forgive that. */
  | 'redirect-refused';

/** What Mixin does about a failure. */
export type Consequence =
  /** The game stops, or throws when the code is reached. */
  | 'crash'
  /** The class loads with no mod's patches at all. */
  | 'class-unpatched'
  /** The mixin, or what is left of it, is not applied. */
  | 'mixin-dropped'
  /** Just this injector or member has no effect. */
  | 'member-dropped'
  /** An injector skips some points and applies at others. */
  | 'points-skipped';

export interface Failure {
  kind: FailureKind;
  consequence: Consequence;
  party: Party;
  /** Other mixins that the engine saw cause it. */
  causes?: Party[];
  /** The target's method that it concerns, as `name(desc)`. */
  method?: string | undefined;
  /** The member that was looked for and not found. */
  wanted?: { kind: 'field' | 'method'; owner?: string | undefined; name: string; desc?: string | undefined };
  /** What is wrong, as a clause about the party in Java's terms: `takes (int), but the call passes (long)`. */
  detail: string;
  /** Mixin throws nothing itself: the crash lies in the code that it writes, if it gets that far. */
  isInPatchedCode?: boolean;
  /** On a failure of the plan: why it is not known whether the config or mixin at fault is active. */
  condition?: string | undefined;
}

/** An injector or member that was left out because something about it cannot be known. Never an error. */
export interface Unapplied {
  party: Party;
  why: 'custom-extension' | 'absent-class';
  detail: string;
}

/** What a method does, where that is all that it does. Two that are equal can replace each other harmlessly. */
export interface PlainAccess {
  does: 'get' | 'set' | 'invoke';
  name: string;
  desc: string;
}

/** One mixin's offer of a field or method to the target. Handlers and lambdas, which get unique names, are left out. */
export interface MemberOffer {
  party: Party;
  /** A `final-shadow` offers no code: it makes the target keep its own method against other offers. */
  role: 'final-shadow' | 'field' | 'method' | 'overwrite' | 'unique' | 'bridge' | 'intrinsic' | 'accessor' | 'invoker';
  /** In the target. */
  name: string;
  desc: string;
  access: number;
  /** Whether the target had this member before any mixin. */
  existed: boolean;
  /** `replaced` by a later offer, `skipped` for an earlier one or the target's own, or a field `shared` with one. */
  fate: 'kept' | 'replaced' | 'skipped' | 'shared';
  /** Equal for methods with the same code, lambdas included. Set at least where a member has several offers. */
  codeDigest?: string | undefined;
  plainAccess?: PlainAccess | undefined;
  /** For a field whose value is compiled into its users. */
  isConstant?: boolean;
}

/** An instruction of a target method, as it was when the injectors searched, or the method as a whole. */
export interface Site {
  kind: 'method' | 'head' | 'return' | 'call' | 'read' | 'write' | 'new' | 'constant' | 'local' | 'other';
  /** Orders a method's sites. -1 for the method as a whole. */
  position: number;
  line?: number | undefined;
  member?: MemberRef | undefined;
  /** A constant, type, variable or operation as Java would write it. */
  text?: string | undefined;
}

export type Action =
  | 'runs-before'
  | 'runs-after'
  | 'replaces'
  | 'wraps'
  | 'guards'
  | 'modifies-input'
  | 'modifies-result'
  /** It matched, and another handler took the instruction. */
  | 'displaced';

export interface HandlerTrace {
  party: Party;
  /** The annotation's simple name. */
  injector: string;
  /** Its name and descriptor in the patched class. */
  merged: string;
  require: number;
  hits: number;
  cancellable: boolean;
}

export interface Touch {
  handler: HandlerTrace;
  site: Site;
  action: Action;
  /** For `displaced`, the handler that keeps the instruction. */
  by?: HandlerTrace | undefined;
  /** For `displaced`, a handler that it lost to first, and that was outranked in turn. */
  interim?: Party | undefined;
}

export interface MethodTrace {
  /** `name(desc)` in the target. */
  method: string;
  /** In the order that they were applied. Touches of one site or by one handler share that object. */
  touches: Touch[];
  /** Handlers that are aimed at the method and change nothing in it. */
  idle?: HandlerTrace[];
}

export interface Outcome {
  /** In the order that Mixin would meet them. */
  failures: Failure[];
  unapplied: Unapplied[];
  offers: MemberOffer[];
  /** Interfaces that mixins added to the target. */
  interfaces: { name: string; party: Party }[];
  /** Every injector that was read, hit or not. */
  handlers: HandlerTrace[];
  /** As `merged`, the handlers that dropped mixins left in the class, read or not. */
  leftovers: string[];
  methods: MethodTrace[];
}

export function emptyOutcome(): Outcome {
  return { failures: [], unapplied: [], offers: [], interfaces: [], handlers: [], leftovers: [], methods: [] };
}
