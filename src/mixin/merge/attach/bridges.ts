import { isMarker, type Insn } from '../../../classfile/insn.js';
import type { MethodNode } from '../../../classfile/model.js';

/** Whether two bridge methods cast alike and lead to a method of the same name and descriptor. */
export const sameBridge = (a: MethodNode, b: MethodNode): boolean => outline(a) === outline(b);

function outline(method: MethodNode): string {
  return [...(method.peekCode()?.insns ?? [])]
    .filter((insn) => !isMarker(insn))
    .map(step)
    .join(' ');
}

function step(insn: Insn): string {
  if (insn.kind === 'method') return insn.name + insn.desc;
  if (insn.kind === 'var') return `${insn.op}:${insn.slot}`;
  return insn.kind === 'type' ? `${insn.op}:${insn.type}` : String(insn.op);
}
