import * as Op from './opcodes.js';

// Code is a linked list as in ASM's tree. Labels, line markers and frames are nodes too, in ASM's order
// (label, lines, frame, instruction) and with ASM's labels, because Mixin's shifts and locals count them.
// Short and wide encodings (ILOAD_0, LDC_W, GOTO_W, WIDE) exist only in bytes.

/** Whoever put an instruction or member into a class. Undefined for the class's own. */
export type Origin = object;

interface Linked {
  /** The opcode, or -1 for a label, line marker or frame. */
  op: number;
  prev: Insn | undefined;
  next: Insn | undefined;
  origin: Origin | undefined;
  /** Position in the list, valid after `InsnList.toArray` until the next edit. */
  index: number;
}

export interface MemberRef {
  owner: string;
  name: string;
  desc: string;
}

export interface MethodHandle extends MemberRef {
  /** The reference kind, of which `handle-kinds.ts` names those for methods. */
  tag: number;
  isInterface: boolean;
}

export interface Bootstrap {
  handle: MethodHandle;
  args: Constant[];
}

/** A `class` value is an internal name or an array descriptor. */
export type Constant =
  | { type: 'int' | 'float' | 'double'; value: number }
  | { type: 'long'; value: bigint }
  | { type: 'string' | 'class' | 'method-type'; value: string }
  | { type: 'handle'; value: MethodHandle }
  | { type: 'dynamic'; value: { name: string; desc: string; bootstrap: Bootstrap } };

/** A descriptor (`I`, `J`, `F`, `D` or a reference), `top`, `null`, `uninitialized-this`, or the label before a NEW. */
export type FrameType = string | Label;

export interface Label extends Linked {
  kind: 'label';
}
export interface LineMarker extends Linked {
  kind: 'line';
  line: number;
}
/** A frame as the class file compressed it. A long or double is one entry. The writer computes its own. */
export interface Frame extends Linked {
  kind: 'frame';
  form: 'full' | 'append' | 'chop' | 'same' | 'same1';
  /** For `chop`, one `top` for each local that goes. */
  locals: FrameType[];
  stack: FrameType[];
}
export interface SimpleInsn extends Linked {
  kind: 'simple';
}
/** BIPUSH, SIPUSH or NEWARRAY. */
export interface IntInsn extends Linked {
  kind: 'int';
  value: number;
}
export interface VarInsn extends Linked {
  kind: 'var';
  slot: number;
}
export interface IincInsn extends Linked {
  kind: 'iinc';
  slot: number;
  by: number;
}
/** NEW, ANEWARRAY, CHECKCAST or INSTANCEOF. */
export interface TypeInsn extends Linked {
  kind: 'type';
  /** An internal name or an array descriptor. */
  type: string;
}
export interface FieldInsn extends Linked, MemberRef {
  kind: 'field';
}
export interface MethodInsn extends Linked, MemberRef {
  kind: 'method';
  isInterface: boolean;
}
export interface IndyInsn extends Linked {
  kind: 'indy';
  name: string;
  desc: string;
  bootstrap: Bootstrap;
}
export interface JumpInsn extends Linked {
  kind: 'jump';
  target: Label;
}
export interface LdcInsn extends Linked {
  kind: 'ldc';
  constant: Constant;
}
/** TABLESWITCH, whose keys are consecutive, or LOOKUPSWITCH. */
export interface SwitchInsn extends Linked {
  kind: 'switch';
  keys: number[];
  targets: Label[];
  fallback: Label;
}
export interface MultiArrayInsn extends Linked {
  kind: 'multi-array';
  desc: string;
  dimensions: number;
}

export type Insn =
  | Label
  | LineMarker
  | Frame
  | SimpleInsn
  | IntInsn
  | VarInsn
  | IincInsn
  | TypeInsn
  | FieldInsn
  | MethodInsn
  | IndyInsn
  | JumpInsn
  | LdcInsn
  | SwitchInsn
  | MultiArrayInsn;

/** A label, line marker or frame, which is no instruction. */
export const isMarker = (insn: Insn): boolean => insn.op < 0;
export const isConstructorCall = (insn: Insn): insn is MethodInsn => insn.kind === 'method' && insn.name === '<init>';
export const isFieldRead = ({ op }: { op: number }): boolean => op === Op.GETFIELD || op === Op.GETSTATIC;
export const isStaticAccess = ({ op }: { op: number }): boolean =>
  op === Op.GETSTATIC || op === Op.PUTSTATIC || op === Op.INVOKESTATIC;
export const isArrayLoad = ({ op }: { op: number }): boolean => op >= Op.IALOAD && op <= Op.SALOAD;
export const isArrayStore = ({ op }: { op: number }): boolean => op >= Op.IASTORE && op <= Op.SASTORE;
export const isReturn = (insn: Insn): boolean => insn.op >= Op.IRETURN && insn.op <= Op.RETURN;
export const isLoad = (insn: Insn): insn is VarInsn => insn.op >= Op.ILOAD && insn.op <= Op.ALOAD;
export const isStore = (insn: Insn): insn is VarInsn => insn.op >= Op.ISTORE && insn.op <= Op.ASTORE;

/** Whether execution can go on to the next instruction. */
export function fallsThrough(insn: Insn): boolean {
  return !(insn.op === Op.GOTO || insn.op === Op.ATHROW || (insn.op >= Op.RET && insn.op <= Op.RETURN));
}

/** The next real instruction, past labels, line markers and frames. */
export function nextReal(insn: Insn): Insn | undefined {
  let next = insn.next;
  while (next && isMarker(next)) next = next.next;
  return next;
}

export function previousReal(insn: Insn): Insn | undefined {
  let previous = insn.prev;
  while (previous && isMarker(previous)) previous = previous.prev;
  return previous;
}
