import type { MemberOffer, Party, PlainAccess } from '../mixin/outcome.js';

/** One side of a rivalry: a mixin's member, or with no party the class's own. */
export interface Contender {
  /** Internal name of the class that has it. */
  owner: string;
  party?: Party | undefined;
  role?: MemberOffer['role'] | undefined;
  codeDigest?: string | undefined;
  plainAccess?: PlainAccess | undefined;
  isConstant?: boolean | undefined;
}

/** Two members with one name and descriptor, so that the loser's users get the winner. */
export interface Rivalry {
  name: string;
  desc: string;
  access: number;
  winner: Contender;
  loser: Contender;
  /** `overrides` when the winner is in a subclass; `replaces` when the class had the member before any mixin. */
  relation: 'adds' | 'replaces' | 'overrides';
  /** Whether the loser only overrides an inherited method, and so has no callers of its own to be misled. */
  isOverride?: boolean;
  /** Other mods' handlers in the class's own method, which are lost when an accessor takes its place. */
  bystanders?: Party[];
}

export const isAccessor = ({ role }: Pick<Contender, 'role'>): boolean => role === 'accessor' || role === 'invoker';

export const contenderOf = (
  owner: string,
  { party, role, codeDigest, plainAccess, isConstant }: MemberOffer,
): Contender => ({
  owner,
  party,
  role,
  codeDigest,
  plainAccess,
  isConstant,
});

/** The rivalries within one class. `own` tells what one of the class's own methods plainly does. */
export function rivalriesAmong(
  owner: string,
  offers: readonly MemberOffer[],
  own: (name: string, desc: string) => PlainAccess | undefined,
): Rivalry[] {
  const byMember = new Map<string, MemberOffer[]>();
  for (const offer of offers) {
    // An @Intrinsic is meant to give way to the target's own method, or to wrap it.
    if (offer.role === 'bridge' || (offer.role === 'intrinsic' && offer.existed)) continue;
    const key = `${offer.name}:${offer.desc}`;
    byMember.set(key, [...(byMember.get(key) ?? []), offer]);
  }

  const rivalries: Rivalry[] = [];
  for (const rivals of byMember.values()) {
    const kept = rivals.find(({ fate }) => fate === 'kept');
    const { name, desc, access, existed } = kept ?? rivals[0]!;
    if (existed && desc[0] !== '(') continue;
    const relation = existed ? 'replaces' : 'adds';
    const original = (): Contender => ({ owner, plainAccess: own(name, desc) });
    const add = (winner: Contender, loser: Contender) =>
      rivalries.push({ name, desc, access, winner, loser, relation });
    if (existed && kept && isAccessor(kept)) add(contenderOf(owner, kept), original());
    for (const offer of rivals) {
      if (offer.fate === 'kept' || offer.role === 'final-shadow' || offer.party.mod === kept?.party.mod) continue;
      if (kept || existed) add(kept ? contenderOf(owner, kept) : original(), contenderOf(owner, offer));
    }
  }
  return rivalries;
}
