import { PRIMITIVES } from '../../../classfile/descriptor.js';
import { convert, order } from '../../vm/arithmetic.js';
import { inPackage, type Library, type Members, type NativeClass } from '../../vm/natives.js';
import { box, Box, Opaque, primitiveText, raise, stop, type Value } from '../../vm/values.js';
import type { Vm } from '../../vm/vm.js';

const BITS: Record<string, number> = { B: 8, S: 16, I: 32, J: 64 };
const MAX_DIGITS = 400;
const DECIMAL = /^[-+]?(NaN|Infinity|(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?[fFdD]?)$/;

/** Parses as `parseInt` and its kin do, for the primitive with this descriptor. */
export function parsePrimitive(kind: string, text: string | null, radix = 10): number | bigint {
  if (kind === 'Z') return Number(text?.toLowerCase() === 'true');
  const reject = () => raise('NumberFormatException', `For input string: "${text}"`);
  if (text === null) return BITS[kind] ? reject() : raise('NullPointerException');
  if (text.length > MAX_DIGITS) return reject();
  if (!BITS[kind]) {
    if (/0x.*p/i.test(text)) stop('it reads a hexadecimal fraction, which is not modelled');
    return DECIMAL.test(text.trim()) ? convert(parseFloat(text), kind) : reject();
  }
  const digits = [...text.replace(/^[-+]/, '')].map((digit) => parseInt(digit, radix));
  if (digits.length === 0 || digits.some(Number.isNaN)) reject();
  const value = digits.reduce((sum, digit) => sum * BigInt(radix) + BigInt(digit), 0n) * (text[0] === '-' ? -1n : 1n);
  return BigInt.asIntN(BITS[kind], value) === value ? convert(value, kind) : reject();
}

type Plain = number | bigint;

/** As `Integer.compare` and its kin: the small types subtract, and NaN and -0.0 have a place in the order. */
function comparePrimitives(kind: string, a: Plain, b: Plain): number {
  if ('BSC'.includes(kind)) return Number(a) - Number(b);
  const [aIsNaN, bIsNaN] = [Number.isNaN(a), Number.isNaN(b)];
  if (aIsNaN || bIsNaN) return Number(aIsNaN) - Number(bIsNaN);
  return order(a, b) || Number(Object.is(b, -0)) - Number(Object.is(a, -0));
}

function max(a: Plain, b: Plain): Plain {
  if (typeof a === 'number') return Math.max(a, b as number);
  return a > b ? a : b;
}

function min(a: Plain, b: Plain): Plain {
  if (typeof a === 'number') return Math.min(a, b as number);
  return a < b ? a : b;
}

function boxClass(vm: Vm, kind: string, statics: Members = {}, constants: NativeClass['constants'] = {}): NativeClass {
  const { keyword } = PRIMITIVES[kind]!;
  const parse = (text: string | null, radix?: number) => parsePrimitive(kind, text, radix);
  return {
    constants: { TYPE: () => vm.mirror(kind), ...constants },
    statics: {
      [`valueOf(${keyword}) new(${keyword})`]: (value: Plain) => box(kind, value),
      'valueOf new': (text: string | null, radix?: number) => box(kind, parse(text, radix)),
      [`parse${keyword[0]!.toUpperCase()}${keyword.slice(1)}`]: parse,
      toString: (value: Plain) => primitiveText(kind, value),
      hashCode: (value: Plain) => box(kind, value).hash(),
      compare: (a: Plain, b: Plain) => comparePrimitives(kind, a, b),
      max,
      min,
      sum: (a: number, b: number) => (kind === 'I' ? (a + b) | 0 : a + b),
      ...statics,
    },
    methods: {
      'booleanValue charValue byteValue shortValue intValue longValue floatValue doubleValue': (self: Box) =>
        self.value,
      compareTo: (self: Box, other: Box) => comparePrimitives(kind, self.value, other.value),
    },
  };
}

/** Java's white space has four control characters more than the host's, and no space that forbids a line break. */
export function isWhitespace(code: number): boolean {
  return (code >= 0x1c && code <= 0x1f) || /[^\S\xa0\u2007\u202f\ufeff]/.test(String.fromCodePoint(code));
}

const is = (pattern: RegExp) => (code: number) => pattern.test(String.fromCodePoint(code));

/** A character whose other case is several, such as ß, stays as it is. */
const recase = (change: (text: string) => string) => (code: number) => {
  const [first, ...more] = change(String.fromCodePoint(code));
  return more.length > 0 ? code : first!.codePointAt(0);
};

const CHARACTER: Members = {
  digit: (code: number, radix: number) => {
    const value = parseInt(String.fromCharCode(code), radix);
    return Number.isNaN(value) ? -1 : value;
  },
  isSpaceChar: is(/\p{Z}/u),
  isISOControl: is(/\p{Cc}/u),
  isHighSurrogate: is(/^[\ud800-\udbff]$/),
  isLowSurrogate: is(/^[\udc00-\udfff]$/),
  charCount: (code: number) => String.fromCodePoint(code).length,
  isDigit: is(/\p{Nd}/u),
  'isLetter isAlphabetic': is(/\p{L}/u),
  isLetterOrDigit: is(/[\p{L}\p{Nd}]/u),
  isWhitespace,
  isUpperCase: is(/\p{Lu}/u),
  isLowerCase: is(/\p{Ll}/u),
  isJavaIdentifierStart: is(/[\p{L}_$]/u),
  isJavaIdentifierPart: is(/[\p{L}\p{Nd}_$]/u),
  toLowerCase: recase((text) => text.toLowerCase()),
  toUpperCase: recase((text) => text.toUpperCase()),
};

const INTEGER_BITS: Members = {
  toHexString: (value: number) => (value >>> 0).toString(16),
  signum: Math.sign,
  bitCount: (value: number) => (value >>> 0).toString(2).replaceAll('0', '').length,
  numberOfLeadingZeros: Math.clz32,
  highestOneBit: (value: number) => value && 1 << (31 - Math.clz32(value)),
  rotateLeft: (value: number, by: number) => (value << by) | (value >>> -by),
};

const MATH: Members = {
  max,
  min,
  'abs(int)': (value: number) => Math.abs(value) | 0,
  'abs(long)': (value: bigint) => (value < 0 ? -value : value),
  abs: Math.abs,
  floor: Math.floor,
  log: Math.log,
  toIntExact: (value: bigint) => (BigInt.asIntN(32, value) === value ? value : raise('ArithmeticException')),
  ceil: Math.ceil,
  round: Math.round,
  sqrt: Math.sqrt,
  pow: Math.pow,
  random: () => new Opaque('it draws a random number with Math.random'),
};

/** `Integer.getInteger` takes hexadecimal and octal too. Undefined for a text that is no int. */
function decodeInt(text: string): number | undefined {
  const [, sign, hex, octal, decimal] = /^([-+]?)(?:(?:0x|#)([\da-f]+)|0([0-7]*)|([1-9]\d*))$/i.exec(text) ?? [];
  if (sign === undefined) return undefined;
  const value = Number(`${sign}1`) * Number(decimal ?? (hex ? `0x${hex}` : `0o0${octal}`));
  return value === (value | 0) ? value | 0 : undefined;
}

export function numbers(vm: Vm, property: (key: string) => Value): Library {
  const booleans: Members = {
    getBoolean: (key: string) => parsePrimitive('Z', vm.text(property(key))),
    logicalAnd: (a: boolean, b: boolean) => a && b,
    logicalOr: (a: boolean, b: boolean) => a || b,
  };
  const getInteger = (key: string, fallback?: Value) => decodeInt(vm.text(property(key))) ?? fallback;
  return inPackage('java/lang', {
    Boolean: boxClass(vm, 'Z', booleans, { TRUE: () => true, FALSE: () => false }),
    Character: boxClass(vm, 'C', CHARACTER),
    Byte: boxClass(vm, 'B'),
    Short: boxClass(vm, 'S'),
    Integer: boxClass(vm, 'I', { ...INTEGER_BITS, getInteger }),
    Long: boxClass(vm, 'J'),
    Float: boxClass(vm, 'F', { isNaN: Number.isNaN }),
    Double: boxClass(vm, 'D', { isNaN: Number.isNaN }),
    Void: { constants: { TYPE: () => vm.mirror('V') } },
    Math: { statics: MATH },
  });
}
