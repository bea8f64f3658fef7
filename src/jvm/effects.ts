import { methodType, OBJECT_TYPE, STRING_TYPE, typeOfClass, type MethodType } from '../classfile/descriptor.js';
import { isFieldRead, type Constant, type Insn } from '../classfile/insn.js';
import * as Op from '../classfile/opcodes.js';

// What instructions take from the stack and leave on it.

/** By opcode, as a method type: those whose effect depends on the opcode alone. */
export const FIXED_EFFECTS = new Array<MethodType | undefined>(256).fill(undefined);

/** Gives consecutive opcodes these effects, with `A` for any reference. */
function define(first: number, effects: string, repeats = 1): void {
  const types = effects.split(' ').map((effect) => methodType(effect.replaceAll('A', OBJECT_TYPE)));
  for (let i = 0; i < types.length * repeats; i++) FIXED_EFFECTS[first + i] = types[i % types.length];
}

define(Op.NOP, '()V ()A');
define(Op.ICONST_M1, '()I', 7);
define(Op.LCONST_0, '()J', 2);
define(Op.FCONST_0, '()F', 3);
define(Op.DCONST_0, '()D', 2);
define(Op.BIPUSH, '()I', 2);
define(Op.IALOAD, '([II)I ([JI)J ([FI)F ([DI)D ([AI)A ([BI)I ([CI)I ([SI)I');
define(Op.IASTORE, '([III)V ([JIJ)V ([FIF)V ([DID)V ([AIA)V ([BII)V ([CII)V ([SII)V');
define(Op.IADD, '(II)I (JJ)J (FF)F (DD)D', 5);
define(Op.INEG, '(I)I (J)J (F)F (D)D');
define(Op.ISHL, '(II)I (JI)J', 3);
define(Op.IAND, '(II)I (JJ)J', 3);
define(Op.I2L, '(I)J (I)F (I)D (J)I (J)F (J)D (F)I (F)J (F)D (D)I (D)J (D)F (I)I (I)I (I)I');
define(Op.LCMP, '(JJ)I (FF)I (FF)I (DD)I (DD)I');
define(Op.IFEQ, '(I)V', 6);
define(Op.IF_ICMPEQ, '(II)V', 6);
define(Op.IF_ACMPEQ, '(AA)V', 2);
define(Op.GOTO, '()V ()A ()V');
define(Op.TABLESWITCH, '(I)V', 2);
define(Op.IRETURN, '(I)V (J)V (F)V (D)V (A)V ()V');
define(Op.ARRAYLENGTH, '(A)I (Ljava/lang/Throwable;)V');
define(Op.INSTANCEOF, '(A)I (A)V (A)V');
define(Op.IFNULL, '(A)V (A)V');

/** The types that the five loads and the five stores move, in opcode order. */
export const VARIABLE_TYPES = ['I', 'J', 'F', 'D', OBJECT_TYPE];

/** How many slots the local of a load, store, IINC or RET takes. */
export const variableSize = (op: number): number =>
  op === Op.LLOAD || op === Op.DLOAD || op === Op.LSTORE || op === Op.DSTORE ? 2 : 1;

const PRIMITIVE_ARRAYS = ['[Z', '[C', '[F', '[D', '[B', '[S', '[I', '[J'];
const FIRST_ARRAY_CODE = 4;

/** NEWARRAY's result by its operand. */
export const primitiveArray = (code: number): string | undefined => PRIMITIVE_ARRAYS[code - FIRST_ARRAY_CODE];

const CONSTANT_TYPES = {
  int: 'I',
  long: 'J',
  float: 'F',
  double: 'D',
  string: STRING_TYPE,
  class: 'Ljava/lang/Class;',
  'method-type': 'Ljava/lang/invoke/MethodType;',
  handle: 'Ljava/lang/invoke/MethodHandle;',
};

export function constantType(constant: Constant): string {
  return constant.type === 'dynamic' ? constant.value.desc : CONSTANT_TYPES[constant.type];
}

/** How many values an instruction pops. Not for loads, stores, IINC and the POP, DUP and SWAP family. */
export function operandCount(insn: Insn): number {
  switch (insn.kind) {
    case 'method':
      return methodType(insn.desc).parameters.length + (insn.op === Op.INVOKESTATIC ? 0 : 1);
    case 'indy':
      return methodType(insn.desc).parameters.length;
    case 'field':
      if (insn.op === Op.GETSTATIC) return 0;
      return insn.op === Op.PUTFIELD ? 2 : 1;
    case 'multi-array':
      return insn.dimensions;
    case 'type':
      return insn.op === Op.NEW ? 0 : 1;
    default:
      return insn.op === Op.NEWARRAY ? 1 : (FIXED_EFFECTS[insn.op]?.parameters.length ?? 0);
  }
}

/** The type that such an instruction pushes, or `V`. It is Object for ACONST_NULL, AALOAD and JSR. */
export function resultType(insn: Insn): string {
  switch (insn.kind) {
    case 'method':
    case 'indy':
      return methodType(insn.desc).result;
    case 'field':
      return isFieldRead(insn) ? insn.desc : 'V';
    case 'multi-array':
      return insn.desc;
    case 'ldc':
      return constantType(insn.constant);
    case 'type':
      if (insn.op === Op.INSTANCEOF) return 'I';
      return insn.op === Op.ANEWARRAY ? `[${typeOfClass(insn.type)}` : typeOfClass(insn.type);
    case 'int':
      return insn.op === Op.NEWARRAY ? (primitiveArray(insn.value) ?? OBJECT_TYPE) : 'I';
    default:
      return FIXED_EFFECTS[insn.op]?.result ?? 'V';
  }
}

/** For POP to SWAP: how many slots the instruction drops or copies, and how many it puts the copy below. */
export function shuffleOf(op: number): { moved: number; passed: number } {
  if (op <= Op.POP2) return { moved: op - Op.POP + 1, passed: 0 };
  if (op === Op.SWAP) return { moved: 1, passed: 1 };
  return op < Op.DUP2 ? { moved: 1, passed: op - Op.DUP } : { moved: 2, passed: op - Op.DUP2 };
}
