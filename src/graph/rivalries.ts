import { memberKey } from '../classfile/descriptor.js';
import { groupBy } from '../collections.js';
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

export function contenderOf(owner: string, offer: MemberOffer): Contender {
  const { party, role, codeDigest, plainAccess, isConstant } = offer;
  return { owner, party, role, codeDigest, plainAccess, isConstant };
}

/** The rivalries within one class. `own` tells what one of the class's own methods plainly does. */
export function rivalriesAmong(
  owner: string,
  offers: readonly MemberOffer[],
  own: (name: string, desc: string) => PlainAccess | undefined,
): Rivalry[] {
  // An @Intrinsic is meant to give way to the target's own method, or to wrap it.
  const competing = offers.filter(({ role, existed }) => role !== 'bridge' && !(role === 'intrinsic' && existed));
  return [...groupBy(competing, memberKey).values()].flatMap((rivals) => {
    const kept = rivals.find(({ fate }) => fate === 'kept');
    const { name, desc, access, existed } = kept ?? rivals[0];
    const isOwnField = existed && desc[0] !== '(';
    if (isOwnField || (!existed && !kept)) return [];
    const original = (): Contender => ({ owner, plainAccess: own(name, desc) });
    const losers = rivals
      .filter(({ fate, role, party }) => fate !== 'kept' && role !== 'final-shadow' && party.mod !== kept?.party.mod)
      .map((offer) => contenderOf(owner, offer));
    if (existed && kept && isAccessor(kept)) losers.unshift(original());
    const relation = existed ? 'replaces' : 'adds';
    return losers.map((loser): Rivalry => {
      const winner = kept ? contenderOf(owner, kept) : original();
      return { name, desc, access, winner, loser, relation };
    });
  });
}
