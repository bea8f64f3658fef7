import * as Acc from '../../classfile/access.js';
import { javaMember } from '../../classfile/descriptor.js';
import type { Origin } from '../../classfile/insn.js';
import type { MemberHeader } from '../../classfile/model.js';
import type { Party } from '../outcome.js';

// Small questions about members that several passes ask.

const VISIBILITIES = ['private', 'package-private', 'protected', 'public'];

export const visibilityOf = ({ access }: MemberHeader): string => VISIBILITIES[Acc.visibilityRank(access)]!;

/** Unlike Java, Mixin ranks protected below package-private. */
const MIXIN_RANKS = ['private', 'protected', 'package-private', 'public'];

export const isLessVisible = (member: MemberHeader, other: MemberHeader): boolean =>
  MIXIN_RANKS.indexOf(visibilityOf(member)) < MIXIN_RANKS.indexOf(visibilityOf(other));

export const withVisibility = (access: number, model: number): number =>
  (access & ~Acc.VISIBILITY) | (model & Acc.VISIBILITY);

/** The mixin member that a member of the target came from. */
export const originOf = (member: { origin?: Origin | undefined }): Party | undefined =>
  member.origin as Party | undefined;

export function causesOf(member: { origin?: Origin | undefined }): Party[] {
  const origin = originOf(member);
  return origin ? [origin] : [];
}

export function staticMismatch(declared: MemberHeader, found: MemberHeader, owner: string): string | undefined {
  if (Acc.isStatic(declared) === Acc.isStatic(found)) return undefined;
  const other = javaMember(owner, found.name, found.desc);
  return Acc.isStatic(declared) ? `is static, but ${other} is not` : `is not static, but ${other} is`;
}
