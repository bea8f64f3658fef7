import * as Acc from '../../classfile/access.js';
import { methodType, slotsOf } from '../../classfile/descriptor.js';
import { isLoad, isReturn, type Insn, type MemberRef, type MethodInsn } from '../../classfile/insn.js';
import type { ClassNode, Code, MethodNode } from '../../classfile/model.js';
import * as Op from '../../classfile/opcodes.js';
import { reachable } from '../../jvm/reachable.js';

// What a handler's own code shows about how it treats the code around it.

const CALLBACK = 'org/spongepowered/asm/mixin/injection/callback/CallbackInfo';
const OPERATION = /\/injector\/wrapoperation\/Operation;$/;

const CATCHES_REFUSAL = /\/(Throwable|(Runtime|Cancellation)?Exception)$/;
const DEEPEST_HELPER = 4;

/** `unsure` where a helper's flag decides, or a try block would swallow Mixin's refusal to cancel. */
type Cancelling = 'never' | 'unsure' | 'sometimes' | 'always';

export const isCallbackCall = (insn: Insn, name: string): insn is MethodInsn =>
  insn.kind === 'method' && insn.name === name && insn.owner.startsWith(CALLBACK);

const callbacksIn = (desc: string) => methodType(desc).parameters.filter((type) => type.startsWith(CALLBACK, 1)).length;

/** Gives a class by its name, or nothing where its code is not to be followed. */
export type ClassReader = (name: string) => ClassNode | undefined;

/** Follows the callback into lambdas and helpers. A handler that asks `isCancellable` knows what it does. */
export function cancelling(read: ClassReader, handler: MethodNode, visiting = new Set<MethodNode>()): Cancelling {
  if (visiting.size > DEEPEST_HELPER || visiting.has(handler) || callbacksIn(handler.desc) !== 1) return 'never';
  const code = handler.peekCode();
  if (!code) return 'never';
  const insns = code.insns.toArray();
  // A callback that the handler makes or keeps is not the one that it was given.
  if (insns.some((insn) => isCallbackCall(insn, 'isCancellable') || isCallbackCall(insn, '<init>'))) return 'never';
  const habitOf = (callee: MemberRef) => cancellingOfCall(read, callee, new Set([...visiting, handler]));
  const cancels = new Map<Insn, Cancelling>();
  for (const insn of insns) {
    const habit = references(insn)
      .map(habitOf)
      .find((each) => each !== 'never');
    if (habit) cancels.set(insn, insn.kind === 'indy' && habit === 'always' ? 'sometimes' : habit);
  }
  if (cancels.size === 0) return 'never';
  if ([...cancels].every(([insn, habit]) => habit === 'unsure' || isCaught(code, insn))) return 'unsure';
  const uncancelled = reachable(code, (insn) => (cancels.get(insn) === 'always' ? [] : undefined));
  return [...uncancelled].some(isReturn) ? 'sometimes' : 'always';
}

function cancellingOfCall(read: ClassReader, { owner, name, desc }: MemberRef, visiting: Set<MethodNode>): Cancelling {
  if (owner.startsWith(CALLBACK)) return name === 'cancel' || name === 'setReturnValue' ? 'always' : 'never';
  if (!desc.includes(CALLBACK)) return 'never';
  const callee = read(owner)?.methods.find((method) => method.name === name && method.desc === desc);
  const habit = callee ? cancelling(read, callee, visiting) : 'never';
  const hasFlag = !name.startsWith('lambda$') && methodType(desc).parameters.includes('Z');
  return habit === 'sometimes' && hasFlag ? 'unsure' : habit;
}

const isCaught = ({ tryCatches }: Code, { index }: Insn) =>
  tryCatches.some(
    ({ type, start, end }) => CATCHES_REFUSAL.test(type ?? '') && start.index < index && index < end.index,
  );

/** The methods that an instruction calls, or makes a lambda of. */
export function references(insn: Insn): MemberRef[] {
  if (insn.kind === 'method') return [insn];
  if (insn.kind !== 'indy') return [];
  return insn.bootstrap.args.flatMap((argument) => (argument.type === 'handle' ? [argument.value] : []));
}

/** Whether a wrapper never touches its `Operation`. */
export function ignoresOriginal(handler: MethodNode): boolean {
  const { parameters } = methodType(handler.desc);
  const position = parameters.findLastIndex((type) => OPERATION.test(type));
  const code = handler.peekCode();
  if (position < 0 || !code) return false;
  const slot = slotsOf(parameters.slice(0, position)) + (Acc.isStatic(handler) ? 0 : 1);
  for (let insn = code.insns.first; insn; insn = insn.next) if (isLoad(insn) && insn.slot === slot) return false;
  return true;
}

export function alwaysRefuses(condition: MethodNode): boolean {
  const returns = condition.peekCode()?.insns.toArray().filter(isReturn) ?? [];
  return returns.length > 0 && returns.every((insn) => insn.prev?.op === Op.ICONST_0);
}
