import { methodType } from '../../classfile/descriptor.js';
import { HANDLE_CONSTRUCTOR, HANDLE_SPECIAL, HANDLE_STATIC } from '../../classfile/handle-kinds.js';
import { isArrayStore, type Insn, type MethodInsn } from '../../classfile/insn.js';
import * as Op from '../../classfile/opcodes.js';
import { literalOf, opaqueValue, type Use, type Value, type ValueGraph } from './value.js';

// Passes that recognise what one Java construct compiles to, and give it the operands that the source shows.

export const STRING_BUILDER = 'java/lang/StringBuilder';

const NULL_CHECKS = new Set([
  'java/lang/Object.getClass()Ljava/lang/Class;',
  'java/util/Objects.requireNonNull(Ljava/lang/Object;)Ljava/lang/Object;',
]);

export const callSignature = (insn: Insn | undefined): string =>
  insn?.kind === 'method' ? `${insn.owner}.${insn.name}${insn.desc}` : '';

/** `new int[]{a, b}`: an array of a constant size whose first uses fill it in order. */
export function arrayLiteral(array: Value, graph: ValueGraph): void {
  if (array.op !== Op.NEWARRAY && array.op !== Op.ANEWARRAY) return;
  const size = literalOf(array.inputs[0]!)?.value;
  if (typeof size !== 'number' || size <= 0) return;
  const uses = graph.usesOf(array).slice(0, size);
  const fills = ({ user, input }: Use, index: number): boolean =>
    isArrayStore(user) && input === 0 && literalOf(user.inputs[1]!)?.value === index;
  if (uses.length < size || !uses.every(fills)) return;
  graph.hide(array.inputs[0]!);
  for (const { user } of uses) graph.hide(user, user.inputs[1]!);
  array.inputs = uses.map(({ user }) => user.inputs[2]!);
  array.lastStore = uses.at(-1)!.user.insn!;
}

/** `new T(a, b)`: the NEW takes over the constructor's arguments. */
export function instantiation(created: Value, graph: ValueGraph): void {
  if (created.op !== Op.NEW) return;
  const isInit = ({ user: { insn }, input }: Use): boolean =>
    input === 0 && insn?.kind === 'method' && insn.name === '<init>';
  const init = graph.usesOf(created).find(isInit)?.user;
  if (!init) return;
  graph.hide(init);
  created.init = init;
  created.inputs = init.inputs.slice(1);
}

/** `a + b + c` as Java 8 compiles it: appends to a new StringBuilder, and its `toString`. */
export function builderConcatenation(builder: Value, graph: ValueGraph): void {
  if (callSignature(builder.init?.insn) !== `${STRING_BUILDER}.<init>()V`) return;
  const onlyCall = (receiver: Value, name: string, parameters: number): Value | undefined => {
    const [use, another] = graph.usesOf(receiver);
    if (!use || another || use.input !== 0 || use.user.op !== Op.INVOKEVIRTUAL) return undefined;
    const call = use.user.insn as MethodInsn;
    const fits = call.owner === STRING_BUILDER && call.name === name;
    return fits && methodType(call.desc).parameters.length === parameters ? use.user : undefined;
  };
  const appends: Value[] = [];
  for (let next; (next = onlyCall(appends.at(-1) ?? builder, 'append', 1));) appends.push(next);
  const text = appends.length > 1 && onlyCall(appends.at(-1)!, 'toString', 0);
  if (!text) return;
  appends.slice(1).forEach((step, index, steps) => {
    const unfinished = index < steps.length - 1;
    const first = index === 0 ? appends[0]!.inputs[1] : undefined;
    (unfinished ? step : text).concatenation = { step, first, unfinished };
  });
}

export const isThis = ({ insn }: Value, isStatic: boolean): boolean =>
  !isStatic && insn?.kind === 'var' && insn.op === Op.ALOAD && insn.slot === 0;

/** Tells the three forms of call apart. The `this` under `super.f()` is not in the source. */
export function call(value: Value, graph: ValueGraph, owner: string, isStatic: boolean): void {
  const { insn } = value;
  if (insn?.kind !== 'method' || insn.name === '<init>' || value.compound) return;
  if (insn.op === Op.INVOKESTATIC) value.call = 'static-call';
  else if (insn.op !== Op.INVOKESPECIAL || insn.owner === owner) value.call = 'call';
  else if (isThis(value.inputs[0]!, isStatic)) {
    value.call = 'super-call';
    graph.hide(value.inputs.shift()!);
  }
}

/** `a::f`, `T::f` and `T::new`, and lambdas, which compile to the same. */
export function methodReference(value: Value, graph: ValueGraph, owner: string): void {
  const { insn } = value;
  if (insn?.kind !== 'indy' || insn.bootstrap.handle.owner !== 'java/lang/invoke/LambdaMetafactory') return;
  const implementation = insn.bootstrap.args[1];
  if (implementation?.type !== 'handle') return;
  const handle = implementation.value;
  const [receiver] = value.inputs;
  if (handle.tag === HANDLE_SPECIAL && handle.owner !== owner) return;
  if (handle.tag === HANDLE_CONSTRUCTOR) {
    if (!receiver) value.reference = { kind: 'constructor-reference', handle };
  } else if (handle.tag === HANDLE_STATIC || !receiver) {
    value.reference = { kind: 'free-reference', handle };
  } else {
    value.reference = { kind: 'bound-reference', handle };
    for (const { user } of graph.usesOf(receiver)) {
      if (NULL_CHECKS.has(callSignature(user.insn)) && graph.usesOf(user).length === 0) graph.hide(user);
    }
  }
}

/** A value that is used twice, like the receiver of `this.x += 1`, is an operand of neither user. */
export function sharedValue(value: Value, graph: ValueGraph): void {
  const uses = graph.usesOf(value);
  if (uses.length < 2) return;
  for (const { user, input } of uses) user.inputs[input] = opaqueValue(value.type);
}
