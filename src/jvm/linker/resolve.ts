import * as Acc from '../../classfile/access.js';
import { packageOf } from '../../classfile/descriptor.js';
import type { MemberRef } from '../../classfile/insn.js';
import type { ClassHeader, MemberHeader } from '../../classfile/model.js';
import type { Hierarchy } from '../hierarchy.js';

// Resolution, access control and selection, after JVMS 5.4.3 to 5.4.6.

export interface Declared {
  owner: ClassHeader;
  member: MemberHeader;
}

const findIn = (members: readonly MemberHeader[], name: string, desc: string) =>
  members.find((member) => member.name === name && member.desc === desc);

export const declaredMethod = (type: ClassHeader, name: string, desc: string) => findIn(type.methods, name, desc);

/** The JDK's index holds the API of some versions only, so it never proves that a member is absent. */
export const isJdkClass = (name: string): boolean => /^(javax?|jdk|sun|com\/sun)\//.test(name);

export function resolveMember(hierarchy: Hierarchy, { owner, name, desc }: MemberRef): Declared | 'absent' | 'unknown' {
  const { superclasses, interfaces, unknown } = hierarchy.ancestry(owner);
  const isMethod = desc[0] === '(';
  for (const type of name === '<init>' ? superclasses.slice(0, 1) : superclasses) {
    const member = findIn(isMethod ? type.methods : type.fields, name, desc);
    if (member) return { owner: type, member };
  }
  if (isJdkClass(owner)) return 'unknown';
  if (name === '<init>') return 'absent';
  if (unknown.length > 0) return 'unknown';
  if (isMethod) {
    const candidates = mostSpecific(hierarchy, interfaces, name, desc);
    return candidates.find(({ member }) => !Acc.has(member, Acc.ABSTRACT)) ?? candidates[0] ?? 'absent';
  }
  for (const type of interfaces) {
    const member = findIn(type.fields, name, desc);
    if (member) return { owner: type, member };
  }
  return 'absent';
}

function mostSpecific(hierarchy: Hierarchy, interfaces: readonly ClassHeader[], name: string, desc: string) {
  const declaring = interfaces.flatMap((owner): Declared[] => {
    const member = declaredMethod(owner, name, desc);
    return member && isOverridable(member) ? [{ owner, member }] : [];
  });
  return declaring.filter(
    ({ owner }) =>
      !declaring.some((other) => other.owner !== owner && hierarchy.isSubtype(other.owner.name, owner.name)),
  );
}

export const isOverridable = (method: MemberHeader): boolean =>
  !Acc.has(method, Acc.PRIVATE | Acc.STATIC) && method.name[0] !== '<';

/** Whether a method of class `by` with the same name and descriptor would override this one. */
export function canOverride(by: string, { owner, member }: Declared): boolean {
  return isOverridable(member) && (Acc.has(member, Acc.PUBLIC | Acc.PROTECTED) || samePackage(by, owner.name));
}

/** The nearest method of a superclass that this method of `type` overrides. */
export function overriddenBy(hierarchy: Hierarchy, type: string, method: MemberHeader): Declared | undefined {
  if (!isOverridable(method)) return undefined;
  for (const owner of hierarchy.ancestry(type).superclasses.slice(1)) {
    const member = declaredMethod(owner, method.name, method.desc);
    if (member && canOverride(type, { owner, member })) return { owner, member };
  }
  return undefined;
}

/** The default method that the interfaces of `type` offer, whether or not a class overrides it. */
export function inheritedDefault(
  hierarchy: Hierarchy,
  type: string,
  { name, desc }: Pick<MemberRef, 'name' | 'desc'>,
): Declared | undefined {
  const candidates = mostSpecific(hierarchy, hierarchy.ancestry(type).interfaces, name, desc);
  return candidates.find(({ member }) => !Acc.has(member, Acc.ABSTRACT));
}

/** What a virtual call runs on an instance of `type`. Anything but one concrete method fails. */
export function select(hierarchy: Hierarchy, type: string, name: string, desc: string): Declared[] | 'unknown' {
  const { superclasses, interfaces, unknown } = hierarchy.ancestry(type);
  for (const owner of superclasses) {
    const member = declaredMethod(owner, name, desc);
    if (member && isOverridable(member)) return [{ owner, member }];
  }
  if (unknown.length > 0) return 'unknown';
  return mostSpecific(hierarchy, interfaces, name, desc).filter(({ member }) => !Acc.has(member, Acc.ABSTRACT));
}

const samePackage = (a: string, b: string) => packageOf(a) === packageOf(b);

export function canAccessClass(from: ClassHeader, type: ClassHeader): boolean {
  return Acc.has(type, Acc.PUBLIC) || samePackage(from.name, type.name);
}

/** True where an unknown class could allow it. `through` is the class that the reference names. */
export function canAccessMember(hierarchy: Hierarchy, from: ClassHeader, through: string, { owner, member }: Declared) {
  if (Acc.has(member, Acc.PUBLIC)) return true;
  if (Acc.has(member, Acc.PRIVATE)) return (from.nestHost ?? from.name) === (owner.nestHost ?? owner.name);
  if (samePackage(from.name, owner.name)) return true;
  if (!Acc.has(member, Acc.PROTECTED) || hierarchy.isSubtype(from.name, owner.name) === false) return false;
  return (
    Acc.isStatic(member) ||
    hierarchy.isSubtype(through, from.name) !== false ||
    hierarchy.isSubtype(from.name, through) !== false
  );
}
