import * as Acc from '../../../classfile/access.js';
import { findAnnotation, stringsOf } from '../../../classfile/annotations.js';
import { copyMethod } from '../../../classfile/copy.js';
import { javaMember, memberKey } from '../../../classfile/descriptor.js';
import type { MethodNode } from '../../../classfile/model.js';
import { attachAccessor } from '../../accessor/attach.js';
import { accessorAnnotation, isAnnotated, OVERWRITE, SHADOW, UNIQUE } from '../../annotations.js';
import { partyOf } from '../../parties.js';
import type { Attachment, Incoming } from '../attachment.js';
import { isEnumScaffolding } from '../enums/layout.js';
import { inheritedName } from '../lineage.js';
import { bareName, isHandler, settledName, uniqueMethodName } from '../names.js';
import { isCompilerHelper, isUniqueMethod, roleOf } from '../roles.js';
import { causesOf, isLessVisible, staticMismatch, visibilityOf, withVisibility } from '../traits.js';
import { sameBridge } from './bridges.js';

/** The first class version whose interfaces may have private methods that are not synthetic. */
const JAVA_9 = 53;

/** Sorts a mixin's methods by what they are for, finds those that they stand for in the target, and names them. */
export function attachMethods(attachment: Attachment): void {
  const { mixin, node } = attachment;
  for (const declared of node.methods) {
    if (mixin.kind === 'enum' && isEnumScaffolding(declared, node.name)) continue;
    if (isHandler(declared)) attachHandler(attachment, declared);
    else if (accessorAnnotation(declared)) attachAccessor(attachment, declared);
    else if (isShadow(attachment, declared)) attachShadow(attachment, declared);
    else if (isAnnotated(declared, OVERWRITE)) attachOverwrite(attachment, declared);
    else if (declared.name[0] === '<') attachSpecial(attachment, declared);
    else attachPlain(attachment, declared);
  }
}

/** The constructors that an enum extension declares stand for the target's. */
export function isShadow({ mixin }: Attachment, method: MethodNode): boolean {
  if (mixin.kind === 'enum' && method.name === '<init>') return !Acc.has(method, Acc.SYNTHETIC);
  return isAnnotated(method, SHADOW);
}

function copyAs(attachment: Attachment, declared: MethodNode, name: string): Incoming<MethodNode> {
  const member = copyMethod(declared);
  const party = partyOf(attachment.mixin, declared);
  member.name = attachment.rename(declared, name);
  member.origin = party;
  return { declared, member, party, role: undefined };
}

function accept(attachment: Attachment, incoming: Incoming<MethodNode>): void {
  attachment.incomingMethods.push(incoming);
  attachment.merge.methods.promise(incoming.member);
}

function attachHandler(attachment: Attachment, declared: MethodNode): void {
  const { mixin, node } = attachment;
  const incoming = copyAs(attachment, declared, settledName(mixin, declared));
  if (Acc.isInterface(node) && node.major < JAVA_9) {
    incoming.member.access = withVisibility(declared.access, Acc.PRIVATE) | Acc.SYNTHETIC;
  }
  attachment.incomingMethods.push(incoming);
}

/** Constructors are not merged, and the static initialiser only later. */
function attachSpecial(attachment: Attachment, declared: MethodNode): void {
  if (declared.name === '<clinit>') attachment.staticInitialiser = copyAs(attachment, declared, declared.name).member;
  // Before Java 11, the body of an enum constant reaches the private constructor through a synthetic one.
  else if (attachment.mixin.kind === 'enum') accept(attachment, copyAs(attachment, declared, declared.name));
}

function attachShadow(attachment: Attachment, declared: MethodNode): void {
  const found = counterpart(attachment, declared, SHADOW);
  if (!found) return;
  const name = attachment.rename(declared, found.name);
  if (name !== '<init>') reconcileVisibility(attachment, declared, found);
  attachment.shadowMethods.push({ declared, name, desc: declared.desc });
}

function attachOverwrite(attachment: Attachment, declared: MethodNode): void {
  if (isAnnotated(attachment.node, UNIQUE)) attachment.fail(declared, 'is an @Overwrite in a mixin marked @Unique');
  const found = counterpart(attachment, declared, OVERWRITE);
  if (!found) return;
  const incoming = copyAs(attachment, declared, found.name);
  reconcileReplacement(attachment, incoming, found);
  if (found.name !== bareName(attachment.mixin, declared) && !Acc.has(found, Acc.PRIVATE)) {
    attachment.fail(declared, `overwrites ${found.name} through an alias, which only works for a private method`);
  }
  accept(attachment, { ...incoming, role: 'overwrite' });
}

/** The target's method that a shadow or overwrite names. Neither looks into superclasses. */
function counterpart(attachment: Attachment, declared: MethodNode, annotation: string): MethodNode | undefined {
  const { mixin, merge } = attachment;
  const { desc } = declared;
  const label = annotation === SHADOW ? '@Shadow' : '@Overwrite';
  const name = attachment.rename(declared, bareName(mixin, declared));
  if (isUniqueMethod(mixin, declared, merge.environment.hierarchy)) {
    attachment.fail(declared, `cannot be both ${label} and @Unique`);
  }
  const aliases = stringsOf(findAnnotation(declared, annotation), 'aliases');
  const found =
    merge.methods.foresee({ name, desc }) ??
    aliases.map((alias) => merge.methods.get({ name: alias, desc })).find((method) => method !== undefined);
  const owner = merge.target.name;
  if (!found) {
    attachment.lacking.push({ declared, name, desc });
    const verb = annotation === SHADOW ? 'shadows' : 'overwrites';
    const detail = `${verb} ${javaMember(owner, name, desc)}, which that class does not declare`;
    return attachment.fail(declared, detail, {
      kind: 'member-not-found',
      wanted: { kind: 'method', owner, name, desc },
    });
  }
  if (found.name === '<init>' && name !== '<init>') return attachment.fail(declared, 'has a constructor as its alias');
  const mismatch = staticMismatch(declared, found, owner);
  if (mismatch) attachment.fail(declared, mismatch, { causes: causesOf(found) });
  return found;
}

function attachPlain(attachment: Attachment, declared: MethodNode): void {
  const { mixin, merge, relocator } = attachment;
  if (isCompilerHelper(declared)) {
    attachment.incomingMethods.push(copyAs(attachment, declared, uniqueMethodName(mixin, declared.name)));
    return;
  }
  const role = roleOf(mixin, declared, merge.environment.hierarchy);
  const synthetic = Acc.has(declared, Acc.SYNTHETIC);
  const name = inheritedName(merge.environment, attachment.node.superName, declared) ?? bareName(mixin, declared);
  const incoming = { ...copyAs(attachment, declared, name), role };
  const { member } = incoming;
  if (synthetic) member.desc = relocator.desc(declared, member.desc);
  const rival = merge.methods.foresee(member);
  if (rival && (synthetic || role === 'unique')) return giveWay(attachment, incoming, rival);
  if (rival) reconcileReplacement(attachment, incoming, rival);
  accept(attachment, incoming);
}

/** A unique or synthetic method never replaces another. It gets a name of its own or, if public, is discarded. */
function giveWay(attachment: Attachment, incoming: Incoming<MethodNode>, rival: MethodNode): void {
  const { mixin, merge } = attachment;
  const { declared, member } = incoming;
  if (!Acc.has(declared, Acc.PUBLIC)) {
    member.name = attachment.rename(declared, uniqueMethodName(mixin, member.name));
    return accept(attachment, { ...incoming, role: undefined });
  }
  if (incoming.role === 'bridge' && !sameBridge(rival, declared)) {
    const existing = javaMember(merge.target.name, rival.name, rival.desc);
    const detail = `is a bridge method made by the compiler, and ${existing} already exists and does something else`;
    attachment.fail(declared, detail, { causes: causesOf(rival) });
  }
  merge.offers.record(mixin, incoming, 'skipped');
}

function reconcileReplacement(
  attachment: Attachment,
  { declared, member }: Incoming<MethodNode>,
  old: MethodNode,
): void {
  const narrows = isLessVisible(declared, old);
  if (narrows && !attachment.mixin.config.conformVisibility) {
    const replaced = javaMember(attachment.merge.target.name, old.name, old.desc);
    const detail = `is ${visibilityOf(declared)}, so it cannot replace the ${visibilityOf(old)} method ${replaced}`;
    attachment.fail(declared, detail, { causes: causesOf(old) });
    member.access = withVisibility(member.access, old.access);
  }
  if (narrows && Acc.has(declared, Acc.PRIVATE)) member.access = withVisibility(member.access, old.access);
  reconcileVisibility(attachment, declared, old);
}

/** Older compilers call private methods with another instruction, so calls must follow when only one side is private. */
function reconcileVisibility(attachment: Attachment, declared: MethodNode, other: MethodNode): void {
  const isPrivate = Acc.has(declared, Acc.PRIVATE);
  if (isPrivate === Acc.has(other, Acc.PRIVATE)) return;
  if (isPrivate) attachment.widened.add(memberKey(declared));
  else if (attachment.merge.methods.get(other) === other) attachment.merge.widened.push(other);
  else {
    const detail = `is ${visibilityOf(declared)}, and Mixin cannot match that with the private method that another mixin adds`;
    attachment.fail(declared, detail, { causes: causesOf(other), fatal: true });
  }
}
