import { annotationsOf, booleanOf, numberOf, stringOf, stringsOf } from '../../classfile/annotations.js';
import { classOfType, javaType, slashed } from '../../classfile/descriptor.js';
import type { Insn } from '../../classfile/insn.js';
import type { Annotation } from '../../classfile/model.js';
import * as Op from '../../classfile/opcodes.js';
import { invalidInjector } from '../injection/fault.js';
import type { Handler } from '../injection/handler.js';
import { constantOf, javaConstant, typeOfConstant, type ConstantValue } from './constant-value.js';
import { atOrdinal, type Finder, type Point, type PointKind, type PointSpec } from './point.js';

/** What a `@Constant` or an `@At("CONSTANT")` asks for. */
export interface ConstantQuery {
  /** Mixin allows one. `nullValue = false` counts as a value that nothing matches. */
  values: (ConstantValue | undefined)[];
  /** The jumps that stand for a comparison with zero. */
  zeroJumps: number[];
  ordinal: number;
}

const NULL: ConstantValue = { type: 'null', value: null };

const ZERO_CONDITIONS: Record<string, number[]> = {
  LESS_THAN_ZERO: [Op.IFLT, Op.IFGE],
  GREATER_THAN_OR_EQUAL_TO_ZERO: [Op.IFLT, Op.IFGE],
  LESS_THAN_OR_EQUAL_TO_ZERO: [Op.IFLE, Op.IFGT],
  GREATER_THAN_ZERO: [Op.IFLE, Op.IFGT],
};

export function queryOfAnnotation(annotation: Annotation | undefined): ConstantQuery {
  const values: ConstantQuery['values'] = [];
  const isNull = booleanOf(annotation, 'nullValue');
  if (isNull !== undefined) values.push(isNull ? NULL : undefined);
  for (const type of ['int', 'float', 'double'] as const) {
    const value = numberOf(annotation, `${type}Value`);
    if (value !== undefined) values.push({ type, value });
  }
  const long = annotation?.values.get('longValue');
  if (long?.tag === 'J') values.push({ type: 'long', value: long.value });
  const [string, type] = [stringOf(annotation, 'stringValue'), stringOf(annotation, 'classValue')];
  if (string !== undefined) values.push({ type: 'string', value: string });
  if (type !== undefined) values.push({ type: 'class', value: classOfType(type) });
  const zeroJumps = stringsOf(annotation, 'expandZeroConditions').flatMap((name) => ZERO_CONDITIONS[name] ?? []);
  return { values, zeroJumps, ordinal: numberOf(annotation, 'ordinal') ?? -1 };
}

export function queryOfSpec({ args, ordinal }: PointSpec): ConstantQuery {
  const values: ConstantQuery['values'] = [];
  const [isNull, string, type] = ['nullValue', 'stringValue', 'classValue'].map((name) => args.get(name));
  const [int, long] = [parseInteger(args.get('intValue'), 32), parseInteger(args.get('longValue'), 64)];
  const [float, double] = [parseDecimal(args.get('floatValue')), parseDecimal(args.get('doubleValue'))];
  if (isNull !== undefined) values.push(isNull.toLowerCase() === 'true' ? NULL : undefined);
  if (int !== undefined) values.push({ type: 'int', value: Number(int) });
  if (long !== undefined) values.push({ type: 'long', value: long });
  if (float !== undefined) values.push({ type: 'float', value: Math.fround(float) });
  if (double !== undefined) values.push({ type: 'double', value: double });
  if (string !== undefined) values.push({ type: 'string', value: string });
  if (type !== undefined) values.push({ type: 'class', value: slashed(type) });
  const conditions = args.get('expandZeroConditions')?.toUpperCase() ?? '';
  const zeroJumps = Object.entries(ZERO_CONDITIONS).flatMap(([name, ops]) => (conditions.includes(name) ? ops : []));
  return { values, zeroJumps, ordinal };
}

function parseInteger(text: string | undefined, bits: number): bigint | undefined {
  if (text === undefined || !/^-?\d+$/.test(text)) return undefined;
  return BigInt.asIntN(bits, BigInt(text)) === BigInt(text) ? BigInt(text) : undefined;
}

function parseDecimal(text = ''): number | undefined {
  const isDecimal = /^[+-]?(NaN|Infinity|(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?[fFdD]?)$/.test(text);
  return isDecimal ? parseFloat(text) : undefined;
}

export const constantAt: PointKind = (spec) => {
  const query = queryOfSpec(spec);
  if (query.values.length === 0) throw invalidInjector('uses CONSTANT without a value that Mixin can read');
  return constantFinder(query, 'V');
};

/** The point of one `@Constant`. Without a value, or without the annotation, it finds those of the handler's type. */
export function constantPoint(annotation: Annotation | undefined, handler: Handler): Point {
  const query = queryOfAnnotation(annotation);
  const finder = constantFinder(query, handler.result);
  return { finder, slice: stringOf(annotation, 'slice') ?? '', spoilsAnnotation: query.zeroJumps.length > 0 };
}

/** An injector's `constant` annotations. Where it has none, the one entry is undefined. */
export function constantAnnotations(injector: Annotation): (Annotation | undefined)[] {
  const annotations = annotationsOf(injector, 'constant');
  return annotations.length > 0 ? annotations : [undefined];
}

function constantFinder({ values, zeroJumps, ordinal }: ConstantQuery, type: string): Finder {
  if (values.length > 1) throw invalidInjector('gives one constant several values');
  const [wanted] = values;
  const isWanted = (insn: Insn): boolean => {
    const constant = constantOf(insn);
    if (!constant) return false;
    if (values.length === 0) return typeOfConstant(constant) === type;
    return constant.type === wanted?.type && Object.is(constant.value, wanted.value);
  };
  const isZero = wanted?.type === 'int' && wanted.value === 0;
  const isComparison = (insn: Insn): boolean =>
    zeroJumps.includes(insn.op) ? !followsWideComparison(insn) : isZero && isWanted(insn);
  const matches = zeroJumps.length > 0 ? isComparison : isWanted;
  const constant = wanted ? `constant ${javaConstant(wanted)}` : `${javaType(type)} constant`;
  return {
    sought: () => (zeroJumps.length > 0 ? 'such comparison with 0' : constant),
    find: ({ insns }) => atOrdinal(insns.filter(matches), ordinal),
  };
}

/** The jump after a comparison of longs or floats tests that result, and no zero in the source. */
function followsWideComparison(jump: Insn): boolean {
  let previous = jump.prev;
  while (previous?.kind === 'label' || previous?.kind === 'frame') previous = previous.prev;
  return previous !== undefined && previous.op >= Op.LCMP && previous.op <= Op.DCMPG;
}
