import { PRIMITIVES } from '../../classfile/descriptor.js';
import { convert, order } from '../vm/arithmetic.js';
import { inPackage, type Library, type Members, type NativeClass } from '../vm/natives.js';
import { box, Box, Opaque, primitiveText, raise, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';

const BITS: Record<string, number> = { B: 8, S: 16, I: 32, J: 64 };
const MAX_DIGITS = 400;
const DECIMAL = /^[-+]?(NaN|Infinity|(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?[fFdD]?)$/;

/** Parses as `parseInt` and its kin do, for the primitive with this descriptor. */
export function parsePrimitive(kind: string, text: string | null, radix = 10): number | bigint {
  if (kind === 'Z') return Number(text?.toLowerCase() === 'true');
  const reject = () => raise('NumberFormatException', `For input string: "${text}"`);
  if (text === null || text.length > MAX_DIGITS) return reject();
  if (!BITS[kind]) return DECIMAL.test(text.trim()) ? convert(parseFloat(text), kind) : reject();
  const digits = [...text.replace(/^[-+]/, '')].map((digit) => parseInt(digit, radix));
  if (digits.length === 0 || digits.some(Number.isNaN)) reject();
  const value = digits.reduce((sum, digit) => sum * BigInt(radix) + BigInt(digit), 0n) * (text[0] === '-' ? -1n : 1n);
  return BigInt.asIntN(BITS[kind], value) === value ? convert(value, kind) : reject();
}

type Plain = number | bigint;

export function numbers(vm: Vm, property: (key: string) => Value): Library {
  const boxClass = (kind: string, statics: Members = {}, constants: NativeClass['constants'] = {}): NativeClass => {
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
        compare: order,
        max: (a: Plain, b: Plain) => (a > b ? a : b),
        min: (a: Plain, b: Plain) => (a < b ? a : b),
        sum: (a: number, b: number) => (kind === 'I' ? (a + b) | 0 : a + b),
        ...statics,
      },
      methods: {
        'booleanValue charValue byteValue shortValue intValue longValue floatValue doubleValue': (self: Box) =>
          self.value,
        compareTo: (self: Box, other: Box) => order(self.value, other.value),
      },
    };
  };
  const is = (pattern: RegExp) => (code: number) => pattern.test(String.fromCodePoint(code));
  const recase = (change: (text: string) => string) => (code: number) =>
    change(String.fromCodePoint(code)).codePointAt(0);
  return inPackage('java/lang', {
    Boolean: boxClass(
      'Z',
      {
        getBoolean: (key: string) => parsePrimitive('Z', vm.text(property(key))),
        logicalAnd: (a: boolean, b: boolean) => a && b,
        logicalOr: (a: boolean, b: boolean) => a || b,
      },
      { TRUE: () => true, FALSE: () => false },
    ),
    Character: boxClass('C', {
      digit: (code: number, radix: number) => {
        const value = parseInt(String.fromCharCode(code), radix);
        return Number.isNaN(value) ? -1 : value;
      },
      isSpaceChar: is(/\p{Z}/u),
      isISOControl: is(/\p{Cc}/u),
      isHighSurrogate: (code: number) => code >> 10 === 0x36,
      isLowSurrogate: (code: number) => code >> 10 === 0x37,
      charCount: (code: number) => (code > 0xffff ? 2 : 1),
      isDigit: is(/\p{Nd}/u),
      'isLetter isAlphabetic': is(/\p{L}/u),
      isLetterOrDigit: is(/[\p{L}\p{Nd}]/u),
      isWhitespace: is(/[^\S\xa0\ufeff]/),
      isUpperCase: is(/\p{Lu}/u),
      isLowerCase: is(/\p{Ll}/u),
      isJavaIdentifierStart: is(/[\p{L}_$]/u),
      isJavaIdentifierPart: is(/[\p{L}\p{Nd}_$]/u),
      toLowerCase: recase((text) => text.toLowerCase()),
      toUpperCase: recase((text) => text.toUpperCase()),
    }),
    Byte: boxClass('B'),
    Short: boxClass('S'),
    Integer: boxClass('I', {
      getInteger: (key: string, fallback?: Value) =>
        property(key) === null ? fallback : parsePrimitive('I', vm.text(property(key))),
      toHexString: (value: number) => (value >>> 0).toString(16),
      signum: Math.sign,
      bitCount: (value: number) => (value >>> 0).toString(2).replaceAll('0', '').length,
      numberOfLeadingZeros: Math.clz32,
      highestOneBit: (value: number) => value && 1 << (31 - Math.clz32(value)),
      rotateLeft: (value: number, by: number) => (value << by) | (value >>> -by),
    }),
    Long: boxClass('J'),
    Float: boxClass('F', { isNaN: Number.isNaN }),
    Double: boxClass('D', { isNaN: Number.isNaN }),
    Void: { constants: { TYPE: () => vm.mirror('V') } },
    Math: {
      statics: {
        max: (a: Plain, b: Plain) => (a > b ? a : b),
        min: (a: Plain, b: Plain) => (a < b ? a : b),
        abs: (value: Plain) => (value < 0 ? -value : value),
        floor: Math.floor,
        log: Math.log,
        toIntExact: (value: bigint) => (BigInt.asIntN(32, value) === value ? value : raise('ArithmeticException')),
        ceil: Math.ceil,
        round: Math.round,
        sqrt: Math.sqrt,
        pow: Math.pow,
        random: () => new Opaque('it draws a random number with Math.random'),
      },
    },
  });
}
