import { s2At, s4At, u2At } from './bytes.js';
import type { Insn, Label } from './insn.js';
import * as make from './make.js';
import { ClassFormatError } from './model.js';
import * as Op from './opcodes.js';
import * as Tag from './pool-tags.js';
import type { ConstantPool } from './pool.js';

/** Each opcode's length in bytes. Zero where it varies or there is no such opcode. */
const LENGTHS = new Uint8Array(256)
  .fill(1, Op.NOP, Op.JSR_W)
  .fill(2, Op.BIPUSH, Op.ALOAD + 1)
  .fill(2, Op.ISTORE, Op.ASTORE + 1)
  .fill(3, Op.IFEQ, Op.JSR + 1)
  .fill(3, Op.GETSTATIC, Op.ANEWARRAY + 1);
for (const op of [Op.TABLESWITCH, Op.LOOKUPSWITCH, Op.WIDE]) LENGTHS[op] = 0;
for (const op of [Op.RET, Op.NEWARRAY]) LENGTHS[op] = 2;
for (const op of [Op.SIPUSH, Op.LDC_W, Op.LDC2_W, Op.IINC, Op.CHECKCAST, Op.INSTANCEOF]) LENGTHS[op] = 3;
for (const op of [Op.IFNULL, Op.IFNONNULL]) LENGTHS[op] = 3;
for (const op of [Op.INVOKEINTERFACE, Op.INVOKEDYNAMIC, Op.GOTO_W, Op.JSR_W]) LENGTHS[op] = 5;
LENGTHS[Op.MULTIANEWARRAY] = 4;

export const takesSlot = (op: number): boolean =>
  (op >= Op.ILOAD && op <= Op.ALOAD) || (op >= Op.ISTORE && op <= Op.ASTORE) || op === Op.RET;

export const isShortJump = (op: number): boolean =>
  (op >= Op.IFEQ && op <= Op.JSR) || op === Op.IFNULL || op === Op.IFNONNULL;

/** Where a switch's operands start: at the next multiple of four. */
export const switchOperands = (offset: number): number => (offset + 4) & ~3;

/** The length of the instruction at an offset of the code, or zero if there is no whole and valid one. */
export function insnLength(code: Uint8Array, offset: number): number {
  const length = LENGTHS[code[offset]!] || varyingLength(code, offset);
  return offset + length <= code.length ? length : 0;
}

function varyingLength(code: Uint8Array, offset: number): number {
  const op = code[offset];
  if (op === Op.WIDE) return code[offset + 1] === Op.IINC ? 6 : takesSlot(code[offset + 1]!) ? 4 : 0;
  const at = switchOperands(offset);
  if (op === Op.TABLESWITCH) {
    const cases = s4At(code, at + 8) - s4At(code, at + 4) + 1;
    return cases > 0 ? at - offset + 12 + 4 * cases : 0;
  }
  const pairs = op === Op.LOOKUPSWITCH ? s4At(code, at + 4) : -1;
  return pairs >= 0 ? at - offset + 8 + 8 * pairs : 0;
}

export interface DecodeContext {
  readonly code: Uint8Array;
  readonly pool: ConstantPool;
  /** The label of an offset where an instruction must start. */
  target(offset: number): Label;
}

/** Decodes the instruction at an offset, whose length has been checked. */
export function decodeInsn(context: DecodeContext, offset: number): Insn {
  const { code } = context;
  const op = code[offset]!;
  if (op >= Op.ILOAD_0 && op <= Op.ALOAD_3) {
    return make.variable(Op.ILOAD + ((op - Op.ILOAD_0) >> 2), (op - Op.ILOAD_0) & 3);
  }
  if (op >= Op.ISTORE_0 && op <= Op.ASTORE_3) {
    return make.variable(Op.ISTORE + ((op - Op.ISTORE_0) >> 2), (op - Op.ISTORE_0) & 3);
  }
  if (LENGTHS[op] === 1) return make.simple(op);
  if (op >= Op.GETSTATIC && op <= Op.INVOKEINTERFACE) return decodeMemberInsn(op, u2At(code, offset + 1), context.pool);
  if (takesSlot(op)) return make.variable(op, code[offset + 1]!);
  if (isShortJump(op)) return make.jump(op, context.target(offset + s2At(code, offset + 1)));
  return decodeOtherInsn(context, op, offset);
}

function decodeMemberInsn(op: number, index: number, pool: ConstantPool): Insn {
  const { owner, name, desc } = pool.member(index);
  const isField = op <= Op.PUTFIELD;
  if (isField === (desc[0] === '(')) throw new ClassFormatError(`an instruction confuses field and method: ${name}`);
  if (isField) return make.field(op, owner, name, desc);
  return make.call(op, owner, name, desc, pool.tag(index) === Tag.INTERFACE_METHOD);
}

function decodeOtherInsn(context: DecodeContext, op: number, offset: number): Insn {
  const { code, pool } = context;
  const at = offset + 1;
  switch (op) {
    case Op.BIPUSH:
    case Op.NEWARRAY:
      return make.int(op, (code[at]! << 24) >> 24);
    case Op.SIPUSH:
      return make.int(op, s2At(code, at));
    case Op.LDC:
      return make.ldc(pool.constant(code[at]!));
    case Op.LDC_W:
    case Op.LDC2_W:
      return make.ldc(pool.constant(u2At(code, at)));
    case Op.IINC:
      return make.iinc(code[at]!, (code[at + 1]! << 24) >> 24);
    case Op.WIDE:
      if (code[at] === Op.IINC) return make.iinc(u2At(code, at + 1), s2At(code, at + 3));
      return make.variable(code[at]!, u2At(code, at + 1));
    case Op.GOTO_W:
    case Op.JSR_W:
      return make.jump(op === Op.GOTO_W ? Op.GOTO : Op.JSR, context.target(offset + s4At(code, at)));
    case Op.TABLESWITCH:
    case Op.LOOKUPSWITCH: {
      const { keys, targets, fallback } = readSwitch(code, offset);
      const labels = targets.map((target) => context.target(target));
      return make.switchOn(op, keys, labels, context.target(fallback));
    }
    case Op.INVOKEDYNAMIC: {
      const { name, desc, bootstrap } = pool.dynamic(u2At(code, at), Tag.INVOKE_DYNAMIC);
      return make.indy(name, desc, bootstrap);
    }
    case Op.MULTIANEWARRAY:
      return make.multiArray(pool.className(u2At(code, at)), code[at + 2]!);
    default:
      return make.type(op, pool.className(u2At(code, at)));
  }
}

/** The cases of the switch at an offset, with the offsets that they go to. */
export function readSwitch(code: Uint8Array, offset: number): { keys: number[]; targets: number[]; fallback: number } {
  const start = switchOperands(offset);
  const end = offset + insnLength(code, offset);
  const isTable = code[offset] === Op.TABLESWITCH;
  const keys: number[] = [];
  const targets: number[] = [];
  for (let at = start + 12; at < end; at += isTable ? 4 : 8) {
    keys.push(isTable ? s4At(code, start + 4) + keys.length : s4At(code, at - 4));
    targets.push(offset + s4At(code, at));
  }
  return { keys, targets, fallback: offset + s4At(code, start) };
}
