import * as Acc from '../../../classfile/access.js';
import { findAnnotation, stringsOf } from '../../../classfile/annotations.js';
import { copyField } from '../../../classfile/copy.js';
import { javaMember, javaType, typeOfClass } from '../../../classfile/descriptor.js';
import type { FieldNode } from '../../../classfile/model.js';
import { isAnnotated, MUTABLE, SHADOW, UNIQUE } from '../../annotations.js';
import { isFork } from '../../config/runtime.js';
import { partyOf } from '../../parties.js';
import type { Attachment, Incoming } from '../attachment.js';
import { isEnumConstant, isEnumScaffolding } from '../enums/layout.js';
import { shadowPrefix, uniqueFieldName } from '../names.js';
import { IMAGINARY_SUPER } from '../relocate/imaginary-super.js';
import { causesOf, staticMismatch } from '../traits.js';

/** Finds the target's field for each shadow, and names the fields that the mixin adds. */
export function attachFields(attachment: Attachment): void {
  const { mixin, node, relocator } = attachment;
  for (const declared of node.fields) {
    if (mixin.kind === 'enum' && isEnumScaffolding(declared, node.name)) continue;
    const problem = declarationProblem(attachment, declared);
    if (problem) attachment.fail(declared, problem);
    if (declared.name === IMAGINARY_SUPER) continue;
    const desc = relocator.desc(declared, declared.desc);
    if (isAnnotated(declared, SHADOW)) attachShadow(attachment, declared, desc);
    else attachAddition(attachment, declared, desc);
  }
}

function declarationProblem({ mixin, node }: Attachment, field: FieldNode): string | undefined {
  const shadow = isAnnotated(field, SHADOW);
  const unique = isAnnotated(field, UNIQUE);
  if (mixin.kind === 'enum' && isEnumConstant(field, node.name)) {
    return shadow || unique ? 'is an enum constant, which can be neither @Shadow nor @Unique' : undefined;
  }
  if (Acc.isInterface(node)) {
    if (!shadow) return 'is a field of an interface mixin, which can only have @Shadow fields';
    if (isAnnotated(field, MUTABLE)) return 'is @Mutable, but the fields of an interface must stay final';
  }
  if (!shadow && Acc.isStatic(field) && !Acc.has(field, Acc.PRIVATE | Acc.SYNTHETIC)) {
    return 'is a static field, which a mixin can only add if it is private';
  }
  if (field.name.startsWith(shadowPrefix(field))) {
    return `has the prefix ${shadowPrefix(field)}, which is only for methods`;
  }
  if (field.name === IMAGINARY_SUPER && (field.access !== Acc.PRIVATE || field.desc !== typeOfClass(node.name))) {
    return "must be private, not final and of the mixin's own type";
  }
  return shadow && unique ? 'cannot be both @Shadow and @Unique' : undefined;
}

/** Only the fork sees the fields that earlier mixins add. */
function find({ merge }: Attachment, name: string, desc: string): FieldNode | undefined {
  return isFork(merge.environment.runtime) ? merge.fields.foresee({ name, desc }) : merge.fields.get({ name, desc });
}

function attachShadow(attachment: Attachment, declared: FieldNode, desc: string): void {
  const owner = attachment.merge.target.name;
  const { name } = declared;
  const found = [name, ...stringsOf(findAnnotation(declared, SHADOW), 'aliases')]
    .map((alias) => find(attachment, alias, desc))
    .find((field) => field !== undefined);
  if (!found) {
    attachment.lacking.push({ declared, name, desc });
    const detail = `shadows the ${javaType(desc)} field ${javaMember(owner, name)}, which that class does not declare`;
    return attachment.fail(declared, detail, {
      kind: 'member-not-found',
      wanted: { kind: 'field', owner, name, desc },
    });
  }
  checkStatic(attachment, declared, found);
  if (found.name !== name && !Acc.has(found, Acc.PRIVATE | Acc.SYNTHETIC)) {
    attachment.fail(declared, `shadows ${found.name} through an alias, which only works for a private field`);
  }
  attachment.shadowFields.push({ declared, name: attachment.rename(declared, found.name), desc });
}

function attachAddition(attachment: Attachment, declared: FieldNode, desc: string): void {
  const { mixin, merge, node } = attachment;
  const party = partyOf(mixin, declared);
  const member = { ...copyField(declared), desc, signature: undefined, origin: party };
  const unlisted = Acc.has(declared, Acc.SYNTHETIC) || isEnumConstant(declared, node.name);
  const incoming: Incoming<FieldNode> = { declared, member, party, role: unlisted ? undefined : 'field' };
  const rival = find(attachment, declared.name, desc);
  if (rival && isAnnotated(declared, UNIQUE) && !Acc.has(declared, Acc.PUBLIC)) {
    member.name = attachment.rename(declared, uniqueFieldName(mixin, declared.name));
    incoming.role = undefined;
  } else if (rival && !isAnnotated(declared, UNIQUE)) checkStatic(attachment, declared, rival);
  attachment.incomingFields.push(incoming);
  merge.fields.promise(member);
}

function checkStatic(attachment: Attachment, declared: FieldNode, found: FieldNode): void {
  const mismatch = staticMismatch(declared, found, attachment.merge.target.name);
  if (mismatch) attachment.fail(declared, mismatch, { causes: causesOf(found) });
}
