import { OBJECT_TYPE, javaType, typeOfClass } from '../../classfile/descriptor.js';
import type { Constant, Insn } from '../../classfile/insn.js';
import * as Op from '../../classfile/opcodes.js';
import { constantType } from '../../jvm/effects.js';

export type ConstantValue = Constant | { type: 'null'; value: null };

/** What Mixin takes for a constant, which includes the class of a cast or an `instanceof`. */
export function constantOf(insn: Insn): ConstantValue | undefined {
  const { op } = insn;
  if (insn.kind === 'ldc') return insn.constant;
  if (insn.kind === 'int') return op === Op.NEWARRAY ? undefined : { type: 'int', value: insn.value };
  if (insn.kind === 'type') return op >= Op.CHECKCAST ? { type: 'class', value: insn.type } : undefined;
  if (op < Op.ACONST_NULL || op > Op.DCONST_1) return undefined;
  if (op === Op.ACONST_NULL) return { type: 'null', value: null };
  if (op <= Op.ICONST_5) return { type: 'int', value: op - Op.ICONST_0 };
  if (op <= Op.LCONST_1) return { type: 'long', value: BigInt(op - Op.LCONST_0) };
  return op <= Op.FCONST_2 ? { type: 'float', value: op - Op.FCONST_0 } : { type: 'double', value: op - Op.DCONST_0 };
}

/** Undefined for the constants that Java source cannot write. */
export function typeOfConstant(constant: ConstantValue): string | undefined {
  if (constant.type === 'null') return OBJECT_TYPE;
  return ['method-type', 'handle', 'dynamic'].includes(constant.type) ? undefined : constantType(constant);
}

export function javaConstant(constant: ConstantValue): string {
  switch (constant.type) {
    case 'string':
      return JSON.stringify(constant.value);
    case 'class':
      return `${javaType(typeOfClass(constant.value))}.class`;
    case 'long':
      return `${constant.value}L`;
    case 'float':
      return `${decimal(shortestFloat(constant.value))}f`;
    case 'double':
      return decimal(constant.value);
    case 'handle':
    case 'dynamic':
      return constant.value.name;
    default:
      return String(constant.value);
  }
}

function decimal(value: number): string {
  if (Object.is(value, -0)) return '-0.0';
  return Number.isInteger(value) ? value.toFixed(1) : String(value);
}

/** The decimal that Java prints for a float. */
export function shortestFloat(value: number): number {
  if (value === 0) return value;
  for (let digits = 1; digits < 9; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return rounded;
  }
  return Number(value.toPrecision(9));
}
