import * as Acc from '../../classfile/access.js';
import type { Annotation } from '../../classfile/model.js';
import { stringHash } from '../../jvm/java-order.js';
import {
  DEBUG,
  FINAL,
  INTRINSIC,
  isAnnotated,
  MIXIN_PACKAGE,
  MUTABLE,
  OVERWRITE,
  type Annotated,
} from '../annotations.js';
import { partyOf } from '../parties.js';
import { softInterfacesOf } from '../soft-interfaces.js';
import type { Attachment } from './attachment.js';
import { isEnumConstant } from './enums/layout.js';

/** The first class version whose methods must have stack map frames. */
const JAVA_7 = 51;
const CARRIED_OVER = [OVERWRITE, INTRINSIC, FINAL, DEBUG];

/** Gives the target a mixin's interfaces, class version, annotations and fields. */
export function mergeClass(attachment: Attachment): void {
  addInterfaces(attachment);
  raiseVersion(attachment);
  mergeAnnotations(attachment.node, attachment.merge.target);
  mergeFields(attachment);
}

/** Mixin's own annotations stay behind, but for the few that mean something on the target. */
export function mergeAnnotations(from: Annotated, to: { annotations: Annotation[] }): void {
  for (const annotation of from.annotations) {
    if (annotation.desc.startsWith(`L${MIXIN_PACKAGE}`) && !CARRIED_OVER.includes(annotation.desc)) continue;
    to.annotations = [...to.annotations.filter(({ desc }) => desc !== annotation.desc), annotation];
  }
}

function addInterfaces({ mixin, node, merge }: Attachment): void {
  const { target, application } = merge;
  const own = mixin.kind === 'accessor' ? [mixin.name] : [];
  for (const name of inHashOrder([...node.interfaces, ...own, ...softInterfacesOf(node).map((soft) => soft.name)])) {
    if (name === target.name || target.interfaces.includes(name)) continue;
    target.interfaces.push(name);
    application.outcome.interfaces.push({ name, party: partyOf(mixin) });
  }
}

/** Mixin keeps a mixin's interfaces in a hash set, whose order shows in reflection and in class initialisation. */
function inHashOrder(names: string[]): string[] {
  let capacity = 16;
  while (names.length > capacity * 0.75) capacity *= 2;
  const bucketOf = (hash: number): number => (hash ^ (hash >>> 16)) & (capacity - 1);
  return names.sort((a, b) => bucketOf(stringHash(a)) - bucketOf(stringHash(b)));
}

function raiseVersion({ node, merge: { target } }: Attachment): void {
  if (node.major <= target.major) return;
  // A decoded body gets the frames that its old version did without.
  if (target.major < JAVA_7) for (const method of target.methods) method.code = method.peekCode();
  target.major = node.major;
  target.minor = node.minor;
}

function mergeFields({ mixin, node, merge, shadowFields, incomingFields }: Attachment): void {
  for (const shadow of shadowFields) {
    const field = merge.fields.get(shadow);
    if (!field) continue;
    mergeAnnotations(shadow.declared, field);
    if (isAnnotated(shadow.declared, MUTABLE) && !Acc.isInterface(merge.target)) field.access &= ~Acc.FINAL;
  }
  for (const incoming of incomingFields) {
    if (isEnumConstant(incoming.declared, node.name)) continue;
    const shared = merge.fields.get(incoming.member) !== undefined;
    if (!shared) merge.fields.add(incoming.member);
    merge.offers.record(mixin, incoming, shared ? 'shared' : 'kept');
  }
}
