import { describeSite } from '../../graph/describe.js';
import { cancelling } from '../../graph/flow/habits.js';
import type { MemberOffer } from '../../mixin/outcome.js';
import { agree, type Claim, type Paper, reach } from './paper.js';

/** The points that Mixin allows in a method that another mixin merged, whatever the priorities. */
const EXEMPT = new Set(['HEAD', 'RETURN', 'TAIL']);

const SAME_OVERLOAD = 'only the class can show whether both mean the same overload';

/** An overwritten method's code is in the mixin, so what injectors find there is known without the class. */
export function blockedByOverwrites(paper: Paper): void {
  const overwrites = paper.outcome.offers.filter(
    ({ fate, role }) => fate === 'kept' && (role === 'overwrite' || role === 'method'),
  );
  const failed = new Set(paper.outcome.failures.map(({ party }) => party));
  for (const claim of paper.claims) {
    const { injector, selector, point } = claim;
    const { party, mixin } = injector;
    const offer = overwrites.find((each) => each.party.mod !== party.mod && agree(selector, each));
    const isExempt = point && EXEMPT.has(point.code) && point.shift === undefined;
    // A wildcard passes over merged methods.
    if (!offer || !point || isExempt || reach(selector) > 1 || failed.has(party)) continue;
    const causes = [offer.party];
    if (mixin.priority <= (offer.party.priority ?? 0)) {
      const consequence = mixin.config.required ? 'crash' : 'mixin-dropped';
      const detail = 'may not patch the inside of it';
      paper.outcome.failures.push({
        kind: 'injection-blocked',
        consequence,
        party,
        causes,
        method: offer.name + offer.desc,
        detail,
      });
    } else if (paper.claimsOf(injector).length === 1 && lacksTarget(paper, offer, claim)) {
      paper.miss(claim, { kind: 'too-few-hits', causes, detail: `no longer finds ${describeSite(claim.touch.site)}` });
    } else continue;
    failed.add(party);
    claim.touch.handler.hits = 0;
    // A bare name takes the first overload, and an added method is the last.
    if (!selector.desc) paper.doubts.set(party, { condition: SAME_OVERLOAD, unlikely: !offer.existed });
  }
}

function lacksTarget(paper: Paper, offer: MemberOffer, { point }: Claim): boolean {
  const wanted = point?.target?.name;
  const insns = paper.declaredMethod(offer).method?.peekCode()?.insns.toArray();
  // A shadow is called by its declared name, which may have a prefix.
  const mentions = insns?.some(
    (insn) => (insn.kind === 'method' || insn.kind === 'field') && insn.name.endsWith(wanted ?? ''),
  );
  return mentions === false;
}

/** A handler that always cancels at the head starves what other mods put behind it. */
export function starvedByCancels(paper: Paper): void {
  paper.claims.forEach((stopper, position) => {
    const { injector, point, method, selector } = stopper;
    if (!injector.cancellable || point?.code !== 'HEAD' || point.slice !== undefined || point.shift !== undefined)
      return;
    const isBehind = (claim: Claim, index: number) =>
      claim.method === method && claim.point && (claim.point.code !== 'HEAD' || index > position);
    const behind = paper.claims.filter(isBehind);
    const starved = [...new Set(behind.map((claim) => claim.injector))].filter(
      (other) =>
        other.party.mod !== injector.party.mod &&
        paper.claimsOf(other).every((claim) => behind.includes(claim)) &&
        !paper.starvations.some(({ handler }) => handler.party === other.party),
    );
    if (starved.length === 0) return;
    const { owner, method: body } = paper.declaredMethod(injector);
    if (!body || cancelling((name) => (name === owner.name ? owner : undefined), body) !== 'always') return;
    for (const other of starved) {
      const claim = paper.claimsOf(other)[0]!;
      if (claim.touch.handler.hits === 0) continue;
      paper.starvations.push({ handler: claim.touch.handler, method, by: injector.party, how: 'cancels' });
      if (claim.selector.desc === selector.desc && reach(claim.selector) <= reach(selector)) continue;
      paper.doubts.set(other.party, { condition: SAME_OVERLOAD, unlikely: false });
    }
  });
}
