import * as Op from './opcodes.js';

// Types are plain descriptor strings: `I`, `[J`, `Ljava/lang/String;`. Class names are internal: `java/lang/String`.

export const OBJECT = 'java/lang/Object';
export const OBJECT_TYPE = 'Ljava/lang/Object;';
export const STRING_TYPE = 'Ljava/lang/String;';

export interface NameAndType {
  name: string;
  desc: string;
}

/** `name(desc)` for a method, `name:desc` for a field. */
export const memberKey = ({ name, desc }: NameAndType): string => (desc[0] === '(' ? name + desc : `${name}:${desc}`);

export interface MethodType {
  readonly parameters: readonly string[];
  readonly result: string;
  /** Slots that the parameters take, without `this`. */
  readonly slots: number;
}

const FIELD_TYPE = /\[*(?:[ZBCSIJFD]|L[^;]+;)/g;
const METHOD_DESCRIPTOR = new RegExp(`^\\((?:${FIELD_TYPE.source})*\\)(?:V|${FIELD_TYPE.source})$`);
const methodTypes = new Map<string, MethodType>();

export const isMethodDescriptor = (text: string): boolean => METHOD_DESCRIPTOR.test(text);

export function methodType(desc: string): MethodType {
  let type = methodTypes.get(desc);
  if (!type) {
    const close = desc.lastIndexOf(')');
    const parameters = desc.slice(1, close).match(FIELD_TYPE) ?? [];
    type = { parameters, result: desc.slice(close + 1), slots: slotsOf(parameters) };
    methodTypes.set(desc, type);
  }
  return type;
}

export const methodDescriptor = (parameters: readonly string[], result: string): string =>
  `(${parameters.join('')})${result}`;

/** How many slots a value of this type fills. */
export function sizeOf(type: string): number {
  if (type === 'J' || type === 'D') return 2;
  return type === 'V' ? 0 : 1;
}

export const slotsOf = (types: readonly string[]): number => types.reduce((sum, type) => sum + sizeOf(type), 0);
export const isReference = (type: string): boolean => type.length > 1;
export const dimensionsOf = (type: string): number => type.lastIndexOf('[') + 1;
/** The type under all of an array's dimensions. */
export const elementOf = (type: string): string => type.slice(dimensionsOf(type));

/** Gives the same string each time, which is much quicker to compare and to look up than an equal one. */
function remembering(convert: (text: string) => string): (text: string) => string {
  const known = new Map<string, string>();
  return (text) => {
    let converted = known.get(text);
    if (converted === undefined) known.set(text, (converted = convert(text)));
    return converted;
  };
}

/** The descriptor of a class or array, given as instructions name it. */
export const typeOfClass = remembering((name) => (name[0] === '[' ? name : `L${name};`));
/** How instructions name a reference type: the inverse of `typeOfClass`. */
export const classOfType = remembering((type) => (type[0] === 'L' ? type.slice(1, -1) : type));

const CLASS_IN_DESCRIPTOR = /L[^;]+;/g;

/** The classes that a field or method descriptor mentions. */
export const classesIn = (desc: string): string[] => desc.match(CLASS_IN_DESCRIPTOR)?.map(classOfType) ?? [];

export const withClassesRenamed = (desc: string, rename: (name: string) => string): string =>
  desc.replace(CLASS_IN_DESCRIPTOR, (type) => `L${rename(classOfType(type))};`);

export const dotted = remembering((name) => name.replaceAll('/', '.'));
export const slashed = (name: string): string => name.replaceAll('.', '/');
export const packageOf = (name: string): string => name.slice(0, Math.max(0, name.lastIndexOf('/')));

export function loadOpcode(type: string): number {
  if (isReference(type)) return Op.ALOAD;
  if (type === 'J') return Op.LLOAD;
  if (type === 'F') return Op.FLOAD;
  return type === 'D' ? Op.DLOAD : Op.ILOAD;
}

/** Loads, stores and returns each have their five types in the same order. */
const opcodeOffset = (type: string): number => loadOpcode(type) - Op.ILOAD;

export const storeOpcode = (type: string): number => Op.ISTORE + opcodeOffset(type);
export const returnOpcode = (type: string): number => (type === 'V' ? Op.RETURN : Op.IRETURN + opcodeOffset(type));

interface Primitive {
  keyword: string;
  box: string;
}

export const PRIMITIVES: Readonly<Record<string, Primitive>> = {
  Z: { keyword: 'boolean', box: 'java/lang/Boolean' },
  B: { keyword: 'byte', box: 'java/lang/Byte' },
  C: { keyword: 'char', box: 'java/lang/Character' },
  S: { keyword: 'short', box: 'java/lang/Short' },
  I: { keyword: 'int', box: 'java/lang/Integer' },
  J: { keyword: 'long', box: 'java/lang/Long' },
  F: { keyword: 'float', box: 'java/lang/Float' },
  D: { keyword: 'double', box: 'java/lang/Double' },
  V: { keyword: 'void', box: 'java/lang/Void' },
};

/** A class without its package, from an internal or dotted name. */
export const simpleName = (name: string): string =>
  name.slice(Math.max(name.lastIndexOf('/'), name.lastIndexOf('.')) + 1);

/** A type as Java source would write it, without packages: `String[]`. */
export function javaType(type: string): string {
  if (type[0] === '[') return `${javaType(type.slice(1))}[]`;
  return PRIMITIVES[type]?.keyword ?? simpleName(classOfType(type));
}

/** As `javaType`, with packages: `java.lang.String[]`. */
export function qualifiedType(type: string): string {
  if (type[0] === '[') return `${qualifiedType(type.slice(1))}[]`;
  return PRIMITIVES[type]?.keyword ?? dotted(classOfType(type));
}

/** A member as Java source would write it: `Furnace.fuel(int)`, `Furnace.heat`, `new Furnace(int)`. */
export function javaMember(owner: string | undefined, name: string, desc?: string): string {
  const parameters = desc?.startsWith('(') ? `(${methodType(desc).parameters.map(javaType).join(', ')})` : '';
  if (owner === undefined) return name + parameters;
  if (name === '<init>') return `new ${simpleName(owner)}${parameters}`;
  if (name === '<clinit>') return `the static initialiser of ${simpleName(owner)}`;
  return `${simpleName(owner)}.${name}${parameters}`;
}
