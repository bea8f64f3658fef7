import { createHash } from 'node:crypto';
import * as Acc from '../../classfile/access.js';
import { emptyClass, newCode } from '../../classfile/create.js';
import {
  classOfType,
  methodDescriptor,
  methodType,
  OBJECT,
  OBJECT_TYPE,
  PRIMITIVES,
  qualifiedType,
  returnOpcode,
  typeOfClass,
} from '../../classfile/descriptor.js';
import type { Insn } from '../../classfile/insn.js';
import * as make from '../../classfile/make.js';
import { MethodNode, type ClassNode } from '../../classfile/model.js';
import * as Op from '../../classfile/opcodes.js';
import { box, load, loadAll, pushInt, pushString, throwNew, unbox } from '../../classfile/snippets.js';
import { INJECTION_PACKAGE } from '../injection/names.js';

export const ARGS = `${INJECTION_PACKAGE}/invoke/arg/Args`;

const VALUES = `[${OBJECT_TYPE}`;

/** Generates the `Args` subclass that holds arguments of these types, and gives its name. */
export function argsClassFor(types: readonly string[], generated: Map<string, ClassNode>): string {
  const digest = createHash('sha256').update(types.join('')).digest('hex').slice(0, 16);
  const name = `org/spongepowered/asm/synthetic/args/Args$${digest}`;
  if (!generated.has(name)) generated.set(name, argsClass(name, types));
  return name;
}

function argsClass(name: string, types: readonly string[]): ClassNode {
  const signature = `(${types.map(qualifiedType).join(', ')})`;
  const methods = [
    method(Acc.PRIVATE, '<init>', `(${VALUES})V`, [
      ...loadAll([OBJECT_TYPE, VALUES], 0),
      make.call(Op.INVOKESPECIAL, ARGS, '<init>', `(${VALUES})V`),
    ]),
    method(Acc.PUBLIC | Acc.STATIC, 'of', methodDescriptor(types, typeOfClass(name)), factory(name, types)),
    method(Acc.PUBLIC, 'toString', '()Ljava/lang/String;', [pushString(`Args${signature}`)]),
    method(Acc.PUBLIC, 'set', `(I${OBJECT_TYPE})V`, setOne(types)),
    method(Acc.PUBLIC, 'setAll', `(${VALUES})V`, setAll(types, signature)),
    ...types.map((type, index) =>
      method(Acc.PUBLIC, `$${index}`, `()${type}`, [...element(index), make.simple(Op.AALOAD), ...unbox(type)]),
    ),
  ];
  return { ...emptyClass(name, { access: Acc.PUBLIC | Acc.SUPER | Acc.SYNTHETIC, superName: ARGS }), methods };
}

function method(access: number, name: string, desc: string, body: Insn[]): MethodNode {
  return new MethodNode(access, name, desc, newCode([...body, make.simple(returnOpcode(methodType(desc).result))]));
}

/** Pushes the array of values and an index into it. */
function element(index: number): Insn[] {
  return [load(OBJECT_TYPE, 0), make.field(Op.GETFIELD, ARGS, 'values', VALUES), pushInt(index)];
}

function factory(name: string, types: readonly string[]): Insn[] {
  const loads = loadAll(types, 0);
  return [
    make.type(Op.NEW, name),
    make.simple(Op.DUP),
    pushInt(types.length),
    make.type(Op.ANEWARRAY, OBJECT),
    ...types.flatMap((type, i) => [make.simple(Op.DUP), pushInt(i), loads[i]!, ...box(type), make.simple(Op.AASTORE)]),
    make.call(Op.INVOKESPECIAL, name, '<init>', `(${VALUES})V`),
  ];
}

/** Stores what `value` pushes, once it has proved to be of the argument's type. */
function assign(type: string, index: number, value: Insn[]): Insn[] {
  const primitive = PRIMITIVES[type];
  const present = make.label();
  const nullCheck = [
    make.simple(Op.DUP),
    make.jump(Op.IFNONNULL, present),
    ...throwNew('java/lang/NullPointerException', 'Argument with primitive type cannot be set to NULL'),
    present,
  ];
  const cast = make.type(Op.CHECKCAST, primitive?.box ?? classOfType(type));
  return [...element(index), ...value, cast, ...(primitive ? nullCheck : []), make.simple(Op.AASTORE)];
}

function throwArgument(exception: string, desc: string, operands: Insn[]): Insn[] {
  const type = `${INJECTION_PACKAGE}/invoke/arg/${exception}`;
  const construct = make.call(Op.INVOKESPECIAL, type, '<init>', desc);
  return [make.type(Op.NEW, type), make.simple(Op.DUP), ...operands, construct, make.simple(Op.ATHROW)];
}

function setOne(types: readonly string[]): Insn[] {
  const done = make.label();
  const cases = types.flatMap((type, index) => {
    const next = make.label();
    const test = [load('I', 1), pushInt(index), make.jump(Op.IF_ICMPNE, next)];
    return [...test, ...assign(type, index, [load(OBJECT_TYPE, 2)]), make.jump(Op.GOTO, done), next];
  });
  return [...cases, ...throwArgument('ArgumentIndexOutOfBoundsException', '(I)V', [load('I', 1)]), done];
}

function setAll(types: readonly string[], signature: string): Insn[] {
  const counts = (): Insn[] => [load(VALUES, 1), make.simple(Op.ARRAYLENGTH), pushInt(types.length)];
  const complete = make.label();
  return [
    ...counts(),
    make.jump(Op.IF_ICMPEQ, complete),
    ...throwArgument('ArgumentCountException', '(IILjava/lang/String;)V', [...counts(), pushString(signature)]),
    complete,
    ...types.flatMap((type, index) => assign(type, index, [load(VALUES, 1), pushInt(index), make.simple(Op.AALOAD)])),
  ];
}
