import * as Acc from '../../classfile/access.js';
import { classOfType, elementOf, isReference } from '../../classfile/descriptor.js';
import type { MemberRef } from '../../classfile/insn.js';
import type { ClassHeader } from '../../classfile/model.js';
import * as Op from '../../classfile/opcodes.js';
import type { Hierarchy } from '../hierarchy.js';
import {
  canAccessClass,
  canAccessMember,
  overriddenBy,
  referenceTo,
  resolveMember,
  select,
  type Declared,
} from './resolve.js';
import type { Use } from './uses.js';

export type LinkProblemKind =
  | 'unloadable-class'
  | 'inaccessible-class'
  | 'abstract-class'
  | 'class-kind-changed'
  | 'missing-member'
  | 'inaccessible-member'
  | 'static-mismatch'
  | 'final-write'
  | 'unimplemented'
  | 'not-public'
  | 'hidden-default'
  | 'clashing-defaults'
  | 'final-overridden'
  | 'final-extended'
  | 'sealed-extended';

/** Why the JVM would throw a linkage error, and over what. A class alone has an empty name. */
export interface LinkProblem {
  kind: LinkProblemKind;
  subject: MemberRef;
}

export interface LinkContext {
  hierarchy: Hierarchy;
  /** True only where it is known that the class cannot be loaded. */
  isUnloadable(name: string): boolean;
}

/** From this version on, a final field may be written only in its class's initialisers. */
const STRICT_FINALS = 53;

export const classProblem = (kind: LinkProblemKind, owner: string): LinkProblem => ({
  kind,
  subject: { owner, name: '', desc: '' },
});

/** Loading a class loads all its supertypes. */
export function loadProblem(context: LinkContext, name: string): LinkProblem | undefined {
  const culprit = context.isUnloadable(name)
    ? name
    : context.hierarchy.ancestry(name).unknown.find((ancestor) => context.isUnloadable(ancestor));
  return culprit === undefined ? undefined : classProblem('unloadable-class', culprit);
}

/** Why `type` may not extend or implement a class that is at hand. */
export function supertypeProblem(hierarchy: Hierarchy, type: ClassHeader, name: string): LinkProblem | undefined {
  const supertype = hierarchy.header(name);
  if (!supertype) return undefined;
  if (Acc.isInterface(supertype) === (name === type.superName)) return classProblem('class-kind-changed', name);
  if (Acc.has(supertype, Acc.FINAL)) return classProblem('final-extended', name);
  if (supertype.permittedSubclasses?.includes(type.name) === false) return classProblem('sealed-extended', name);
  return canAccessClass(type, supertype) ? undefined : classProblem('inaccessible-class', name);
}

/** Why a class does not fit its supertypes, and so cannot be defined. */
export function inheritanceProblem(hierarchy: Hierarchy, type: ClassHeader): LinkProblem | undefined {
  for (const name of type.superName === undefined ? [] : [type.superName, ...type.interfaces]) {
    const problem = supertypeProblem(hierarchy, type, name);
    if (problem) return problem;
  }
  for (const method of type.methods) {
    const above = overriddenBy(hierarchy, type.name, method);
    if (!above || !Acc.has(above.member, Acc.FINAL)) continue;
    return { kind: 'final-overridden', subject: { owner: above.owner.name, name: method.name, desc: method.desc } };
  }
  return undefined;
}

/** Links one reference made by the method `within` of class `from`. Undefined when it links, or may. */
export function linkUse(context: LinkContext, from: ClassHeader, within: string, use: Use): LinkProblem | undefined {
  const isArray = use.owner[0] === '[';
  const element = isArray ? elementOf(use.owner) : use.owner;
  if (isArray && !isReference(element)) return undefined;
  const name = isArray ? classOfType(element) : use.owner;
  const unloadable = name === from.name ? undefined : loadProblem(context, name);
  if (unloadable) return unloadable;
  const type = context.hierarchy.header(name);
  if (!type || use.op === Op.ATHROW) return undefined;
  if (!canAccessClass(from, type)) return classProblem('inaccessible-class', name);
  if (use.op === Op.NEW && Acc.has(type, Acc.ABSTRACT | Acc.INTERFACE)) return classProblem('abstract-class', name);
  if (isArray || use.name === '') return undefined;
  if (use.desc[0] === '(' && use.isInterface !== Acc.isInterface(type)) return classProblem('class-kind-changed', name);
  if (use.implemented && context.hierarchy.isInterface(use.implemented.owner) === false) {
    return classProblem('class-kind-changed', use.implemented.owner);
  }

  const found = resolveMember(context.hierarchy, use);
  if (found === 'unknown') return undefined;
  const kind = found === 'absent' ? 'missing-member' : memberProblem(context.hierarchy, from, within, use, found);
  return kind && { kind, subject: { owner: use.owner, name: use.name, desc: use.desc } };
}

function memberProblem(
  hierarchy: Hierarchy,
  from: ClassHeader,
  within: string,
  use: Use,
  found: Declared,
): LinkProblemKind | undefined {
  const { op } = use;
  if (!canAccessMember(hierarchy, from, use.owner, found)) return 'inaccessible-member';
  const wantsStatic = op === Op.GETSTATIC || op === Op.PUTSTATIC || op === Op.INVOKESTATIC;
  if (wantsStatic !== Acc.isStatic(found.member)) return 'static-mismatch';
  if (op === Op.INVOKESPECIAL && Acc.has(found.member, Acc.ABSTRACT)) return 'unimplemented';
  if ((op === Op.PUTFIELD || op === Op.PUTSTATIC) && Acc.has(found.member, Acc.FINAL)) {
    const inInitialiser = within === (wantsStatic ? '<clinit>' : '<init>');
    if (found.owner.name !== from.name || (from.major >= STRICT_FINALS && !inInitialiser)) return 'final-write';
  }
  return undefined;
}

/** What goes wrong when `method` is called on an instance of the concrete class `type`, and the methods involved. */
export function dispatchProblem(
  hierarchy: Hierarchy,
  type: string,
  { owner, member }: Declared,
): { kind: LinkProblemKind; selected: Declared[] } | undefined {
  const selected = select(hierarchy, type, member.name, member.desc);
  if (selected === 'unknown') return undefined;
  const [first] = selected;
  if (selected.length > 1) return { kind: 'clashing-defaults', selected };
  if (!first || Acc.has(first.member, Acc.ABSTRACT)) return { kind: 'unimplemented', selected };
  if (Acc.isInterface(owner) && !Acc.has(first.member, Acc.PUBLIC)) return { kind: 'not-public', selected };
  const hider = Acc.isInterface(owner) && privateMethodBefore(hierarchy, type, first);
  return hider ? { kind: 'hidden-default', selected: [hider] } : undefined;
}

/** Whether a call meets a problem of dispatch. Some arise only in calls through an interface. */
export const isMetBy = ({ op }: Use, { kind }: LinkProblem): boolean =>
  op === Op.INVOKEINTERFACE || (kind !== 'not-public' && kind !== 'hidden-default');

/**
 * Against the specification, HotSpot 17 to 25 loses a default method where the nearest method of that name in a class
 * is private, unless the object's own class lists the interface.
 */
function privateMethodBefore(hierarchy: Hierarchy, type: string, selected: Declared): Declared | undefined {
  if (!Acc.isInterface(selected.owner)) return undefined;
  const reference = referenceTo(selected);
  const nearest = resolveMember(hierarchy, { ...reference, owner: type });
  if (typeof nearest === 'string' || Acc.isInterface(nearest.owner)) return undefined;
  const offersIt = (owner: string) => resolveMember(hierarchy, { ...reference, owner }) !== 'absent';
  const isListed = hierarchy.header(type)!.interfaces.some(offersIt);
  return Acc.isStatic(nearest.member) || isListed ? undefined : nearest;
}
