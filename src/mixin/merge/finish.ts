import * as Acc from '../../classfile/access.js';
import { newCode } from '../../classfile/create.js';
import { memberKey } from '../../classfile/descriptor.js';
import type { Insn } from '../../classfile/insn.js';
import { MethodNode } from '../../classfile/model.js';
import * as Op from '../../classfile/opcodes.js';
import { throwNew } from '../../classfile/snippets.js';
import { partyOf } from '../parties.js';
import type { Attachment } from './attachment.js';
import type { Merge } from './merge.js';

/** Makes the target's calls of a method virtual once a mixin has replaced it with one that is not private. */
export function widenCalls({ target, methods, widened }: Merge): void {
  const keys = new Set(
    widened.filter((old) => !Acc.has(methods.get(old) ?? old, Acc.PRIVATE | Acc.STATIC)).map(memberKey),
  );
  if (keys.size === 0 || Acc.isInterface(target)) return;
  const isStale = (insn: Insn): boolean =>
    insn.kind === 'method' && insn.op === Op.INVOKESPECIAL && insn.owner === target.name && keys.has(memberKey(insn));
  for (const method of target.methods) {
    if (!method.peekCode()?.insns.toArray().some(isStale)) continue;
    for (const insn of method.code?.insns ?? []) if (isStale(insn)) insn.op = Op.INVOKEVIRTUAL;
  }
}

/**
 * Declares the members whose absence has been reported as a crash, so that each use of one is not found to be
 * another fault. This comes last, as no other mixin may take them for real.
 */
export function addStandIns({ mixin, merge, lacking }: Attachment): void {
  if (!mixin.config.required) return;
  for (const { declared, name, desc } of lacking) {
    const origin = partyOf(mixin, declared);
    const access = Acc.PUBLIC | Acc.SYNTHETIC | (declared.access & Acc.STATIC);
    const isMethod = desc[0] === '(';
    if ((isMethod ? merge.methods : merge.fields).get({ name, desc })) continue;
    if (isMethod) {
      const method = new MethodNode(access, name, desc, newCode(throwNew('java/lang/NoSuchMethodError', name)));
      merge.methods.add(Object.assign(method, { origin }));
    } else {
      const final = Acc.isInterface(merge.target) ? Acc.FINAL : 0;
      merge.fields.add({ access: access | final, name, desc, annotations: [], origin });
    }
  }
}
