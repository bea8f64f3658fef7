import { s2At, s4At, u2At } from '../../classfile/bytes.js';
import { dotted, typeOfClass } from '../../classfile/descriptor.js';
import {
  impliedSlot,
  impliesSlot,
  isOneByte,
  isShortJump,
  readSwitch,
  switchOperands,
  takesSlot,
  withoutSlot,
} from '../../classfile/insn-layout.js';
import * as Op from '../../classfile/opcodes.js';
import * as Tag from '../../classfile/pool-tags.js';
import { FRAMES_REQUIRED, JAVA_8 } from '../../classfile/versions.js';
import { primitiveArray, variableSize } from '../effects.js';
import type { ClassFile } from './class-file.js';
import { wrongConstant, type Constants, type Reference } from './constants.js';
import type { MethodCode } from './method-code.js';
import { reject } from './rejection.js';
import type { Subtyping } from './subtyping.js';
import * as T from './types.js';

/** What the checks of one class share. */
export interface ClassContext {
  readonly file: ClassFile;
  readonly constants: Constants;
  readonly types: Subtyping;
}

const NO_TARGETS: readonly number[] = [];

/**
 * A cursor that reads one instruction at a time, and makes the checks that need no types (JVMS 4.9.1).
 * Only the fields that the opcode has are meaningful.
 */
export class Operands {
  offset = 0;
  /** In its plain form: ILOAD for ILOAD_0 or WIDE ILOAD, GOTO for GOTO_W, LDC for LDC2_W. */
  op = Op.NOP;
  slot = 0;
  dimensions = 0;
  /** What LDC, NEW, CHECKCAST and the array makers produce. */
  type = T.TOP;
  member: Reference | undefined;
  targets = NO_TARGETS;

  constructor(
    private readonly context: ClassContext,
    private readonly code: MethodCode,
  ) {}

  read(offset: number): void {
    const { bytes } = this.code;
    const op = bytes[offset]!;
    this.offset = offset;
    this.op = op;
    this.targets = NO_TARGETS;
    if (impliesSlot(op)) this.local(withoutSlot(op), impliedSlot(op));
    else if (isOneByte(op)) return;
    else if (op >= Op.GETSTATIC && op <= Op.INVOKEDYNAMIC) this.readMember(op, offset);
    else if (takesSlot(op) || op === Op.IINC) this.local(op, bytes[offset + 1]!);
    else if (isShortJump(op)) this.jump(op, [offset + s2At(bytes, offset + 1)]);
    else this.readOther(op, offset);
  }

  private readOther(op: number, offset: number): void {
    const { bytes } = this.code;
    switch (op) {
      case Op.LDC:
        return this.readConstant(op, bytes[offset + 1]!);
      case Op.LDC_W:
      case Op.LDC2_W:
        return this.readConstant(op, u2At(bytes, offset + 1));
      case Op.WIDE:
        return this.local(bytes[offset + 1]!, u2At(bytes, offset + 2));
      case Op.GOTO_W:
      case Op.JSR_W:
        return this.jump(op === Op.GOTO_W ? Op.GOTO : Op.JSR, [offset + s4At(bytes, offset + 1)]);
      case Op.TABLESWITCH:
      case Op.LOOKUPSWITCH:
        return this.readSwitch(op, offset);
      case Op.NEWARRAY:
        this.type = T.named(primitiveArray(bytes[offset + 1]!) ?? reject('an array of no known type is made'));
        return;
      case Op.NEW:
      case Op.ANEWARRAY:
      case Op.MULTIANEWARRAY:
      case Op.CHECKCAST:
      case Op.INSTANCEOF:
        return this.readClass(op, offset);
    }
  }

  private readConstant(op: number, index: number): void {
    this.op = Op.LDC;
    this.type = this.context.constants.typeAt(index);
    if (T.isWide(this.type) !== (op === Op.LDC2_W)) wrongConstant();
  }

  private local(op: number, slot: number): void {
    if (slot + variableSize(op) > this.code.maxLocals) {
      reject(`the code uses local variable ${slot}, which the method does not have`);
    }
    this.op = op;
    this.slot = slot;
  }

  private jump(op: number, targets: number[]): void {
    for (const target of targets) if (!this.code.startsInstruction(target)) reject('a jump leads to no instruction');
    this.op = op;
    this.targets = targets;
  }

  private readSwitch(op: number, offset: number): void {
    const { bytes } = this.code;
    const { keys, targets, fallback } = readSwitch(bytes, offset);
    if (keys.some((key, index) => index > 0 && key <= keys[index - 1]!)) {
      reject('the cases of a switch are out of order');
    }
    if (this.context.file.major < FRAMES_REQUIRED && bytes.subarray(offset + 1, switchOperands(offset)).some(Boolean)) {
      reject('the padding of a switch is not zero');
    }
    this.jump(op, [fallback, ...targets]);
  }

  private readClass(op: number, offset: number): void {
    const { bytes } = this.code;
    const type = this.context.constants.classAt(u2At(bytes, offset + 1));
    this.type = op === Op.ANEWARRAY ? T.named(`[${typeOfClass(T.nameOf(type))}`) : type;
    if (op === Op.NEW && T.isArray(type)) reject('an array is made as if it were an object');
    if (op !== Op.MULTIANEWARRAY) return;
    this.dimensions = bytes[offset + 3]!;
    if (T.nameOf(type)[this.dimensions - 1] !== '[') reject('an array is made with the wrong number of dimensions');
  }

  private readMember(op: number, offset: number): void {
    const { bytes } = this.code;
    const member = (this.member = this.context.constants.referenceAt(u2At(bytes, offset + 1)));
    if (!this.allowsTag(op, member.tag)) {
      if (member.tag !== Tag.INTERFACE_METHOD && member.tag !== Tag.METHOD) wrongConstant();
      reject(`${dotted(member.owner)}.${member.name} is called in a way that does not suit its class or class version`);
    }
    if (op <= Op.PUTFIELD) {
      if (T.isArray(member.ownerType)) reject('an array has no fields');
    } else if (member.name[0] === '<') {
      if (op !== Op.INVOKESPECIAL || member.name !== '<init>') reject(`${member.name} is called like a plain method`);
    } else if (op === Op.INVOKESPECIAL) this.checkSuperCall(member);
    else if (op >= Op.INVOKEINTERFACE) {
      const count = op === Op.INVOKEINTERFACE ? member.slots + 1 : 0;
      if (bytes[offset + 3] !== count || bytes[offset + 4] !== 0) reject('a call states the wrong number of arguments');
    }
  }

  private allowsTag(op: number, tag: number): boolean {
    if (op <= Op.PUTFIELD) return tag === Tag.FIELD;
    if (op === Op.INVOKEINTERFACE) return tag === Tag.INTERFACE_METHOD;
    if (op === Op.INVOKEDYNAMIC) return tag === Tag.INVOKE_DYNAMIC;
    if (tag === Tag.INTERFACE_METHOD) return op !== Op.INVOKEVIRTUAL && this.context.file.major >= JAVA_8;
    return tag === Tag.METHOD;
  }

  private checkSuperCall({ owner, ownerType, name, tag }: Reference): void {
    const { file, types } = this.context;
    if (owner === file.name || owner === file.superName || file.interfaces.includes(owner)) return;
    if (tag === Tag.INTERFACE_METHOD || !types.isAssignable(types.self, ownerType)) {
      reject(
        `${dotted(owner)}.${name} is called as a private or super method, but the class does not directly inherit it`,
      );
    }
  }
}
