import { memberKey } from '../../../classfile/descriptor.js';
import { MethodNode, type FieldNode } from '../../../classfile/model.js';
import type { MemberOffer } from '../../outcome.js';
import type { PlannedMixin } from '../../plan.js';
import type { Incoming } from '../attachment.js';
import type { Merge } from '../merge.js';
import { codeDigest } from './code-digest.js';
import { plainAccessOf } from './plain-access.js';

type Member = FieldNode | MethodNode;

interface Entry {
  offer: MemberOffer;
  mixin: PlannedMixin;
  declared: Member;
}

/** Keeps account of which mixin offered which member, and what became of it. */
export class Offers {
  private readonly byMember = new Map<string, Entry[]>();

  constructor(private readonly merge: Merge) {}

  record(mixin: PlannedMixin, { member, declared, party, role }: Incoming<Member>, fate: MemberOffer['fate']): void {
    if (!role) return;
    const { name, desc, access } = member;
    const { target, fields, methods, application } = this.merge;
    const isMethod = member instanceof MethodNode;
    const existed = (isMethod ? methods : fields).existed(member);
    const plainAccess = isMethod ? plainAccessOf(member, target.name) : undefined;
    const offer: MemberOffer = { party, role, name, desc, access, existed, fate, plainAccess };
    if (!isMethod) offer.isConstant = member.constantValue !== undefined;
    application.outcome.offers.push(offer);

    const entries = [...(this.byMember.get(memberKey(member)) ?? []), { offer, mixin, declared }];
    this.byMember.set(memberKey(member), entries);
    if (entries.length > 1) entries.forEach(addDigest);
  }

  /** Notes that the method which is in the target has to give way. */
  replace(method: MethodNode): void {
    for (const { offer } of this.byMember.get(memberKey(method)) ?? []) {
      if (offer.fate === 'kept') offer.fate = 'replaced';
    }
  }
}

function addDigest({ offer, mixin, declared }: Entry): void {
  if (declared instanceof MethodNode) offer.codeDigest ??= codeDigest(mixin, declared);
}
