import * as Acc from '../../classfile/access.js';
import { methodType, slotsOf } from '../../classfile/descriptor.js';
import { type Insn, isLoad, isReturn, type MethodInsn } from '../../classfile/insn.js';
import type { ClassNode, MethodNode } from '../../classfile/model.js';
import * as Op from '../../classfile/opcodes.js';
import { reachable } from '../../jvm/reachable.js';

// What a handler's own code shows about how it treats the code around it.

const CALLBACK = 'org/spongepowered/asm/mixin/injection/callback/CallbackInfo';
const OPERATION = /\/injector\/wrapoperation\/Operation;$/;

export type Cancelling = 'never' | 'sometimes' | 'always';

export const isCallbackCall = (insn: Insn, name: string): insn is MethodInsn =>
  insn.kind === 'method' && insn.name === name && insn.owner.startsWith(CALLBACK);

const callbacksIn = (desc: string) => methodType(desc).parameters.filter((type) => type.startsWith(CALLBACK, 1)).length;

/** Follows the callback into other methods of `owner`. A handler that asks `isCancellable` knows what it does. */
export function cancelling(owner: ClassNode, handler: MethodNode, visiting = new Set<MethodNode>()): Cancelling {
  const code = callbacksIn(handler.desc) === 1 && !visiting.has(handler) ? handler.peekCode() : undefined;
  if (!code) return 'never';
  visiting.add(handler);
  const cancels = new Map<Insn, Cancelling>();
  for (let insn = code.insns.first; insn; insn = insn.next) {
    if (insn.kind !== 'method') continue;
    // A callback that the handler makes or keeps is not the one that it was given.
    if (insn.owner.startsWith(CALLBACK) && (insn.name === 'isCancellable' || insn.name === '<init>')) return 'never';
    const habit = cancellingOfCall(owner, insn, visiting);
    if (habit !== 'never') cancels.set(insn, habit);
  }
  visiting.delete(handler);
  if (cancels.size === 0) return 'never';
  const uncancelled = reachable(code, (insn) => (cancels.get(insn) === 'always' ? [] : undefined));
  return [...uncancelled].some(isReturn) ? 'sometimes' : 'always';
}

function cancellingOfCall(owner: ClassNode, call: MethodInsn, visiting: Set<MethodNode>): Cancelling {
  if (call.owner.startsWith(CALLBACK))
    return call.name === 'cancel' || call.name === 'setReturnValue' ? 'always' : 'never';
  if (call.owner !== owner.name || !call.desc.includes(CALLBACK)) return 'never';
  const callee = owner.methods.find(({ name, desc }) => name === call.name && desc === call.desc);
  return callee ? cancelling(owner, callee, visiting) : 'never';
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
