import { groupBy } from '../../collections.js';
import { FINAL, isAnnotated } from '../../mixin/annotations.js';
import type { Party } from '../../mixin/outcome.js';
import { overlap, type Overlap } from './overlap.js';
import { refusalOf, type Claim, type Paper } from './paper.js';

const MAY_KEEP_OTHERS =
  'only the class can show whether the losing patch keeps other places; if not, it may crash the game';
const MAY_MEAN_ANOTHER = 'only the class can show whether both mean the same place';

/** Finds the redirects and constant modifiers that claim the same instructions. */
export function settleRedirects(paper: Paper): void {
  const claims = paper.claims.filter(({ touch }) => touch.action === 'replaces');
  const ranked = claims.toSorted((a, b) => b.injector.mixin.priority - a.injector.mixin.priority);
  const losses = new Map<Claim, Overlap>();
  ranked.forEach((loser, rank) => {
    const ahead = ranked.slice(0, rank);
    const rival = closestRival(loser, ahead);
    if (!rival) return;
    const { winner, degree } = rival;
    if (degree === 'all' && outranksFinal(paper, winner, loser)) return refuse(paper, winner, loser);
    const interim = interimOf(loser, winner, ahead);
    Object.assign(loser.touch, { action: 'displaced', by: winner.touch.handler, interim });
    if (degree === 'all') loser.touch.handler.hits--;
    losses.set(loser, degree);
  });
  for (const [first] of groupBy(losses.keys(), ({ injector }) => injector).values()) judgeLoser(paper, first, losses);
}

/** Within one mod, only a sure collision counts. */
function closestRival(loser: Claim, ahead: readonly Claim[]): { winner: Claim; degree: Overlap } | undefined {
  const rivals = ahead.filter(({ injector, touch }) => injector !== loser.injector && touch.action === 'replaces');
  for (const degree of ['all', 'some', 'perhaps'] as const) {
    const winner = rivals.find((rival) => overlap(rival, loser) === degree);
    if (winner && (degree === 'all' || winner.injector.party.mod !== loser.injector.party.mod)) {
      return { winner, degree };
    }
  }
  return undefined;
}

/** What its losses mean for the injector of a claim. */
function judgeLoser(paper: Paper, claim: Claim, losses: ReadonlyMap<Claim, Overlap>): void {
  const { party, require } = claim.injector;
  const degrees = paper.claimsOf(claim.injector).map((own) => losses.get(own));
  if (degrees.every((degree) => degree === 'all')) {
    const causes = [claim.touch.by!.party];
    paper.miss(claim, { kind: 'too-few-hits', detail: 'finds nothing left to replace', causes });
  } else if (!degrees.includes('all') && !degrees.includes('some')) {
    paper.doubts.set(party, { condition: MAY_MEAN_ANOTHER, unlikely: true });
  } else if (require > 0) {
    paper.doubts.set(party, { condition: MAY_KEEP_OTHERS, unlikely: false });
  }
}

/** Mixins claim from the lowest priority up, so the first of the loser's own holds the place until the winner comes. */
function interimOf(loser: Claim, winner: Claim, ahead: readonly Claim[]): Party | undefined {
  const { priority } = loser.injector.mixin;
  if (winner.injector.mixin.priority === priority) return undefined;
  const isHolder = (rival: Claim): boolean =>
    rival.injector !== loser.injector && rival.injector.mixin.priority === priority && overlap(rival, loser) === 'all';
  return ahead.find(isHolder)?.injector.party;
}

function outranksFinal(paper: Paper, { injector: winner }: Claim, { injector: loser }: Claim): boolean {
  const { method } = paper.declaredMethod(loser);
  return winner.mixin.priority > loser.mixin.priority && method !== undefined && isAnnotated(method, FINAL);
}

function refuse(paper: Paper, { injector, method }: Claim, holder: Claim): void {
  paper.outcome.failures.push({
    kind: 'redirect-refused',
    consequence: refusalOf(injector.mixin),
    party: injector.party,
    causes: [holder.injector.party],
    method,
    detail: 'outranks a @Final handler for the same place',
  });
}
