import { u2At } from '../../classfile/bytes.js';
import { dotted, methodDescriptor } from '../../classfile/descriptor.js';
import * as Op from '../../classfile/opcodes.js';
import { FIXED_EFFECTS, shuffleOf, VARIABLE_TYPES } from '../effects.js';
import type { Reference } from './constants.js';
import { Frame, mismatch } from './frame.js';
import type { MethodCode } from './method-code.js';
import { Operands, type ClassContext } from './operands.js';
import { reject } from './rejection.js';
import * as T from './types.js';

const EFFECTS = FIXED_EFFECTS.map((type) => type && T.signatureOf(methodDescriptor(type.parameters, type.result)));
const VARIABLES = VARIABLE_TYPES.map(T.ofDescriptor);
const BYTES = T.named('[B');
const BOOLEANS = T.named('[Z');
const OBJECTS = T.named('[Ljava/lang/Object;');

/** Runs one instruction at a time on types (JVMS 4.10.1.9). Where control goes next is up to its user. */
export class Machine {
  readonly frame: Frame;
  readonly insn: Operands;

  constructor(
    readonly context: ClassContext,
    readonly code: MethodCode,
  ) {
    this.frame = new Frame(code, context.types);
    this.insn = new Operands(context, code);
  }

  checkCaughtTypes(): void {
    for (const { type, target } of this.code.handlers) {
      this.insn.offset = target;
      if (!this.context.types.isAssignable(type, T.THROWABLE)) {
        reject(`${T.describe(type)} is caught, but cannot be thrown`);
      }
      if (this.code.maxStack === 0) reject('the stack has no room for a caught exception');
    }
    this.insn.offset = 0;
  }

  /** Whether the instruction that was read can go on to the next. */
  fallsThrough(): boolean {
    const { op } = this.insn;
    return !((op >= Op.GOTO && op <= Op.RETURN) || op === Op.ATHROW);
  }

  /** Runs the instruction that was read. */
  execute(): void {
    const { frame, insn } = this;
    const { op } = insn;
    if (op >= Op.ILOAD && op <= Op.ALOAD) frame.push(frame.local(insn.slot, VARIABLES[op - Op.ILOAD]!));
    else if (op >= Op.ISTORE && op < Op.ASTORE) frame.store(insn.slot, frame.pop(VARIABLES[op - Op.ISTORE]!));
    else if (op >= Op.GETSTATIC && op <= Op.PUTFIELD) this.accessField(op, insn.member!);
    else if (op >= Op.INVOKEVIRTUAL && op <= Op.INVOKEDYNAMIC) this.invoke(op, insn.member!);
    else if (op >= Op.POP && op <= Op.SWAP) this.shuffle(op);
    else if (op >= Op.IRETURN && op <= Op.RETURN) this.leave(op);
    else frame.push(this.compute(op));
  }

  /** Pops the operands of any other instruction, and returns its result. */
  private compute(op: number): T.Type {
    const { frame, insn } = this;
    switch (op) {
      case Op.ACONST_NULL:
        return T.NULL;
      case Op.LDC:
        return insn.type;
      case Op.NEW:
        return T.uninitialized(insn.offset);
      case Op.JSR:
        return T.returnAddress(insn.offset + this.code.lengths[insn.offset]!);
      case Op.ASTORE: {
        const holdsAddress = T.isReturnAddress(frame.stack.at(-1) ?? T.TOP);
        frame.store(insn.slot, holdsAddress ? frame.popValue() : frame.popReference());
        return T.VOID;
      }
      case Op.IINC:
        frame.local(insn.slot, T.INT);
        return T.VOID;
      case Op.CHECKCAST:
        frame.pop(T.OBJECT);
        return insn.type;
      case Op.IF_ACMPEQ:
      case Op.IF_ACMPNE:
        frame.popReference();
        frame.popReference();
        return T.VOID;
      case Op.IFNULL:
      case Op.IFNONNULL:
      case Op.MONITORENTER:
      case Op.MONITOREXIT:
        frame.popReference();
        return T.VOID;
      default:
        return this.computeOnArray(op) ?? this.computeFixed(op);
    }
  }

  private computeOnArray(op: number): T.Type | undefined {
    const { frame, insn } = this;
    switch (op) {
      case Op.NEWARRAY:
      case Op.ANEWARRAY:
      case Op.MULTIANEWARRAY:
        for (let sizes = op === Op.MULTIANEWARRAY ? insn.dimensions : 1; sizes > 0; sizes--) frame.pop(T.INT);
        return insn.type;
      case Op.ARRAYLENGTH: {
        const array = frame.popValue();
        return array === T.NULL || T.isArray(array) ? T.INT : mismatch(array, 'an array');
      }
      case Op.AALOAD:
        frame.pop(T.INT);
        return T.componentOf(frame.pop(OBJECTS)) ?? T.NULL;
      case Op.BALOAD:
      case Op.BASTORE:
        frame.pop(T.INT);
        if (op === Op.BASTORE) frame.pop(T.INT);
        frame.pop(frame.stack.at(-1) === BOOLEANS ? BOOLEANS : BYTES);
        return op === Op.BALOAD ? T.INT : T.VOID;
      default:
        return undefined;
    }
  }

  private computeFixed(op: number): T.Type {
    const { parameters, result } = EFFECTS[op]!;
    this.frame.popAll(parameters);
    return result;
  }

  private shuffle(op: number): void {
    const { frame } = this;
    const { moved, passed } = shuffleOf(op);
    const top = frame.popSlots(moved);
    if (op <= Op.POP2) return;
    const below = frame.popSlots(passed);
    const shuffled = op === Op.SWAP ? top.concat(below) : top.concat(below, top);
    for (const type of shuffled) frame.pushSlot(type);
  }

  private leave(op: number): void {
    const { frame, code } = this;
    const returned = op === Op.RETURN ? T.VOID : frame.pop(VARIABLES[op - Op.IRETURN]!);
    if (!this.context.types.isAssignable(returned, code.result)) {
      reject(`the method returns ${T.describe(returned)} where it must return ${T.describe(code.result)}`);
    }
    if (frame.thisUninitialized && code.method.name === '<init>') {
      reject('the constructor returns before its super constructor has run');
    }
  }

  private accessField(op: number, field: Reference): void {
    const { frame } = this;
    const isWrite = op === Op.PUTSTATIC || op === Op.PUTFIELD;
    // HotSpot's old verifier lets `this` be the value too.
    if (op === Op.PUTFIELD && this.context.types.isInferring) this.admitEarlyThis(field);
    if (isWrite) frame.pop(field.result);
    if (op === Op.PUTFIELD) this.admitEarlyThis(field);
    if (op >= Op.GETFIELD) this.checkProtected(field, frame.pop(field.ownerType));
    if (!isWrite) frame.push(field.result);
  }

  /** A constructor may set its class's own fields before it calls another constructor. */
  private admitEarlyThis({ owner, name, desc }: Reference): void {
    const { file, types } = this.context;
    const { stack } = this.frame;
    if (stack.at(-1) !== T.UNINITIALIZED_THIS || owner !== file.name) return;
    if (file.fields.some((field) => field.name === name && field.desc === desc)) stack[stack.length - 1] = types.self;
  }

  private invoke(op: number, method: Reference): void {
    const { frame } = this;
    frame.popAll(method.parameters);
    if (op === Op.INVOKEVIRTUAL) this.checkProtected(method, frame.pop(method.ownerType));
    else if (op === Op.INVOKEINTERFACE) frame.pop(method.ownerType);
    else if (method.name === '<init>') this.construct(method);
    else if (op === Op.INVOKESPECIAL) frame.pop(this.context.types.self);
    frame.push(method.result);
  }

  private construct(constructor: Reference): void {
    const { frame } = this;
    const { file, constants, types } = this.context;
    const { owner, ownerType } = constructor;
    const raw = frame.popValue();
    if (!T.isUninitialized(raw)) mismatch(raw, 'an object whose constructor has not run');
    const isThis = raw === T.UNINITIALIZED_THIS;
    const made = isThis ? types.self : constants.classAt(u2At(this.code.bytes, T.offsetOfNew(raw) + 1));
    if (made !== ownerType && !(isThis && owner === file.superName)) {
      reject(`a constructor of ${dotted(owner)} is run on a new ${dotted(T.nameOf(made))}`);
    }
    this.checkProtected(constructor, made);
    frame.replace(raw, made);
    if (isThis) frame.thisUninitialized = false;
  }

  private checkProtected(member: Reference, receiver: T.Type): void {
    if (this.context.types.allowsAccess(member, receiver)) return;
    const name = member.name === '<init>' ? 'constructor' : `member ${member.name}`;
    reject(`the protected ${name} of ${dotted(member.owner)} is used on ${T.describe(receiver)}, from another package`);
  }
}
