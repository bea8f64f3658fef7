import { OBJECT_TYPE } from '../../classfile/descriptor.js';
import type { JumpInsn } from '../../classfile/insn.js';
import * as Op from '../../classfile/opcodes.js';
import type { ComparisonOperator } from './pattern.js';
import { INT_LIKE, UNBOXED } from './value-types.js';
import type { Value } from './value.js';

/** How the code makes a comparison that an expression names. */
export interface Comparison {
  operandType: string;
  /** False where the code tests the opposite, as `if (a < b)` jumps away on `a >= b`. */
  jumpsIfTrue: boolean;
  /** For longs, floats and doubles, the jump after the comparing instruction. */
  jump: JumpInsn | undefined;
}

/** In the order of the JVM's jumps, where opposites are neighbours. */
const OPERATORS: ComparisonOperator[] = ['==', '!=', '<', '>=', '>', '<='];

const COMPARED_TYPES = new Map([
  [Op.LCMP, 'J'],
  [Op.FCMPL, 'F'],
  [Op.FCMPG, 'F'],
  [Op.DCMPL, 'D'],
  [Op.DCMPG, 'D'],
]);

export function comparisonOf(operator: ComparisonOperator, value: Value): Comparison | undefined {
  const condition = OPERATORS.indexOf(operator);
  const isEquality = operator === '==' || operator === '!=';
  const tested = (op: number, firstOp: number, operandType: string): Comparison | undefined =>
    op - firstOp === condition || op - firstOp === (condition ^ 1)
      ? { operandType, jumpsIfTrue: op - firstOp === condition, jump: value.jump }
      : undefined;

  const { op, jump, inputs } = value;
  if (inputs.length !== 2) return undefined;
  if (jump) {
    // Only the instruction that makes NaN compare as false is the operator as written.
    const nanIsGreater = op === Op.FCMPG || op === Op.DCMPG;
    if (op !== Op.LCMP && !isEquality && nanIsGreater !== operator.startsWith('<')) return undefined;
    return tested(jump.op, Op.IFEQ, COMPARED_TYPES.get(op)!);
  }
  if (op === Op.IF_ACMPEQ || op === Op.IF_ACMPNE) return tested(op, Op.IF_ACMPEQ, OBJECT_TYPE);
  // MixinExtras takes the steps of an invokedynamic concatenation for orderings too.
  if (op === Op.NOP && !isEquality) return { operandType: OBJECT_TYPE, jumpsIfTrue: true, jump };
  const [left, right] = inputs.map(({ type }) => UNBOXED.get(type) ?? type);
  return tested(op, Op.IF_ICMPEQ, left === right ? left! : INT_LIKE);
}
