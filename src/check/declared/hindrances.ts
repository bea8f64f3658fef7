import { memberKey } from '../../classfile/descriptor.js';
import { describeSite } from '../../graph/describe.js';
import { cancelling } from '../../graph/flow/habits.js';
import type { MemberOffer } from '../../mixin/outcome.js';
import { agree, reach, refusalOf, type Claim, type Paper } from './paper.js';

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
    const { party } = injector;
    const offer = overwrites.find((each) => each.party.mod !== party.mod && agree(selector, each));
    const isExempt = !point || (EXEMPT.has(point.code) && point.shift === undefined);
    // A wildcard passes over merged methods.
    if (!offer || isExempt || reach(selector) > 1 || failed.has(party) || !failIn(paper, offer, claim)) continue;
    failed.add(party);
    claim.touch.handler.hits = 0;
    // A bare name takes the first overload, and an added method is the last.
    if (!selector.desc) paper.doubts.set(party, { condition: SAME_OVERLOAD, unlikely: !offer.existed });
  }
}

/** Records how a claim fails in an overwritten method. False if it does not. */
function failIn(paper: Paper, offer: MemberOffer, claim: Claim): boolean {
  const { party, mixin } = claim.injector;
  const causes = [offer.party];
  if (mixin.priority <= (offer.party.priority ?? 0)) {
    paper.outcome.failures.push({
      kind: 'injection-blocked',
      consequence: refusalOf(mixin),
      party,
      causes,
      method: memberKey(offer),
      detail: 'may not patch the inside of it',
    });
    return true;
  }
  if (paper.claimsOf(claim.injector).length > 1 || !lacksTarget(paper, offer, claim)) return false;
  paper.miss(claim, { kind: 'too-few-hits', causes, detail: `no longer finds ${describeSite(claim.touch.site)}` });
  return true;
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
  for (const stopper of paper.claims.filter(mayCancelAtHead)) {
    const { injector, method, selector } = stopper;
    const starved = claimsBehind(paper, stopper);
    if (starved.length === 0 || !alwaysCancels(paper, stopper)) continue;
    for (const claim of starved) {
      paper.starvations.push({ handler: claim.touch.handler, method, by: injector.party, how: 'cancels' });
      const isSameMethod = claim.selector.desc === selector.desc && reach(claim.selector) <= reach(selector);
      if (!isSameMethod) paper.doubts.set(claim.injector.party, { condition: SAME_OVERLOAD, unlikely: false });
    }
  }
}

const mayCancelAtHead = ({ injector, point }: Claim) =>
  injector.cancellable && point?.code === 'HEAD' && point.slice === undefined && point.shift === undefined;

function alwaysCancels(paper: Paper, { injector }: Claim): boolean {
  const { owner, method } = paper.declaredMethod(injector);
  return method !== undefined && cancelling((name) => (name === owner.name ? owner : undefined), method) === 'always';
}

/** The first claim of each other mod's injector that acts only behind this one, and would otherwise run. */
function claimsBehind(paper: Paper, stopper: Claim): Claim[] {
  const position = paper.claims.indexOf(stopper);
  const behind = paper.claims.filter(
    ({ method, point }, index) => method === stopper.method && point && (point.code !== 'HEAD' || index > position),
  );
  return behind.filter((claim) => {
    const { injector, touch } = claim;
    if (injector.party.mod === stopper.injector.party.mod || touch.handler.hits === 0) return false;
    const own = paper.claimsOf(injector);
    const isStarvedAlready = paper.starvations.some(({ handler }) => handler === touch.handler);
    return own[0] === claim && own.every((each) => behind.includes(each)) && !isStarvedAlready;
  });
}
