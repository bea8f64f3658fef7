import { classOfType, isReference, methodType, OBJECT, typeOfClass } from '../../classfile/descriptor.js';
import type { Constant, Insn } from '../../classfile/insn.js';
import * as Op from '../../classfile/opcodes.js';
import type { Hierarchy } from '../../jvm/hierarchy.js';

// Besides descriptors, a value may have one of three types that Java cannot name.

/** Could be boolean, byte, char, short or int: the handler chooses. */
export const INT_LIKE = 'Lint-like;';
/** Of `null`, and of a slot that holds nothing usable. */
export const NO_TYPE = 'Lnull;';
/** The common supertype of classes that are not at hand: the handler is trusted. */
export const UNKNOWN_CLASS = 'Lunknown-class;';

export const OBJECT_TYPE = typeOfClass(OBJECT);
export const STRING_TYPE = 'Ljava/lang/String;';

export const isIntLike = (type: string): boolean => type === INT_LIKE || (type.length === 1 && 'ZBCSI'.includes(type));
export const elementType = (array: string): string =>
  array[0] === '[' ? array.slice(1) : array === UNKNOWN_CLASS ? array : NO_TYPE;

const CONSTANT_TYPES: Record<Exclude<Constant['type'], 'dynamic'>, string> = {
  int: INT_LIKE,
  long: 'J',
  float: 'F',
  double: 'D',
  string: STRING_TYPE,
  class: 'Ljava/lang/Class;',
  'method-type': 'Ljava/lang/invoke/MethodType;',
  handle: 'Ljava/lang/invoke/MethodHandle;',
};

/** By the operand of NEWARRAY, which starts at 4. */
const PRIMITIVE_ELEMENTS = 'ZCFDBSIJ';

/** Runs of consecutive opcodes, with a letter for the result of each. */
const RESULTS: [first: number, letters: string][] = [
  [Op.LCONST_0, 'JJFFFDD'],
  [Op.IALOAD, 'IJFD'],
  [Op.CALOAD, 'CS'],
  [Op.IADD, 'IJFD'.repeat(6) + 'IJ'.repeat(6)],
  [Op.I2L, 'JFDIFDIJDIJFBCS' + 'IIIII'],
  [Op.ARRAYLENGTH, 'I'],
];
const FIXED_RESULTS = new Map(RESULTS.flatMap(([first, letters]) => [...letters].map((type, i) => [first + i, type])));

/** What an instruction other than a load leaves on the stack, or `V`. */
export function resultType(insn: Insn, firstInput: string | undefined): string {
  switch (insn.kind) {
    case 'ldc':
      return insn.constant.type === 'dynamic' ? insn.constant.value.desc : CONSTANT_TYPES[insn.constant.type];
    case 'int':
      return insn.op === Op.NEWARRAY ? `[${PRIMITIVE_ELEMENTS.charAt(insn.value - 4)}` : INT_LIKE;
    case 'type':
      return insn.op === Op.INSTANCEOF ? 'Z' : (insn.op === Op.ANEWARRAY ? '[' : '') + typeOfClass(insn.type);
    case 'field':
      return insn.op === Op.GETFIELD || insn.op === Op.GETSTATIC ? insn.desc : 'V';
    case 'method':
    case 'indy':
      return methodType(insn.desc).result;
    case 'multi-array':
      return insn.desc;
  }
  if (insn.op === Op.ACONST_NULL) return NO_TYPE;
  if (insn.op >= Op.ICONST_M1 && insn.op <= Op.ICONST_5) return INT_LIKE;
  if (insn.op === Op.AALOAD || insn.op === Op.BALOAD) return elementType(firstInput ?? NO_TYPE);
  return FIXED_RESULTS.get(insn.op) ?? 'V';
}

/** The number or string that an instruction pushes. A long is a bigint. */
export function constantOf(insn: Insn | undefined): number | bigint | string | undefined {
  if (!insn) return undefined;
  if (insn.kind === 'ldc') {
    const { type, value } = insn.constant;
    return typeof value === 'object' || type === 'class' || type === 'method-type' ? undefined : value;
  }
  if (insn.kind === 'int') return insn.op === Op.NEWARRAY ? undefined : insn.value;
  if (insn.op < Op.ICONST_M1 || insn.op > Op.DCONST_1) return undefined;
  if (insn.op >= Op.FCONST_0) return insn.op - (insn.op >= Op.DCONST_0 ? Op.DCONST_0 : Op.FCONST_0);
  return insn.op >= Op.LCONST_0 ? BigInt(insn.op - Op.LCONST_0) : insn.op - Op.ICONST_0;
}

/** The type of a value that is one or the other, depending on the branch taken. */
export function commonType(a: string, b: string, hierarchy: Hierarchy): string {
  if (a === b || b === NO_TYPE) return a;
  if (a === NO_TYPE) return b;
  if (isIntLike(a) || isIntLike(b)) return isIntLike(a) && isIntLike(b) ? INT_LIKE : NO_TYPE;
  if (!isReference(a) || !isReference(b)) return NO_TYPE;
  if (a === UNKNOWN_CLASS || b === UNKNOWN_CLASS) return UNKNOWN_CLASS;
  if (a[0] !== '[' && b[0] !== '[') return commonClass(classOfType(a), classOfType(b), hierarchy);
  if (a[0] !== b[0] || !isReference(a.slice(1)) || !isReference(b.slice(1))) return OBJECT_TYPE;
  const element = commonType(a.slice(1), b.slice(1), hierarchy);
  return element === UNKNOWN_CLASS ? element : `[${element}`;
}

function commonClass(a: string, b: string, hierarchy: Hierarchy): string {
  if (hierarchy.isSubtype(a, b)) return typeOfClass(b);
  if (hierarchy.isSubtype(b, a)) return typeOfClass(a);
  const [above, other] = [hierarchy.ancestry(a), hierarchy.ancestry(b)];
  if (above.unknown.length + other.unknown.length > 0) return UNKNOWN_CLASS;
  return typeOfClass(above.superclasses.find(({ name }) => other.names.has(name))?.name ?? OBJECT);
}
