import * as Acc from '../../classfile/access.js';
import { booleanOf, findAnnotation } from '../../classfile/annotations.js';
import { dotted, javaMember, simpleName } from '../../classfile/descriptor.js';
import type { MethodNode } from '../../classfile/model.js';
import * as Op from '../../classfile/opcodes.js';
import { FINAL, INTRINSIC, isAnnotated, OVERWRITE, SOFT_OVERRIDE } from '../annotations.js';
import { partyOf } from '../parties.js';
import type { Attachment, Incoming, Shadow } from './attachment.js';
import { constraintProblem } from './constraints.js';
import { providerOf } from './lineage.js';
import { mergeAnnotations } from './merge-class.js';
import { isHandler, softPrefixOf } from './names.js';
import { causesOf, originOf } from './traits.js';

export function mergeMethods(attachment: Attachment): void {
  for (const shadow of attachment.shadowMethods) mergeShadow(attachment, shadow);
  for (const incoming of attachment.incomingMethods) {
    const { declared, member } = incoming;
    attachment.relocator.method(declared, member);
    checkMethod(attachment, incoming);
    // MixinExtras reads the type arguments of a handler's parameters.
    if (member.signature && !isHandler(member)) member.signature = undefined;
    mergeMethod(attachment, incoming);
  }
}

export function checkMethod(attachment: Attachment, { declared, member }: Incoming<MethodNode>): void {
  const problem = softOverrideProblem(attachment, member) ?? visibilityProblem(member) ?? constraintProblem(member);
  if (problem) attachment.fail(declared, problem);
}

function mergeShadow({ mixin, merge }: Attachment, shadow: Shadow<MethodNode>): void {
  const { declared } = shadow;
  const member = merge.methods.get(shadow);
  if (!member) return;
  if (isAnnotated(declared, FINAL) && !member.origin && !isAnnotated(member, FINAL)) {
    merge.offers.record(mixin, { declared, member, party: partyOf(mixin, declared), role: 'final-shadow' }, 'kept');
  }
  mergeAnnotations(declared, member);
}

/** Puts a method into the target, unless one that is already there keeps its place. */
export function mergeMethod(attachment: Attachment, incoming: Incoming<MethodNode>): void {
  const { mixin, merge } = attachment;
  const { declared, member, party } = incoming;
  const holder = merge.methods.get(member);
  if (holder && (keepsPlace(holder, attachment, member) || !makeRoom(attachment, incoming, holder))) {
    return merge.offers.record(mixin, incoming, 'skipped');
  }
  if (!holder && incoming.role === 'overwrite') {
    const wanted = { kind: 'method', owner: merge.target.name, name: member.name, desc: member.desc } as const;
    const detail = `overwrites ${javaMember(wanted.owner, member.name, member.desc)}, whose own mixin was dropped`;
    attachment.fail(declared, detail, { kind: 'member-not-found', wanted });
  }
  merge.methods.add(member);
  merge.offers.record(mixin, incoming, 'kept');
  attachment.methods.push({ method: member, declaredName: declared.name, party });
}

function keepsPlace(holder: MethodNode, { mixin }: Attachment, newcomer: MethodNode): boolean {
  if (isAnnotated(holder, FINAL)) return true;
  const origin = originOf(holder);
  if (!origin) return false;
  if (Acc.has(holder, Acc.BRIDGE) && Acc.has(newcomer, Acc.BRIDGE)) return true;
  return (origin.priority ?? 0) >= mixin.priority && origin.mixin !== dotted(mixin.name);
}

/** Removes or renames the method that is there. False if the newcomer only fills in for an absent one. */
function makeRoom(attachment: Attachment, { declared, member }: Incoming<MethodNode>, holder: MethodNode): boolean {
  const { mixin, merge } = attachment;
  const intrinsic = findAnnotation(member, INTRINSIC);
  if (intrinsic) {
    const problem = intrinsicProblem(attachment, declared);
    if (problem) attachment.fail(declared, problem);
    if (!booleanOf(intrinsic, 'displace')) return false;
    displace(attachment, holder, member);
    return true;
  }
  if (mixin.config.requireOverwriteAnnotations && !isAnnotated(member, OVERWRITE)) {
    const replaced = javaMember(merge.target.name, holder.name, holder.desc);
    const detail = `replaces ${replaced} without @Overwrite, which its config demands`;
    attachment.fail(declared, detail, { causes: causesOf(holder) });
  }
  merge.offers.replace(holder);
  merge.methods.remove(holder);
  return true;
}

/** The old method moves aside, and only the one that displaces it still calls it. */
function displace({ merge }: Attachment, holder: MethodNode, newcomer: MethodNode): void {
  const { name, desc } = holder;
  merge.methods.rename(holder, `proxy+${name}`);
  for (const insn of newcomer.code?.insns ?? []) {
    if (insn.kind !== 'method' || insn.op === Op.INVOKESTATIC || insn.owner !== merge.target.name) continue;
    if (insn.name === name && insn.desc === desc) insn.name = holder.name;
  }
}

function intrinsicProblem({ mixin }: Attachment, declared: MethodNode): string | undefined {
  if (isAnnotated(declared, OVERWRITE)) return 'cannot be both @Intrinsic and @Overwrite';
  if (Acc.isStatic(declared)) return 'cannot be both @Intrinsic and static';
  if (Acc.has(declared, Acc.SYNTHETIC) || softPrefixOf(mixin, declared) !== undefined) return undefined;
  return 'is @Intrinsic, but does not have the prefix of an interface in @Implements';
}

function visibilityProblem(method: MethodNode): string | undefined {
  const exposed = Acc.isStatic(method) && !Acc.has(method, Acc.PRIVATE | Acc.SYNTHETIC);
  return exposed && !isAnnotated(method, OVERWRITE)
    ? 'is a static method, which a mixin can only add if it is private'
    : undefined;
}

function softOverrideProblem({ merge }: Attachment, method: MethodNode): string | undefined {
  if (!isAnnotated(method, SOFT_OVERRIDE)) return undefined;
  if (Acc.has(method, Acc.PRIVATE)) return 'cannot be both @SoftOverride and private';
  const provider = providerOf(merge.environment, merge.target.superName, method);
  if (provider === 'unknown' || provider?.added) return undefined;
  return `is a @SoftOverride, but no mixin adds that method to a superclass of ${simpleName(merge.target.name)}`;
}
