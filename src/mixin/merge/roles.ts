import * as Acc from '../../classfile/access.js';
import type { MethodNode } from '../../classfile/model.js';
import type { Hierarchy } from '../../jvm/hierarchy.js';
import { INTRINSIC, isAnnotated, OVERWRITE, UNIQUE } from '../annotations.js';
import type { MemberOffer } from '../outcome.js';
import type { PlannedMixin } from '../plan.js';
import { interfaceHas, softInterfacesOf } from '../soft-interfaces.js';

/** Whether a method is marked `@Unique` itself, or through an interface that `@Implements` calls unique. */
export function isUniqueMethod(mixin: PlannedMixin, method: MethodNode, hierarchy?: Hierarchy): boolean {
  if (isAnnotated(method, UNIQUE)) return true;
  return softInterfacesOf(mixin.declared()).some(
    ({ name, prefix, unique }) =>
      unique &&
      (method.name.startsWith(prefix) || (hierarchy && interfaceHas(hierarchy, name, method.name, method.desc))),
  );
}

/** The role of a method that is neither a handler, a shadow nor an accessor. */
export function roleOf(mixin: PlannedMixin, method: MethodNode, hierarchy?: Hierarchy): MemberOffer['role'] {
  if (isAnnotated(method, OVERWRITE)) return 'overwrite';
  if (Acc.has(method, Acc.BRIDGE)) return 'bridge';
  if (isAnnotated(mixin.declared(), UNIQUE) || isUniqueMethod(mixin, method, hierarchy)) return 'unique';
  return isAnnotated(method, INTRINSIC) ? 'intrinsic' : 'method';
}

/** Lambdas and the compiler's other helpers always get names of their own. */
export const isCompilerHelper = (method: MethodNode): boolean =>
  Acc.has(method, Acc.SYNTHETIC) && !Acc.has(method, Acc.PUBLIC);
