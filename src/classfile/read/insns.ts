import { s1At, s2At, s4At, u2At } from '../bytes.js';
import {
  impliedSlot,
  impliesSlot,
  isOneByte,
  isShortJump,
  readSwitch,
  takesSlot,
  withoutSlot,
} from '../insn-layout.js';
import type { Insn, Label } from '../insn.js';
import * as make from '../make.js';
import { ClassFormatError } from '../model.js';
import * as Op from '../opcodes.js';
import * as Tag from '../pool-tags.js';
import type { ConstantPool } from '../pool.js';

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
  if (impliesSlot(op)) return make.variable(withoutSlot(op), impliedSlot(op));
  if (isOneByte(op)) return make.simple(op);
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
      return make.int(op, s1At(code, at));
    case Op.SIPUSH:
      return make.int(op, s2At(code, at));
    case Op.LDC:
      return make.ldc(pool.constant(code[at]!));
    case Op.LDC_W:
    case Op.LDC2_W:
      return make.ldc(pool.constant(u2At(code, at)));
    case Op.IINC:
      return make.iinc(code[at]!, s1At(code, at + 1));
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
