import { OBJECT_TYPE } from '../../classfile/descriptor.js';
import type { Insn } from '../../classfile/insn.js';
import * as Op from '../../classfile/opcodes.js';
import { invalidInjector } from '../injection/fault.js';
import type { Handler } from '../injection/handler.js';
import { Mark, type Marked } from '../injection/marks.js';
import type { Match } from '../injection/match.js';
import type { TargetMethod } from '../injection/target-method.js';
import type { TrackedNode } from '../injection/tracked-node.js';
import { comparisonOf, type Comparison } from './comparison.js';
import type { Compound } from './compound.js';
import type { Pattern } from './pattern.js';
import { elementType, NO_TYPE } from './value-types.js';
import type { Value } from './value.js';

export interface Signature {
  parameters: readonly string[];
  result: string;
}

/** What expressions have found out about an instruction. Every injector there goes by it. */
interface Shape {
  valueType?: string;
  /** For an instruction that is no call or field access, but can be wrapped. */
  operation?: Signature;
  /** For an array literal, the store that completes it. */
  lastStore?: Insn | undefined;
}

/** How one handler's expression reads an instruction. */
interface Reading {
  comparison?: Comparison | undefined;
  /** The value is a StringBuilder that stands for the text so far. */
  isUnfinishedText?: boolean;
}

/** What an injector works on. */
export type Subject = Shape & Reading & { node: TrackedNode };

const SHAPES = new Mark<Map<Insn, Shape>>();
const READINGS = new Mark<Map<Insn, Reading>>();
const COMPOUND = new Mark<Compound>();

/** By prefix: Mixin's @Inject and @ModifyVariable only go next to an instruction, and so can take any. */
const BYSTANDERS = ['handler', 'localvar'];

export interface Search {
  handler: Handler;
  target: TargetMethod;
  inSlice: boolean;
}

/** Notes what a matched `@(...)` says of a value, and gives the instruction that the injector is to get. */
export function capture(search: Search, pattern: Pattern, captured: Value, isUnfinishedText: boolean): Insn {
  const { handler, target } = search;
  const value = pattern.kind === 'new' ? creationTarget(search, captured) : captured;
  const { compound } = value;
  const insn = value.insn!;
  if (isUnfinishedText || (pattern.kind === 'arithmetic' && value.concatenation)) {
    requireSupport(search, ['ModifyExpressionValue'], 'a string concatenation');
  }
  if (compound) {
    requireSupport(search, ['ModifyExpressionValue', 'WrapOperation'], `a part of ${compound.description}`);
    target.track(compound.insn).set(COMPOUND, compound);
    compound.claim(handler, insn);
  }
  const comparison = pattern.kind === 'comparison' ? comparisonOf(pattern.operator, value) : undefined;
  note(target, SHAPES, insn, shapeOf(pattern, value, comparison));
  if (comparison) note(handler, READINGS, insn, { comparison });
  if (isUnfinishedText || (pattern.kind === 'arithmetic' && value.concatenation?.unfinished)) {
    note(handler, READINGS, insn, { isUnfinishedText: true });
  }
  return compound?.insn ?? insn;
}

function note<T extends object>(holder: Marked, mark: Mark<Map<Insn, T>>, insn: Insn, more: T): void {
  const notes = holder.ensure(mark, () => new Map());
  notes.set(insn, { ...notes.get(insn), ...more });
}

function creationTarget({ handler: { kind }, inSlice }: Search, creation: Value): Value {
  if (inSlice) return creation;
  if (kind.name === 'Redirect') {
    throw invalidInjector('redirects a "new" through an expression, which needs NEW or @WrapOperation');
  }
  return kind.name === 'ModifyArg' || kind.name === 'ModifyArgs' ? creation.init! : creation;
}

function requireSupport({ handler: { kind }, inSlice }: Search, supporting: string[], what: string): void {
  if (inSlice || BYSTANDERS.includes(kind.prefix) || supporting.includes(kind.name)) return;
  throw invalidInjector(`targets ${what}, which @${kind.name} cannot work on`);
}

function shapeOf({ kind }: Pattern, { op, type, inputs, lastStore }: Value, comparison?: Comparison): Shape {
  if (comparison) {
    return { valueType: 'Z', operation: { parameters: [comparison.operandType, comparison.operandType], result: 'Z' } };
  }
  const shape: Shape = { lastStore };
  if (type !== 'V' && kind !== 'new') shape.valueType = type === NO_TYPE ? OBJECT_TYPE : type;
  const array = inputs[0]?.type ?? NO_TYPE;
  if (kind === 'element') shape.operation = { parameters: [array, 'I'], result: type };
  if (kind === 'assign-element') shape.operation = { parameters: [array, 'I', elementType(array)], result: 'V' };
  if (kind === 'field' && op === Op.ARRAYLENGTH) shape.operation = { parameters: [array], result: type };
  if (kind === 'cast' && op === Op.CHECKCAST) shape.operation = { parameters: [OBJECT_TYPE], result: type };
  return shape;
}

/** What a match stands for. Where that is a part of an instruction, this spells the instruction out. */
export function subjectOf({ handler, target, node: matched }: Match): Subject {
  const { part, node } = matched.get(COMPOUND)?.open(handler, target) ?? { part: matched.original, node: matched };
  return { ...target.get(SHAPES)?.get(part), ...handler.get(READINGS)?.get(part), node };
}
