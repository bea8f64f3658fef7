import * as Acc from '../../classfile/access.js';
import { newCode } from '../../classfile/create.js';
import { javaMember, javaType, memberKey, methodType } from '../../classfile/descriptor.js';
import { MethodNode, type MemberHeader } from '../../classfile/model.js';
import { isAnnotated, MUTABLE } from '../annotations.js';
import type { Attachment, Incoming } from '../merge/attachment.js';
import { mergeAnnotations } from '../merge/merge-class.js';
import { mergeMethod } from '../merge/merge-methods.js';
import { causesOf } from '../merge/traits.js';
import { partyOf } from '../parties.js';
import type { Accessor } from './accessor.js';
import { accessorBody } from './bodies.js';

/** Generates a mixin's accessors. All are checked before the first is merged. */
export function mergeAccessors(attachment: Attachment): void {
  const { merge } = attachment;
  const located = attachment.accessors.flatMap((accessor) => {
    const member = locate(attachment, accessor);
    if (member) return [{ accessor, member }];
    const { declared } = accessor;
    attachment.lacking.push({ declared, name: attachment.renamed(declared) ?? declared.name, desc: declared.desc });
    return [];
  });
  for (const { accessor, member } of located) {
    if (accessor.does === 'set' && isAnnotated(accessor.declared, MUTABLE)) member.access &= ~Acc.FINAL;
  }
  for (const { accessor, member } of located) {
    const incoming = generate(attachment, accessor, member);
    const holder = merge.methods.get(incoming.member);
    const earlier = holder && merge.accessors.get(holder);
    if (earlier) meet(attachment, { accessor, incoming }, earlier, holder);
    else {
      merge.accessors.set(incoming.member, accessor);
      mergeMethod(attachment, incoming);
    }
  }
}

/** Mixin takes the first member whose name matches in any case, and never looks into superclasses. */
function locate(attachment: Attachment, accessor: Accessor): MemberHeader | undefined {
  const { target } = attachment.merge;
  const { declared, does, name, desc } = accessor;
  const kind = does === 'get' || does === 'set' ? 'field' : 'method';
  const members: readonly MemberHeader[] = kind === 'field' ? target.fields : target.methods;
  const member = members.find((other) => other.desc === desc && other.name.toLowerCase() === name.toLowerCase());
  const subject = describe(accessor, target.name);
  if (!member) {
    const facts = { kind: 'member-not-found', wanted: { kind, owner: target.name, name, desc } } as const;
    return attachment.fail(declared, `is for ${subject}, which that class does not declare`, facts);
  }
  if (does !== 'create' && Acc.isStatic(declared) && !Acc.isStatic(member)) {
    return attachment.fail(declared, `is static, but ${subject} is not`);
  }
  if (does === 'set' && Acc.isInterface(target)) return attachment.fail(declared, 'sets a field of an interface');
  return member;
}

function describe({ name, desc }: Accessor, owner: string): string {
  return desc[0] === '(' ? javaMember(owner, name, desc) : `the ${javaType(desc)} field ${javaMember(owner, name)}`;
}

function generate(attachment: Attachment, accessor: Accessor, member: MemberHeader): Incoming<MethodNode> {
  const { declared, does } = accessor;
  const party = partyOf(attachment.mixin, declared);
  const insns = accessorBody(accessor, member, attachment.merge.target);
  for (const insn of insns) insn.origin = party;
  const access = (declared.access & ~Acc.ABSTRACT) | Acc.SYNTHETIC;
  const code = newCode(insns, methodType(declared.desc).slots + (Acc.isStatic(declared) ? 0 : 1));
  const method = new MethodNode(access, attachment.renamed(declared) ?? declared.name, declared.desc, code);
  method.origin = party;
  mergeAnnotations(declared, method);
  const role = does === 'invoke' ? 'invoker' : 'accessor';
  // A static one has a name of its own.
  return { declared, member: method, party, role: Acc.isStatic(declared) ? undefined : role };
}

/** Two accessors of one name and descriptor are fine for one member, whatever their priorities, and fatal for two. */
function meet(
  attachment: Attachment,
  { accessor, incoming }: { accessor: Accessor; incoming: Incoming<MethodNode> },
  earlier: Accessor,
  holder: MethodNode,
): void {
  const { mixin, merge } = attachment;
  merge.offers.record(mixin, incoming, 'skipped');
  if (memberKey(earlier) === memberKey(accessor)) return;
  const [own, other] = [accessor, earlier].map((each) => describe(each, merge.target.name));
  const detail = `is for ${own}, but another accessor of the same name is for ${other}`;
  attachment.fail(accessor.declared, detail, {
    kind: 'accessor-conflict',
    causes: causesOf(holder),
    method: memberKey(holder),
  });
}
