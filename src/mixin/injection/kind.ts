import type { MethodInsn } from '../../classfile/insn.js';
import type { Point, PointKind } from '../points/point.js';
import type { Selector } from '../selectors/selector.js';
import type { Handler } from './handler.js';
import type { Match } from './match.js';
import type { TargetMethod } from './target-method.js';

export const DEFAULT_ORDER = 1000;
export const REDIRECT_ORDER = 10000;

/** One injector annotation, such as `@Redirect`. */
export interface InjectorKind {
  /** The annotation's simple name. */
  name: string;
  /** Starts the name that a handler gets in the target. */
  prefix: string;
  /** Whether an annotation descriptor is this injector's. */
  recognises(desc: string): boolean;
  /** Applies unless the annotation gives an `order`. `DEFAULT_ORDER` when absent. */
  order?: number;
  /**
   * Makes the injector wait, when its turn comes, for this stage after all ordinary injectors (see `Patch.defer`).
   * Each match then counts as one hit.
   */
  lateStage?: number;
  /** Whether each point picks its slice by id. Otherwise there is one slice for all. */
  namedSlices?: boolean;
  /** Replaces reading the annotation's `at`. */
  points?(handler: Handler): Point[];
  create(handler: Handler): Injector;
}

/** What one handler does, in the order that it is asked. Any step may throw an `InjectionFault`. */
export interface Injector {
  /** Before a target method is searched. */
  checkTarget?(target: TargetMethod): void;
  /** For each instruction found. False gives it up. */
  claim?(match: Match): boolean;
  /** Once all mixins have searched, and before any edits code. */
  preInject?(match: Match): void;
  inject(match: Match): void;
  /** Once `inject` has seen all matches in that method. */
  postInject?(match: Match): void;
}

export interface HandlerCall {
  match: Match;
  call: MethodInsn;
}

/** Lets an extension take part in any injector's handler. */
export interface HandlerHooks {
  /** Once the handler has searched all of its methods. May drop entries of `handler.matches`. */
  searched?(): void;
  /** Once the injector has seen all matches or has failed, with every call that `handler.call()` made for them. */
  injected?(calls: readonly HandlerCall[], isComplete: boolean): void;
}

/** What a library adds to Mixin. */
export interface Extension {
  kinds?: readonly InjectorKind[];
  /** By upper-case code, with its namespace: `MIXINEXTRAS:EXPRESSION`. */
  points?: Readonly<Record<string, PointKind>>;
  /** By lower-case id, without the `@`: `mixinsquared:handler`. */
  selectors?: Readonly<Record<string, (argument: string, handler: Handler) => Selector>>;
  /** Sees every handler before anything is read of it, and may change its `parameters`. */
  attach?(handler: Handler): HandlerHooks | undefined;
}
