import * as Acc from '../../classfile/access.js';
import { copyClass } from '../../classfile/copy.js';
import { newCode } from '../../classfile/create.js';
import { methodType, returnOpcode } from '../../classfile/descriptor.js';
import * as make from '../../classfile/make.js';
import type { ClassNode, MethodNode } from '../../classfile/model.js';
import * as Op from '../../classfile/opcodes.js';
import { loadAll } from '../../classfile/snippets.js';
import type { Hierarchy } from '../../jvm/hierarchy.js';
import { accessorAnnotation } from '../annotations.js';
import { staticAccessorName } from '../merge/names.js';
import { partyOf } from '../parties.js';
import type { PlannedMixin } from '../plan.js';

const isStaticAccessor = (method: MethodNode): boolean =>
  Acc.isStatic(method) && accessorAnnotation(method) !== undefined;

/**
 * An accessor interface as the JVM gets it: public, and with static methods that call their namesakes in the target.
 * Undefined where that changes nothing.
 */
export function patchAccessorInterface(mixin: PlannedMixin, hierarchy?: Hierarchy): ClassNode | undefined {
  const declared = mixin.declared();
  const target = mixin.targets.find((name) => hierarchy?.header(name)) ?? mixin.targets[0];
  if (mixin.kind !== 'accessor' || target === undefined) return undefined;
  if (Acc.has(declared, Acc.PUBLIC) && !declared.methods.some(isStaticAccessor)) return undefined;

  const node = copyClass(declared);
  node.access |= Acc.PUBLIC;
  for (const method of node.methods.filter(isStaticAccessor)) {
    const { parameters, result, slots } = methodType(method.desc);
    const name = staticAccessorName(mixin, method.name);
    const call = make.call(Op.INVOKESTATIC, target, name, method.desc, hierarchy?.isInterface(target) ?? false);
    const insns = [...loadAll(parameters, 0), call, make.simple(returnOpcode(result))];
    method.origin = partyOf(mixin, method);
    for (const insn of insns) insn.origin = method.origin;
    method.access |= Acc.SYNTHETIC;
    method.code = newCode(insns, slots);
  }
  return node;
}
