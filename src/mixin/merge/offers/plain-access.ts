import * as Acc from '../../../classfile/access.js';
import { methodType, sizeOf } from '../../../classfile/descriptor.js';
import {
  isFieldRead,
  isLoad,
  isMarker,
  isReturn,
  isStaticAccess,
  type FieldInsn,
  type Insn,
  type MethodInsn,
} from '../../../classfile/insn.js';
import type { MethodNode } from '../../../classfile/model.js';
import * as Op from '../../../classfile/opcodes.js';
import type { PlainAccess } from '../../outcome.js';

/** What a method of `owner` does, if that is only to hand its arguments to one member of the same object or class. */
export function plainAccessOf(method: MethodNode, owner: string): PlainAccess | undefined {
  const steps = stepsOf(method);
  const [use, exit] = steps.splice(-2);
  if (!exit || !isReturn(exit) || (use?.kind !== 'field' && use?.kind !== 'method')) return undefined;
  const onClass = isStaticAccess(use);
  // A super call or another class's static member is not what an accessor of that name would reach.
  if ((onClass || use.op === Op.INVOKESPECIAL) && use.owner !== owner) return undefined;
  if (!onClass && Acc.isStatic(method)) return undefined;

  const slots = onClass ? argumentSlots(method) : [0, ...argumentSlots(method)];
  const passesArguments =
    steps.length === slots.length && steps.every((step, index) => isLoad(step) && step.slot === slots[index]);
  const does = actionOf(use);
  const expected = { get: `()${use.desc}`, set: `(${use.desc})V`, invoke: use.desc }[does];
  return passesArguments && method.desc === expected ? { does, name: use.name, desc: use.desc } : undefined;
}

/** The loads at the start and the two instructions after them; none if the method is longer. Casts do not count. */
function stepsOf(method: MethodNode): Insn[] {
  const steps: Insn[] = [];
  const most = methodType(method.desc).parameters.length + 3;
  for (let insn = method.peekCode()?.insns.first; insn; insn = insn.next) {
    if (!isMarker(insn) && insn.op !== Op.CHECKCAST && steps.push(insn) > most) return [];
  }
  return steps;
}

function argumentSlots(method: MethodNode): number[] {
  let slot = Acc.isStatic(method) ? 0 : 1;
  return methodType(method.desc).parameters.map((type) => (slot += sizeOf(type)) - sizeOf(type));
}

function actionOf(use: FieldInsn | MethodInsn): PlainAccess['does'] {
  if (use.kind === 'method') return 'invoke';
  return isFieldRead(use) ? 'get' : 'set';
}
