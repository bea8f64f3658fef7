import { javaType, methodType, OBJECT_TYPE, STRING_TYPE, typeOfClass } from '../../classfile/descriptor.js';
import type { Constant, IndyInsn, Insn } from '../../classfile/insn.js';
import * as make from '../../classfile/make.js';
import * as Op from '../../classfile/opcodes.js';
import { loadAll, storeAll } from '../../classfile/snippets.js';
import { constantType } from '../../jvm/effects.js';
import { invalidInjector } from '../injection/fault.js';
import { Compound, spellOut } from './compound.js';
import { callSignature, STRING_BUILDER } from './source-forms.js';
import type { Value, ValueGraph } from './value.js';

const BUILDER_TYPE = typeOfClass(STRING_BUILDER);
const VALUE_OF = `java/lang/String.valueOf(${OBJECT_TYPE})${STRING_TYPE}`;
const [ARGUMENT, POOLED] = ['\u0001', '\u0002'];

interface Operand {
  /** Undefined for the next argument of the instruction. */
  constant: Insn | undefined;
  type: string;
  append: Insn;
}

/** `a + b + c` as Java 9 and later compile it: one invokedynamic with a recipe that holds the constants. */
export function dynamicConcatenation(text: Value, graph: ValueGraph): void {
  const { insn } = text;
  const operands = insn?.kind === 'indy' && operandsOf(insn);
  if (!operands || operands.length === 0) return;
  const finish = make.call(Op.INVOKEVIRTUAL, STRING_BUILDER, 'toString', `()${STRING_TYPE}`);
  const compound = new Compound(insn, 'a string concatenation', (target, node, claimed) => {
    if (claimed.every((part) => part === finish)) return new Map([[finish, node.current]]);
    const { parameters } = methodType(insn.desc);
    checkAppendable(parameters);
    return spellOut(target, node, [...appendAll(operands, parameters, target.allocate(parameters)), finish]);
  });

  const inputs = text.inputs.map((input) => withoutValueOf(input, graph));
  const [first, ...rest] = operands.map(({ constant, type }) =>
    constant ? compound.part(constant, type) : inputs.shift()!,
  );
  graph.add(...[first!, ...rest].filter((operand) => operand.compound === compound));
  text.concatenation = { step: text, first, unfinished: false };
  let sofar = first!;
  rest.forEach((operand, index) => {
    const unfinished = index < rest.length - 1;
    const step = unfinished ? compound.part(operands[index + 1]!.append, BUILDER_TYPE, [sofar, operand]) : text;
    if (!unfinished) compound.recast(text, finish, [sofar, operand]);
    // The calls on the builder are not in the class, so no pattern may take them for calls.
    step.op = Op.NOP;
    step.concatenation = { step, first: index === 0 ? first : undefined, unfinished };
    graph.add((sofar = step));
  });
}

function operandsOf({ bootstrap: { handle, args }, desc }: IndyInsn): Operand[] | undefined {
  if (handle.owner !== 'java/lang/invoke/StringConcatFactory') return undefined;
  const types = [...methodType(desc).parameters];
  const [recipe, ...pooled] = args;
  const pieces = recipe?.type === 'string' ? splitRecipe(recipe.value) : types.map(() => ARGUMENT);
  const count = (tag: string): number => pieces.filter((piece) => piece === tag).length;
  if (count(ARGUMENT) !== types.length || count(POOLED) > pooled.length) return undefined;
  return pieces.map((piece) => {
    if (piece === ARGUMENT) return operand(undefined, types.shift()!);
    const constant: Constant = piece === POOLED ? pooled.shift()! : { type: 'string', value: piece };
    return operand(make.ldc(constant), constantType(constant));
  });
}

const splitRecipe = (recipe: string): string[] => recipe.split(new RegExp(`([${ARGUMENT}${POOLED}])`)).filter(Boolean);

function operand(constant: Insn | undefined, type: string): Operand {
  const desc = `(${type[0] === 'L' ? OBJECT_TYPE : type})${BUILDER_TYPE}`;
  return { constant, type, append: make.call(Op.INVOKEVIRTUAL, STRING_BUILDER, 'append', desc) };
}

/** Newer compilers turn each object into a string as soon as it is evaluated. */
function withoutValueOf(input: Value, graph: ValueGraph): Value {
  if (callSignature(input.insn) !== VALUE_OF) return input;
  graph.hide(input);
  return input.inputs[0]!;
}

/** MixinExtras appends each operand by its exact type, and StringBuilder has no method for some. */
function checkAppendable(types: readonly string[]): void {
  const type = types.find((type) => type === 'B' || type === 'S' || (type[0] === '[' && type !== '[C'));
  if (!type) return;
  const detail = `targets a part of a concatenation with a ${javaType(type)} in it, which MixinExtras turns into code that throws`;
  throw invalidInjector(detail, { fatal: true, isInPatchedCode: true });
}

function appendAll(operands: readonly Operand[], parameters: readonly string[], slot: number): Insn[] {
  const loads = loadAll(parameters, slot);
  return [
    ...storeAll(parameters, slot),
    make.type(Op.NEW, STRING_BUILDER),
    make.simple(Op.DUP),
    make.call(Op.INVOKESPECIAL, STRING_BUILDER, '<init>', '()V'),
    ...operands.flatMap(({ constant, append }) => [constant ?? loads.shift()!, append]),
  ];
}
