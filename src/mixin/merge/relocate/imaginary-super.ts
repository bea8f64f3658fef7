import * as Acc from '../../../classfile/access.js';
import type { FieldInsn, Insn, MethodInsn } from '../../../classfile/insn.js';
import type { MethodNode } from '../../../classfile/model.js';
import * as Op from '../../../classfile/opcodes.js';
import { isAnnotated, SOFT_OVERRIDE } from '../../annotations.js';
import { isFork } from '../../config/runtime.js';
import type { Attachment } from '../attachment.js';

/** `this.super$.tick()` calls the `tick` that another mixin adds to a superclass of the target. */
export const IMAGINARY_SUPER = 'super$';

/** Turns the call behind a use of the imaginary field into a super call. The use itself can then go. */
export function bindImaginarySuper(attachment: Attachment, method: MethodNode, use: FieldInsn): void {
  const call = imaginarySuperCall(method, use);
  if (typeof call === 'string') attachment.fail(method, call);
  else if (isFork(attachment.merge.environment.runtime)) {
    const detail = `calls through ${IMAGINARY_SUPER}, which this Mixin binds to the method itself, so it never returns`;
    attachment.fail(method, detail, { fatal: true });
  } else Object.assign(call, { op: Op.INVOKESPECIAL, owner: attachment.node.superName });
}

/** The call that a use of the imaginary field stands for, or what is wrong with that use. */
function imaginarySuperCall(method: MethodNode, use: FieldInsn): MethodInsn | string {
  if (use.op !== Op.GETFIELD) return `assigns ${IMAGINARY_SUPER}, which can only be read`;
  if (Acc.has(method, Acc.PRIVATE | Acc.STATIC) || !isAnnotated(method, SOFT_OVERRIDE)) {
    return `uses ${IMAGINARY_SUPER}, which only a @SoftOverride method that is neither private nor static can`;
  }
  for (let insn: Insn | undefined = use; insn; insn = insn.next) {
    if (insn.kind !== 'method' || insn.owner !== use.owner) continue;
    if (insn.name === method.name && insn.desc === method.desc) return insn;
  }
  return `uses ${IMAGINARY_SUPER} for something other than a call of the same method`;
}
