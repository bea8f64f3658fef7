import * as Op from '../../classfile/opcodes.js';
import { raise } from './values.js';

/** An instruction that computes one value: the descriptors of its operands and result, and the function. */
export interface Operation {
  left: string;
  right: string | undefined;
  result: string;
  compute: (left: never, right: never) => number | bigint;
}

export const OPERATIONS: (Operation | undefined)[] = [];

function define(op: number, types: string, compute: Operation['compute']): void {
  OPERATIONS[op] = { left: types[0]!, right: types.length > 2 ? types[1] : undefined, result: types.at(-1)!, compute };
}

const long = (value: bigint) => BigInt.asIntN(64, value);
const divisor = <T>(value: T): T => value || raise('ArithmeticException', '/ by zero');

const toInt = (value: number): number => Math.max(-0x80000000, Math.min(0x7fffffff, value)) | 0;

function toLong(value: number): bigint {
  if (Number.isNaN(value)) return 0n;
  return value >= 2 ** 63 ? 2n ** 63n - 1n : BigInt(Math.trunc(Math.max(value, -(2 ** 63))));
}

export const order = <T>(left: T, right: T): number => Number(left > right) - Number(left < right);

// In each group the opcodes for int, long, float and double follow one another.
const GROUPS: [number, (a: number, b: number) => number, (a: bigint, b: bigint) => bigint][] = [
  [Op.IADD, (a, b) => a + b, (a, b) => a + b],
  [Op.ISUB, (a, b) => a - b, (a, b) => a - b],
  [Op.IMUL, (a, b) => a * b, (a, b) => a * b],
  [Op.IDIV, (a, b) => a / b, (a, b) => a / divisor(b)],
  [Op.IREM, (a, b) => a % b, (a, b) => a % divisor(b)],
];
for (const [op, real, whole] of GROUPS) {
  const divides = op >= Op.IDIV;
  define(op, 'III', op === Op.IMUL ? Math.imul : (a: number, b: number) => real(a, divides ? divisor(b) : b) | 0);
  define(op + 1, 'JJJ', (a: bigint, b: bigint) => long(whole(a, b)));
  define(op + 2, 'FFF', (a: number, b: number) => Math.fround(real(a, b)));
  define(op + 3, 'DDD', real);
}

define(Op.INEG, 'II', (a: number) => -a | 0);
define(Op.LNEG, 'JJ', (a: bigint) => long(-a));
define(Op.FNEG, 'FF', (a: number) => -a);
define(Op.DNEG, 'DD', (a: number) => -a);
define(Op.ISHL, 'III', (a: number, b: number) => a << b);
define(Op.ISHR, 'III', (a: number, b: number) => a >> b);
define(Op.IUSHR, 'III', (a: number, b: number) => (a >>> b) | 0);
define(Op.LSHL, 'JIJ', (a: bigint, b: number) => long(a << BigInt(b & 63)));
define(Op.LSHR, 'JIJ', (a: bigint, b: number) => a >> BigInt(b & 63));
define(Op.LUSHR, 'JIJ', (a: bigint, b: number) => long(BigInt.asUintN(64, a) >> BigInt(b & 63)));
define(Op.IAND, 'III', (a: number, b: number) => a & b);
define(Op.IOR, 'III', (a: number, b: number) => a | b);
define(Op.IXOR, 'III', (a: number, b: number) => a ^ b);
define(Op.LAND, 'JJJ', (a: bigint, b: bigint) => a & b);
define(Op.LOR, 'JJJ', (a: bigint, b: bigint) => a | b);
define(Op.LXOR, 'JJJ', (a: bigint, b: bigint) => a ^ b);
define(Op.LCMP, 'JJI', order);

/** Converts between primitive types as a cast does. */
export function convert(value: number | bigint, to: string): number | bigint {
  if (to === 'J') return typeof value === 'bigint' ? long(value) : toLong(value);
  if (to === 'F') return Math.fround(Number(value));
  if (to === 'D') return Number(value);
  const int = typeof value === 'bigint' ? Number(BigInt.asIntN(32, value)) : toInt(value);
  if (to === 'B') return (int << 24) >> 24;
  if (to === 'S') return (int << 16) >> 16;
  return to === 'C' ? int & 0xffff : int;
}

// The conversions from I2L to I2S, in the order of their opcodes.
['IJ', 'IF', 'ID', 'JI', 'JF', 'JD', 'FI', 'FJ', 'FD', 'DI', 'DJ', 'DF', 'IB', 'IC', 'IS'].forEach((types, i) => {
  define(Op.I2L + i, types, (value: number | bigint) => convert(value, types[1]!));
});

// FCMPL, FCMPG, DCMPL and DCMPG.
['FFI', 'FFI', 'DDI', 'DDI'].forEach((types, i) => {
  const unordered = i % 2 === 0 ? -1 : 1;
  define(Op.FCMPL + i, types, (a: number, b: number) => (Number.isNaN(a) || Number.isNaN(b) ? unordered : order(a, b)));
});

/** The conditions of IFEQ to IFLE, and of IF_ICMPEQ to IF_ICMPLE. */
export const CONDITIONS: readonly ((a: number, b: number) => boolean)[] = [
  (a, b) => a === b,
  (a, b) => a !== b,
  (a, b) => a < b,
  (a, b) => a >= b,
  (a, b) => a > b,
  (a, b) => a <= b,
];
