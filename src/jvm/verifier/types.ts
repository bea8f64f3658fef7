import { classOfType, dotted, javaType, methodType, OBJECT as OBJECT_NAME } from '../../classfile/descriptor.js';
import { reject } from './rejection.js';

// Verification types (JVMS 4.10.1.2) as small integers, so that frames are arrays of numbers.
// The first seven are their tags in a stack map. A long or double fills two slots, on the stack too.
// Import as `import * as T`.

export type Type = number;

export const TOP = 0;
export const INT = 1;
export const FLOAT = 2;
export const DOUBLE = 3;
export const LONG = 4;
export const NULL = 5;
export const UNINITIALIZED_THIS = 6;
/** The second slot of a long or double. */
export const SECOND_HALF = 7;
export const VOID = 8;
const FIRST_NAMED = 9;
/** Below zero come objects awaiting their constructor, and from here down return addresses, each by code offset. */
const FIRST_ADDRESS = -0x10001;

const names: string[] = [];
const namedTypes = new Map<string, Type>();

export const isWide = (type: Type): boolean => type === LONG || type === DOUBLE;
export const isNamed = (type: Type): boolean => type >= FIRST_NAMED;
export const nameOf = (type: Type): string => names[type - FIRST_NAMED]!;
export const isArray = (type: Type): boolean => isNamed(type) && nameOf(type)[0] === '[';

export const uninitialized = (offsetOfNew: number): Type => -1 - offsetOfNew;
export const offsetOfNew = (type: Type): number => -1 - type;
/** The result of a NEW whose constructor has not run. */
export const isNew = (type: Type): boolean => type < 0 && type > FIRST_ADDRESS;
export const isUninitialized = (type: Type): boolean => type === UNINITIALIZED_THIS || isNew(type);
export const isReference = (type: Type): boolean => isNamed(type) || type === NULL || isUninitialized(type);

export const returnAddress = (offset: number): Type => FIRST_ADDRESS - offset;
export const offsetOfAddress = (type: Type): number => FIRST_ADDRESS - type;
export const isReturnAddress = (type: Type): boolean => type <= FIRST_ADDRESS;

/** The slots that values of these types fill. */
export function inSlots(types: readonly Type[]): Type[] {
  const slots: Type[] = [];
  for (const type of types) {
    slots.push(type);
    if (isWide(type)) slots.push(SECOND_HALF);
  }
  return slots;
}

const CLASS_NAME = '[^.;[/]+(?:/[^.;[/]+)*';
const FIELD_TYPE = `\\[{0,255}(?:[ZBCSIJFD]|L${CLASS_NAME};)`;
const CLASS_OR_ARRAY = new RegExp(`^(?:${CLASS_NAME}|(?=\\[)${FIELD_TYPE})$`);
const FIELD_DESCRIPTOR = new RegExp(`^${FIELD_TYPE}$`);
const METHOD_DESCRIPTOR = new RegExp(`^\\((?:${FIELD_TYPE})*\\)(?:V|${FIELD_TYPE})$`);

/** The type of an internal name or array descriptor. */
export function named(name: string): Type {
  let type = namedTypes.get(name);
  if (type === undefined) {
    if (!CLASS_OR_ARRAY.test(name)) reject(`"${name}" is not a legal name for a class`);
    namedTypes.set(name, (type = FIRST_NAMED + names.push(name) - 1));
  }
  return type;
}

export const OBJECT = named(OBJECT_NAME);
export const THROWABLE = named('java/lang/Throwable');

const fieldTypes = new Map<string, Type>(
  Object.entries({ Z: INT, B: INT, C: INT, S: INT, I: INT, J: LONG, F: FLOAT, D: DOUBLE }),
);

export function ofDescriptor(desc: string): Type {
  let type = fieldTypes.get(desc);
  if (type === undefined) {
    if (!FIELD_DESCRIPTOR.test(desc)) reject(`"${desc}" is not a legal type for a value`);
    fieldTypes.set(desc, (type = named(classOfType(desc))));
  }
  return type;
}

/** The elements of an array of references. Undefined for any other type. */
export function componentOf(type: Type): Type | undefined {
  return isArray(type) && nameOf(type).length > 2 ? ofDescriptor(nameOf(type).slice(1)) : undefined;
}

export interface Signature {
  readonly parameters: readonly Type[];
  readonly result: Type;
  readonly slots: number;
}

const signatures = new Map<string, Signature>();

export function signatureOf(desc: string): Signature {
  let signature = signatures.get(desc);
  if (!signature) {
    if (!METHOD_DESCRIPTOR.test(desc)) reject(`"${desc}" is not a legal descriptor for a method`);
    const { parameters, result, slots } = methodType(desc);
    signature = {
      parameters: parameters.map(ofDescriptor),
      result: result === 'V' ? VOID : ofDescriptor(result),
      slots,
    };
    signatures.set(desc, signature);
  }
  return signature;
}

const DESCRIPTIONS = [
  'no usable value',
  'an int',
  'a float',
  'a double',
  'a long',
  'null',
  '"this" before its super constructor has run',
  'half of a long or double',
  'nothing',
];

export function describe(type: Type): string {
  if (isReturnAddress(type)) return 'a return address';
  if (isNew(type)) return 'an object whose constructor has not run';
  if (!isNamed(type)) return DESCRIPTIONS[type]!;
  return `a value of type ${isArray(type) ? javaType(nameOf(type)) : dotted(nameOf(type))}`;
}
