import * as Acc from '../../classfile/access.js';
import type { FieldNode, MethodNode } from '../../classfile/model.js';
import { readAccessor } from '../accessor/accessor.js';
import { accessorAnnotation, isAnnotated, SHADOW, UNIQUE } from '../annotations.js';
import { isEnumScaffolding } from '../merge/enums/layout.js';
import { bareName, isHandler } from '../merge/names.js';
import { codeDigest } from '../merge/offers/code-digest.js';
import { plainAccessOf } from '../merge/offers/plain-access.js';
import { isCompilerHelper, roleOf } from '../merge/roles.js';
import type { MemberOffer } from '../outcome.js';
import { partyOf } from '../parties.js';
import type { PlannedMixin } from '../plan.js';

/**
 * What a mixin would offer a target that is not at hand. Every offer is `kept`, and only an overwrite is known to
 * have `existed`. Handlers and lambdas, which always get names of their own, are left out.
 */
export function declaredOffers(mixin: PlannedMixin, target: string): MemberOffer[] {
  const node = mixin.declared();
  const offerable = (member: FieldNode | MethodNode): boolean =>
    !isAnnotated(member, SHADOW) && !(mixin.kind === 'enum' && isEnumScaffolding(member, node.name));
  const fields = node.fields.filter((field) => offerable(field) && !Acc.has(field, Acc.SYNTHETIC));
  return [
    ...fields.map((field) => ({
      ...offer(mixin, field, isAnnotated(field, UNIQUE) ? 'unique' : 'field'),
      isConstant: field.constantValue !== undefined,
    })),
    ...node.methods.filter(offerable).flatMap((method) => methodOffer(mixin, method, target) ?? []),
  ];
}

function offer(mixin: PlannedMixin, member: FieldNode | MethodNode, role: MemberOffer['role']): MemberOffer {
  const { name, desc, access } = member;
  return { party: partyOf(mixin, member), role, name, desc, access, existed: role === 'overwrite', fate: 'kept' };
}

function methodOffer(mixin: PlannedMixin, method: MethodNode, target: string): MemberOffer | undefined {
  if (method.name[0] === '<' || isHandler(method) || isCompilerHelper(method)) return undefined;
  if (accessorAnnotation(method)) return accessorOffer(mixin, method, target);
  const role = roleOf(mixin, method);
  const plainAccess = plainAccessOf(method, mixin.name);
  const callee = mixin
    .declared()
    .methods.find(({ name, desc }) => name === plainAccess?.name && desc === plainAccess.desc);
  if (plainAccess && callee) plainAccess.name = bareName(mixin, callee);
  return {
    ...offer(mixin, method, role),
    name: bareName(mixin, method),
    plainAccess,
    codeDigest: codeDigest(mixin, method),
  };
}

function accessorOffer(mixin: PlannedMixin, method: MethodNode, target: string): MemberOffer | undefined {
  const accessor = readAccessor(mixin, method, target);
  if (typeof accessor === 'string' || accessor.does === 'create' || Acc.isStatic(method)) return undefined;
  const { does, name, desc } = accessor;
  return { ...offer(mixin, method, does === 'invoke' ? 'invoker' : 'accessor'), plainAccess: { does, name, desc } };
}
