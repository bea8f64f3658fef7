import { s4At } from './bytes.js';
import * as Op from './opcodes.js';

// How instructions are laid out in bytes (JVMS 6.5).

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

export const isOneByte = (op: number): boolean => LENGTHS[op] === 1;

export const takesSlot = (op: number): boolean =>
  (op >= Op.ILOAD && op <= Op.ALOAD) || (op >= Op.ISTORE && op <= Op.ASTORE) || op === Op.RET;

export const isShortJump = (op: number): boolean =>
  (op >= Op.IFEQ && op <= Op.JSR) || op === Op.IFNULL || op === Op.IFNONNULL;

/** For so many slots each load and store has an opcode of its own, such as ILOAD_0. */
export const IMPLIED_SLOTS = 4;

export const impliesSlot = (op: number): boolean =>
  (op >= Op.ILOAD_0 && op <= Op.ALOAD_3) || (op >= Op.ISTORE_0 && op <= Op.ASTORE_3);

const placeAmongImplied = (op: number): number => op - (op < Op.ISTORE_0 ? Op.ILOAD_0 : Op.ISTORE_0);

/** 2 for ILOAD_2. */
export const impliedSlot = (op: number): number => placeAmongImplied(op) % IMPLIED_SLOTS;

/** ILOAD for ILOAD_2. */
export const withoutSlot = (op: number): number =>
  (op < Op.ISTORE_0 ? Op.ILOAD : Op.ISTORE) + Math.trunc(placeAmongImplied(op) / IMPLIED_SLOTS);

/** ILOAD_2 for ILOAD and 2. */
export function withSlot(op: number, slot: number): number {
  if (op < Op.ISTORE) return Op.ILOAD_0 + IMPLIED_SLOTS * (op - Op.ILOAD) + slot;
  return Op.ISTORE_0 + IMPLIED_SLOTS * (op - Op.ISTORE) + slot;
}

/** The length of the instruction at an offset of the code, or zero if there is no whole and valid one. */
export function insnLength(code: Uint8Array, offset: number): number {
  const length = LENGTHS[code[offset]!] || varyingLength(code, offset);
  return offset + length <= code.length ? length : 0;
}

function varyingLength(code: Uint8Array, offset: number): number {
  const op = code[offset];
  if (op === Op.TABLESWITCH || op === Op.LOOKUPSWITCH) return switchLength(code, offset);
  if (op !== Op.WIDE) return 0;
  const widened = code[offset + 1]!;
  if (widened === Op.IINC) return 6;
  return takesSlot(widened) ? 4 : 0;
}

// A switch's operands have four bytes each. TABLESWITCH has its fallback, its first and last key, and a target for each
// key. LOOKUPSWITCH has its fallback, a count, and that many pairs of key and target.

/** Where a switch's operands start: at the next multiple of four. */
export const switchOperands = (offset: number): number => (offset + 4) & ~3;

const operandAt = (code: Uint8Array, offset: number, index: number): number =>
  s4At(code, switchOperands(offset) + 4 * index);

function caseCount(code: Uint8Array, offset: number): number {
  if (code[offset] === Op.LOOKUPSWITCH) return operandAt(code, offset, 1);
  return operandAt(code, offset, 2) - operandAt(code, offset, 1) + 1;
}

function switchLength(code: Uint8Array, offset: number): number {
  const isTable = code[offset] === Op.TABLESWITCH;
  const cases = caseCount(code, offset);
  if (cases < (isTable ? 1 : 0)) return 0;
  const operands = isTable ? 3 + cases : 2 + 2 * cases;
  return switchOperands(offset) - offset + 4 * operands;
}

/** The cases of the switch at an offset, whose length has been checked, with the offsets that they go to. */
export function readSwitch(code: Uint8Array, offset: number): { keys: number[]; targets: number[]; fallback: number } {
  const operand = (index: number): number => operandAt(code, offset, index);
  const isTable = code[offset] === Op.TABLESWITCH;
  const keys: number[] = [];
  const targets: number[] = [];
  for (let index = 0, cases = caseCount(code, offset); index < cases; index++) {
    keys.push(isTable ? operand(1) + index : operand(2 + 2 * index));
    targets.push(offset + operand(isTable ? 3 + index : 3 + 2 * index));
  }
  return { keys, targets, fallback: offset + operand(0) };
}
