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

export const referenceTo = ({ owner, member: { name, desc } }: Declared): MemberRef => ({
  owner: owner.name,
  name,
  desc,
});

export const hasCode = ({ member }: Declared): boolean => !Acc.has(member, Acc.ABSTRACT);

const findIn = (members: readonly MemberHeader[], name: string, desc: string) =>
  members.find((member) => member.name === name && member.desc === desc);

export const declaredMethod = (type: ClassHeader, name: string, desc: string) => findIn(type.methods, name, desc);

/** The JDK's index holds the API of some versions only, so it never proves that a member is absent. */
export const isJdkClass = (name: string): boolean => /^(javax?|jdk|sun|com\/sun)\//.test(name);

export function resolveMember(hierarchy: Hierarchy, reference: MemberRef): Declared | 'absent' | 'unknown' {
  const { owner, name, desc } = reference;
  const { superclasses, unknown } = hierarchy.ancestry(owner);
  if (name === '<init>') {
    const [type] = superclasses;
    const member = type && declaredMethod(type, name, desc);
    if (member) return { owner: type, member };
    return isJdkClass(owner) ? 'unknown' : 'absent';
  }
  const found = desc[0] === '(' ? lookUpMethod(hierarchy, reference) : lookUpField(hierarchy, reference);
  return found ?? (isJdkClass(owner) || unknown.length > 0 ? 'unknown' : 'absent');
}

/** In all superclasses first, so that an unknown one leaves the interfaces out of the question. */
function lookUpMethod(hierarchy: Hierarchy, { owner, name, desc }: MemberRef): Declared | undefined {
  const { superclasses, interfaces, unknown } = hierarchy.ancestry(owner);
  for (const type of superclasses) {
    const member = declaredMethod(type, name, desc);
    if (member) return { owner: type, member };
  }
  if (isJdkClass(owner) || unknown.length > 0) return undefined;
  const candidates = mostSpecific(hierarchy, interfaces, name, desc);
  return candidates.find(hasCode) ?? candidates[0];
}

/** In each class, then in its interfaces, and only then in its superclass. */
function lookUpField(hierarchy: Hierarchy, { owner, name, desc }: MemberRef): Declared | undefined {
  const declaredIn = (type: ClassHeader): Declared | undefined => {
    const member = findIn(type.fields, name, desc);
    return member && { owner: type, member };
  };
  for (const type of hierarchy.ancestry(owner).superclasses) {
    const found =
      declaredIn(type) ??
      type.interfaces
        .flatMap((each) => withInterfaces(hierarchy, each))
        .map(declaredIn)
        .find(Boolean);
    if (found) return found;
  }
  return undefined;
}

/** An interface and those above it. */
export function withInterfaces(hierarchy: Hierarchy, name: string): ClassHeader[] {
  const { superclasses, interfaces } = hierarchy.ancestry(name);
  return [...superclasses.slice(0, 1), ...interfaces];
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
  return candidates.find(hasCode);
}

/** What a virtual call runs on an instance of `type`. Anything but one concrete method fails. */
export function select(hierarchy: Hierarchy, type: string, name: string, desc: string): Declared[] | 'unknown' {
  const { superclasses, interfaces, unknown } = hierarchy.ancestry(type);
  for (const owner of superclasses) {
    const member = declaredMethod(owner, name, desc);
    if (member && isOverridable(member)) return [{ owner, member }];
  }
  if (unknown.length > 0) return 'unknown';
  return mostSpecific(hierarchy, interfaces, name, desc).filter(hasCode);
}

/** The methods of an interface, inherited ones too, that a class must implement beyond what `Object` has. */
export function abstractMethodsOf(hierarchy: Hierarchy, type: string): Declared[] {
  const { superclasses, interfaces, unknown } = hierarchy.ancestry(type);
  const [self, ...above] = superclasses;
  if (!self || !Acc.isInterface(self) || unknown.length > 0) return [];
  const all = [self, ...interfaces];
  const isImplemented = ({ name, desc }: MemberHeader) =>
    above.some((object) => declaredMethod(object, name, desc)) ||
    mostSpecific(hierarchy, all, name, desc).some(hasCode);
  return all.flatMap((owner) =>
    owner.methods
      .filter((member) => Acc.has(member, Acc.ABSTRACT) && !isImplemented(member))
      .map((member) => ({ owner, member })),
  );
}

/** A class's superclass, and those of its interfaces that have default methods, by JVMS 5.5. */
export function initialisedBefore(hierarchy: Hierarchy, type: ClassHeader): ClassHeader[] {
  if (Acc.isInterface(type)) return [];
  const { superclasses, interfaces } = hierarchy.ancestry(type.name);
  const hasDefault = ({ methods }: ClassHeader) => methods.some((each) => !Acc.has(each, Acc.ABSTRACT | Acc.STATIC));
  return [...superclasses.slice(1, 2), ...interfaces.filter(hasDefault)];
}

export function isConcrete(hierarchy: Hierarchy, type: string): boolean {
  const header = hierarchy.header(type);
  return header !== undefined && !Acc.has(header, Acc.ABSTRACT | Acc.INTERFACE);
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
