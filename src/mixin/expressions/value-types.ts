import { classOfType, isReference, OBJECT, OBJECT_TYPE, PRIMITIVES, typeOfClass } from '../../classfile/descriptor.js';
import type { Insn } from '../../classfile/insn.js';
import * as Op from '../../classfile/opcodes.js';
import type { Hierarchy } from '../../jvm/hierarchy.js';

// Besides descriptors, a value may have one of three types that Java cannot name.

/** Could be boolean, byte, char, short or int: the handler chooses. */
export const INT_LIKE = 'Lint-like;';
/** Of `null`, and of a slot that holds nothing usable. */
export const NO_TYPE = 'Lnull;';
/** The common supertype of classes that are not at hand: the handler is trusted. */
export const UNKNOWN_CLASS = 'Lunknown-class;';

/** The primitive type of each box type. */
export const UNBOXED = new Map([...'ZBCSIJFD'].map((type) => [typeOfClass(PRIMITIVES[type]!.box), type]));

export const isIntLike = (type: string): boolean => type === INT_LIKE || (type.length === 1 && 'ZBCSI'.includes(type));

/** What indexing an array once gives. */
export function elementType(array: string): string {
  if (array[0] === '[') return array.slice(1);
  return array === UNKNOWN_CLASS ? array : NO_TYPE;
}

const NARROW_RESULTS = new Map([
  [Op.ACONST_NULL, NO_TYPE],
  [Op.INSTANCEOF, 'Z'],
  [Op.I2B, 'B'],
  [Op.I2C, 'C'],
  [Op.CALOAD, 'C'],
  [Op.I2S, 'S'],
  [Op.SALOAD, 'S'],
]);

/** The Java type of an instruction's result, given the type that the JVM sees. */
export function sourceType(insn: Insn, jvmType: string, firstOperand = NO_TYPE): string {
  if (insn.op === Op.AALOAD || insn.op === Op.BALOAD) return elementType(firstOperand);
  if (insn.op <= Op.LDC && jvmType === 'I') return INT_LIKE;
  return NARROW_RESULTS.get(insn.op) ?? jvmType;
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
