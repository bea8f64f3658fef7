import * as Acc from '../../classfile/access.js';
import { memberKey } from '../../classfile/descriptor.js';
import { previousReal, type Insn } from '../../classfile/insn.js';
import type { ClassNode, MethodNode } from '../../classfile/model.js';
import * as Op from '../../classfile/opcodes.js';
import { reachable } from '../../jvm/reachable.js';
import type { HandlerTrace } from '../../mixin/outcome.js';
import { isCallbackCall, references } from './habits.js';

/** A handler that keeps code from running every time. */
export interface Stopper {
  handler: HandlerTrace;
  how: 'cancels' | 'skips-original' | 'refuses';
}

/** Lambdas and generated bridges, which run only if their class refers to them. */
export const isInternal = (method: MethodNode): boolean =>
  Acc.has(method, Acc.PRIVATE) && (Acc.has(method, Acc.SYNTHETIC) || method.name.includes('mixinextras$'));

/** The instructions of a method that can run while these handlers stop what they stop. */
export function liveInsns(method: MethodNode, stoppers: readonly Stopper[]): Set<Insn> {
  const code = method.peekCode();
  if (!code) return new Set();
  // A handler's own body has its origin too, but only the code that calls it is steered by its habit.
  const stopperAt = ({ origin }: Insn) =>
    origin === undefined || (origin === method.origin && !isInternal(method))
      ? undefined
      : stoppers.find(({ handler }) => handler.party === origin);
  const live = reachable(code, (insn) => onlyWayOn(insn, stopperAt(insn)));
  for (const insn of live) if (insn.kind === 'indy' && stopperAt(insn)?.how === 'skips-original') live.delete(insn);
  return live;
}

/** The methods of a class, as `name(desc)`, that can run when `roots` do and these handlers stop what they stop. */
export function liveCalls(type: ClassNode, roots: readonly MethodNode[], stoppers: readonly Stopper[]): Set<string> {
  const methods = new Map(type.methods.map((method) => [memberKey(method), method]));
  const live = new Set<string>();
  const pending = new Set(roots);
  for (const method of pending) {
    for (const reference of [...liveInsns(method, stoppers)].flatMap(references)) {
      const callee = reference.owner === type.name ? methods.get(memberKey(reference)) : undefined;
      if (!callee) continue;
      live.add(memberKey(callee));
      if (isInternal(callee)) pending.add(callee);
    }
  }
  return live;
}

/** The one branch that the test of a stopper's answer always takes. */
function onlyWayOn(insn: Insn, stopper: Stopper | undefined): (Insn | undefined)[] | undefined {
  if (!stopper || insn.kind !== 'jump' || (insn.op !== Op.IFEQ && insn.op !== Op.IFNE)) return undefined;
  const tested = previousReal(insn);
  if (tested?.kind !== 'method') return undefined;
  const cancelled = stopper.how === 'cancels' && isCallbackCall(tested, 'isCancelled');
  const refused = stopper.how === 'refuses' && memberKey(tested) === stopper.handler.merged;
  const [ifTrue, ifFalse] = insn.op === Op.IFNE ? [insn.target, insn.next] : [insn.next, insn.target];
  if (cancelled) return [ifTrue];
  return refused ? [ifFalse] : undefined;
}
