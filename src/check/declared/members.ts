import * as Acc from '../../classfile/access.js';
import { memberKey } from '../../classfile/descriptor.js';
import { isAccessor } from '../../graph/rivalries.js';
import { declaredOffers } from '../../mixin/declared/offers.js';
import type { MemberOffer } from '../../mixin/outcome.js';
import { refusalOf, type Paper } from './paper.js';

/** Names that only the game's own members have, in intermediary and SRG. */
const GAME_NAME = /^((method|field|comp)_\d+|[mf]_\d+_|(func|field)_\d+_\w+)$/;

/** Decides which of the members that several mixins offer stays, in Mixin's order: accessors come last. */
export function settleOffers(paper: Paper): void {
  const all = paper.mixins.flatMap((mixin) => declaredOffers(mixin, paper.target));
  const existing = new Set(all.filter(({ existed, name }) => existed || GAME_NAME.test(name)).map(memberKey));
  const holders = new Map<string, MemberOffer>();
  for (const offer of [...all.filter((each) => !isAccessor(each)), ...all.filter(isAccessor)]) {
    const key = memberKey(offer);
    const holder = holders.get(key);
    // A unique member that is not public keeps its name only if it comes first.
    if (holder && offer.role === 'unique' && !Acc.has(offer, Acc.PUBLIC)) continue;
    offer.existed = existing.has(key);
    paper.outcome.offers.push(offer);
    if (holder) contest(paper, holder, offer);
    if (offer.fate === 'kept') holders.set(key, offer);
  }
}

function contest(paper: Paper, holder: MemberOffer, offer: MemberOffer): void {
  const outranks = (offer.party.priority ?? 0) > (holder.party.priority ?? 0);
  const yields = offer.role === 'unique' || offer.role === 'intrinsic' || offer.role === 'bridge';
  if (offer.desc[0] !== '(') offer.fate = 'shared';
  else if (outranks && !yields && !isAccessor(holder)) holder.fate = 'replaced';
  else offer.fate = 'skipped';

  const [wanted, reached] = [offer.plainAccess?.name, holder.plainAccess?.name];
  if (!isAccessor(holder) || !isAccessor(offer) || wanted === reached) return;
  paper.outcome.failures.push({
    kind: 'accessor-conflict',
    consequence: refusalOf(paper.mixinOf(offer.party)),
    party: offer.party,
    causes: [holder.party],
    method: memberKey(offer),
    detail: `reaches ${wanted}, but another mod's method of the same name reaches ${reached}`,
  });
}
