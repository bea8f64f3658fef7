import { dimensionsOf, elementOf, typeOfClass } from '../../classfile/descriptor.js';
import { isArrayLoad, isArrayStore } from '../../classfile/insn.js';
import * as Op from '../../classfile/opcodes.js';
import { invalidInjector } from '../injection/fault.js';
import { shortestFloat } from '../points/constant-value.js';
import { comparisonOf } from './comparison.js';
import type { Definitions } from './definitions.js';
import type { ArithmeticOperator, Pattern, TypeName } from './pattern.js';
import { isThis } from './source-forms.js';
import { INT_LIKE, UNBOXED } from './value-types.js';
import { literalOf, type Concatenation, type Value } from './value.js';

type PatternOf<Kind> = Pattern & { kind: Kind };

/** Told of each `@(...)` as soon as it matches, even if the rest of the expression then does not. */
type CaptureSink = (pattern: Pattern, value: Value, isUnfinishedText: boolean) => void;

/** The opcode for ints, and how many follow it for the other types. */
const ARITHMETIC: Record<ArithmeticOperator, [first: number, others: number]> = {
  '+': [Op.IADD, 3],
  '-': [Op.ISUB, 3],
  '*': [Op.IMUL, 3],
  '/': [Op.IDIV, 3],
  '%': [Op.IREM, 3],
  '<<': [Op.ISHL, 1],
  '>>': [Op.ISHR, 1],
  '>>>': [Op.IUSHR, 1],
  '&': [Op.IAND, 1],
  '|': [Op.IOR, 1],
  '^': [Op.IXOR, 1],
};
const MINUS_ONE: Pattern = { kind: 'int', value: -1n, inputs: [] };

const between = (op: number, first: number, last: number): boolean => op >= first && op <= last;

function computes(operator: ArithmeticOperator, { op }: Value): boolean {
  const [first, others] = ARITHMETIC[operator];
  return between(op, first, first + others);
}

export class Matcher {
  constructor(
    private readonly definitions: Definitions,
    private readonly isStatic: boolean,
    private readonly capture: CaptureSink,
  ) {}

  matches(pattern: Pattern, value: Value, isUnfinishedText = false): boolean {
    if (pattern.kind === 'wildcard') return true;
    if (!value.insn) return false;
    const { inputs } = pattern;
    switch (pattern.kind) {
      case 'capture':
        if (!this.matches(inputs[0]!, value, isUnfinishedText)) return false;
        this.capture(inputs[0]!, value, isUnfinishedText);
        return true;
      case 'arithmetic':
        if (pattern.operator === '+' && value.concatenation) return this.concatenates(pattern, value.concatenation);
        return computes(pattern.operator, value) && this.allMatch(inputs, value);
      case 'negate':
      case 'complement':
        // MixinExtras lets `-x` match `~x` too.
        if (pattern.kind === 'negate' && between(value.op, Op.INEG, Op.DNEG)) return this.allMatch(inputs, value);
        return computes('^', value) && this.allMatch([...inputs, MINUS_ONE], value);
      case 'bound-reference':
        return this.isSameOperation(pattern, value) && this.matches(inputs[0]!, value.inputs[0]!);
      case 'free-reference':
        return this.isSameOperation(pattern, value);
      default:
        return this.isSameOperation(pattern, value) && this.allMatch(inputs, value);
    }
  }

  private allMatch(patterns: readonly Pattern[], { inputs }: Value): boolean {
    return patterns.length === inputs.length && patterns.every((input, index) => this.matches(input, inputs[index]!));
  }

  private concatenates({ inputs }: Pattern, { step, first }: Concatenation): boolean {
    const [left, right] = inputs as [Pattern, Pattern];
    const [sofar, operand] = step.inputs;
    if (!sofar || !operand) {
      const detail = 'has a + in its expression, and MixinExtras fails on the "" + x in that method';
      throw invalidInjector(detail);
    }
    if (!this.matches(right, operand)) return false;
    if (first) return this.matches(left, first);
    let inner = left;
    while (inner.kind === 'capture') inner = inner.inputs[0]!;
    const continues = inner.kind === 'wildcard' || (inner.kind === 'arithmetic' && inner.operator === '+');
    return continues && this.matches(left, sofar, true);
  }

  /** Whether a value is what the pattern says, whatever its operands are. */
  private isSameOperation(pattern: Pattern, value: Value): boolean {
    const { op } = value;
    if ('name' in pattern) return usesMember(pattern.kind, value) && this.definitions.isMember(pattern.name, value);
    if ('type' in pattern) return this.usesType(pattern, value);
    if ('value' in pattern) return isLiteral(pattern, value);
    switch (pattern.kind) {
      case 'comparison':
        return comparisonOf(pattern.operator, value) !== undefined;
      case 'this':
        return isThis(value, this.isStatic);
      case 'null':
        return op === Op.ACONST_NULL;
      case 'element':
        return isArrayLoad(value);
      case 'assign-element':
        return isArrayStore(value);
      case 'return':
        return between(op, Op.IRETURN, Op.ARETURN);
      default:
        return op === Op.ATHROW;
    }
  }

  private usesType(pattern: Pattern & { type: TypeName }, value: Value): boolean {
    if (pattern.kind !== 'new-array') {
      const type = typeNamedBy(pattern.kind, value);
      return type !== undefined && this.definitions.isType(pattern.type, type);
    }
    const creates = value.op === Op.NEWARRAY || value.op === Op.ANEWARRAY || value.op === Op.MULTIANEWARRAY;
    if (!creates || value.lastStore) return false;
    const { name, dimensions } = pattern.type;
    if (dimensionsOf(value.type) < dimensions + pattern.inputs.length) return false;
    return this.definitions.isType({ name, dimensions: 0 }, elementOf(value.type));
  }
}

function usesMember(kind: Pattern['kind'], { op, call, reference }: Value): boolean {
  switch (kind) {
    case 'variable':
      return between(op, Op.ILOAD, Op.ALOAD) || op === Op.GETSTATIC;
    case 'assign-variable':
      return between(op, Op.ISTORE, Op.ASTORE) || op === Op.PUTSTATIC;
    case 'field':
      return op === Op.GETFIELD || op === Op.ARRAYLENGTH;
    case 'assign-field':
      return op === Op.PUTFIELD;
    default:
      return kind === (call ?? reference?.kind);
  }
}

function typeNamedBy(kind: Pattern['kind'], value: Value): string | undefined {
  const { insn, op, type, reference } = value;
  switch (kind) {
    case 'cast':
      return op === Op.CHECKCAST || between(op, Op.I2L, Op.I2S) ? type : undefined;
    case 'instanceof':
      return insn?.kind === 'type' && op === Op.INSTANCEOF ? typeOfClass(insn.type) : undefined;
    case 'new':
      return value.init && type;
    case 'array-literal':
      return value.lastStore && type.slice(1);
    case 'constructor-reference':
      return reference?.kind === kind ? typeOfClass(reference.handle.owner) : undefined;
    default:
      return classLiteral(value);
  }
}

/** `int.class` compiles to `Integer.TYPE`. */
function classLiteral(value: Value): string | undefined {
  const { insn } = value;
  if (insn?.kind === 'field' && insn.op === Op.GETSTATIC && insn.name === 'TYPE') {
    return UNBOXED.get(typeOfClass(insn.owner));
  }
  const constant = literalOf(value);
  return constant?.type === 'class' ? typeOfClass(constant.value) : undefined;
}

function isLiteral(pattern: PatternOf<'int' | 'decimal' | 'boolean' | 'string'>, value: Value): boolean {
  const constant = literalOf(value);
  const isSmall = (number: number): boolean => value.type === INT_LIKE && constant?.value === number;
  switch (pattern.kind) {
    case 'int':
      return (constant?.type === 'int' || constant?.type === 'long') && BigInt(constant.value) === pattern.value;
    case 'decimal':
      if (constant?.type === 'float') return Object.is(shortestFloat(constant.value), pattern.value);
      return constant?.type === 'double' && Object.is(constant.value, pattern.value);
    case 'boolean':
      return isSmall(Number(pattern.value));
    case 'string':
      if (constant?.type === 'string') return constant.value === pattern.value;
      return pattern.value.length === 1 && isSmall(pattern.value.charCodeAt(0));
  }
}
