import { fitsS1, fitsS2 } from './bytes.js';
import { classOfType, isReference, loadOpcode, OBJECT, PRIMITIVES, sizeOf, storeOpcode } from './descriptor.js';
import type { Insn } from './insn.js';
import * as make from './make.js';
import * as Op from './opcodes.js';

// Short instruction sequences that every code generator needs.

export const load = (type: string, slot: number): Insn => make.variable(loadOpcode(type), slot);
export const store = (type: string, slot: number): Insn => make.variable(storeOpcode(type), slot);
export const pushString = (value: string): Insn => make.ldc({ type: 'string', value });
export const dup = (type: string): Insn => make.simple(sizeOf(type) === 2 ? Op.DUP2 : Op.DUP);

export function pushInt(value: number): Insn {
  if (value >= -1 && value <= 5) return make.simple(Op.ICONST_0 + value);
  if (fitsS1(value)) return make.int(Op.BIPUSH, value);
  if (fitsS2(value)) return make.int(Op.SIPUSH, value);
  return make.ldc({ type: 'int', value });
}

const ZEROS: Record<string, number> = { J: Op.LCONST_0, F: Op.FCONST_0, D: Op.DCONST_0 };

export function pushZero(type: string): Insn {
  return make.simple(isReference(type) ? Op.ACONST_NULL : (ZEROS[type] ?? Op.ICONST_0));
}

function inConsecutiveSlots(access: typeof load, types: readonly string[], firstSlot: number): Insn[] {
  const insns: Insn[] = [];
  let slot = firstSlot;
  for (const type of types) {
    insns.push(access(type, slot));
    slot += sizeOf(type);
  }
  return insns;
}

/** Loads values of these types from consecutive slots. */
export const loadAll = (types: readonly string[], firstSlot: number): Insn[] =>
  inConsecutiveSlots(load, types, firstSlot);

/** Pops values of these types, the last one first, into consecutive slots. */
export const storeAll = (types: readonly string[], firstSlot: number): Insn[] =>
  inConsecutiveSlots(store, types, firstSlot).reverse();

export function box(type: string): Insn[] {
  const primitive = PRIMITIVES[type];
  return primitive ? [make.call(Op.INVOKESTATIC, primitive.box, 'valueOf', `(${type})L${primitive.box};`)] : [];
}

/** Turns the Object on the stack into a value of `type`. */
export function unbox(type: string): Insn[] {
  const primitive = PRIMITIVES[type];
  if (!primitive) return classOfType(type) === OBJECT ? [] : [make.type(Op.CHECKCAST, classOfType(type))];
  return [
    make.type(Op.CHECKCAST, primitive.box),
    make.call(Op.INVOKEVIRTUAL, primitive.box, `${primitive.keyword}Value`, `()${type}`),
  ];
}

export function throwNew(exception: string, message: string): Insn[] {
  return [
    make.type(Op.NEW, exception),
    make.simple(Op.DUP),
    pushString(message),
    make.call(Op.INVOKESPECIAL, exception, '<init>', '(Ljava/lang/String;)V'),
    make.simple(Op.ATHROW),
  ];
}
