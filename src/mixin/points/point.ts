import type { Insn } from '../../classfile/insn.js';
import type { Annotation } from '../../classfile/model.js';
import type { Handler } from '../injection/handler.js';
import type { TargetMethod } from '../injection/target-method.js';
import type { Failure } from '../outcome.js';
import type { SelectorContext } from '../selectors/selector.js';

export type Specifier = 'ALL' | 'FIRST' | 'LAST' | 'ONE';

/** What an `@At` says. */
export interface PointSpec {
  annotation: Annotation;
  /** Its `value` as written, without the specifier. */
  name: string;
  /** The name in upper case, without Mixin's own namespace. */
  code: string;
  specifier: Specifier | undefined;
  /** As written, before the refmap. */
  target: string;
  args: ReadonlyMap<string, string>;
  /** -1 for all. */
  ordinal: number;
  opcode: number;
  slice: string;
  id: string;
  /** Undefined without a shift, which differs from a shift by 0. */
  shift: number | undefined;
  unsafe: boolean;
  /** Whether it is the `from` or `to` of a slice. */
  inSlice: boolean;
  context: SelectorContext;
}

/** Where a point searches. */
export interface Range {
  target: TargetMethod;
  /** The slice, or the whole method, with its labels, line markers and frames. */
  insns: readonly Insn[];
}

/** One kind of point's part: what it finds, before any shift or specifier. */
export interface Finder {
  find(range: Range): readonly Insn[];
  /** What it looks for, to follow "finds no": `call to Furnace.fuel(int)`. */
  sought(): string;
  wanted?: Failure['wanted'];
  /** Whether it may search a method that a mixin of equal or higher priority merged. */
  ignoresPriority?: boolean;
  /** Whether it finds the node behind the instruction that it is about. */
  findsSuccessor?: boolean;
}

export type PointKind = (spec: PointSpec, handler: Handler) => Finder;

/** A point as its injector uses it. */
export interface Point {
  finder: Finder;
  /** Absent for a point that no `@At` declares. */
  spec?: PointSpec;
  /** The id of its slice. */
  slice?: string;
  id?: string;
  shift?: number | undefined;
  specifier?: Specifier | undefined;
  /** Whether `@Inject` may use it in a constructor. */
  allowsConstructors?: boolean;
  /** Whether Mixin, in reading it, puts objects into the annotation that no class file can hold. */
  spoilsAnnotation?: boolean;
}

/** All of the items for ordinal -1, else just that one. */
export function atOrdinal<T>(items: readonly T[], ordinal: number): readonly T[] {
  if (ordinal === -1) return items;
  return ordinal < 0 ? [] : items.slice(ordinal, ordinal + 1);
}
