import { methodType } from '../../classfile/descriptor.js';
import { FINAL, isAnnotated } from '../../mixin/annotations.js';
import type { DeclaredMember } from '../../mixin/declared/injectors.js';
import type { Party } from '../../mixin/outcome.js';
import { agree, reach, type Claim, type Paper } from './paper.js';

/** How the instructions of a loser's claim lie to those of a winner's. */
type Overlap = 'all' | 'some' | 'perhaps' | 'none';

const includes = (wide: DeclaredMember, narrow: DeclaredMember) =>
  (['owner', 'name', 'desc'] as const).every((part) => !wide[part] || wide[part] === narrow[part]);

/** Finds the redirects and constant modifiers that claim the same instructions. */
export function settleRedirects(paper: Paper): void {
  const claims = paper.claims.filter(({ touch }) => touch.action === 'replaces');
  const ranked = claims.toSorted((a, b) => b.injector.mixin.priority - a.injector.mixin.priority);
  const overlaps = new Map<Claim, Overlap>();
  ranked.forEach((loser, rank) => {
    const rivals = ranked
      .slice(0, rank)
      .filter(({ injector, touch }) => injector !== loser.injector && touch.action === 'replaces');
    for (const degree of ['all', 'some', 'perhaps'] as const) {
      const winner = rivals.find((rival) => overlap(rival, loser) === degree);
      if (!winner || (degree !== 'all' && winner.injector.party.mod === loser.injector.party.mod)) continue;
      if (degree === 'all' && outranksFinal(paper, winner, loser)) return refuse(paper, winner, loser);
      const interim = interimOf(loser, winner, ranked.slice(0, rank));
      Object.assign(loser.touch, { action: 'displaced', by: winner.touch.handler, interim });
      if (degree === 'all') loser.touch.handler.hits--;
      overlaps.set(loser, degree);
      return;
    }
  });

  for (const injector of new Set([...overlaps.keys()].map((claim) => claim.injector))) {
    const own = paper.claimsOf(injector);
    const degrees = own.map((claim) => overlaps.get(claim));
    if (degrees.every((degree) => degree === 'all')) {
      paper.miss(own[0]!, {
        kind: 'too-few-hits',
        detail: 'finds nothing left to replace',
        causes: [own[0]!.touch.by!.party],
      });
    } else if (degrees.includes('all') || degrees.includes('some')) {
      const condition =
        'only the class can show whether the losing patch keeps other places; if not, it may crash the game';
      if (injector.require > 0) paper.doubts.set(injector.party, { condition, unlikely: false });
    } else {
      paper.doubts.set(injector.party, {
        condition: 'only the class can show whether both mean the same place',
        unlikely: true,
      });
    }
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
    consequence: injector.mixin.config.required ? 'crash' : 'mixin-dropped',
    party: injector.party,
    causes: [holder.injector.party],
    method,
    detail: 'outranks a @Final handler for the same place',
  });
}

function overlap(winner: Claim, loser: Claim): Overlap {
  const [a, b] = [winner.point, loser.point];
  if (!a || !b || a.code !== b.code || a.shift !== b.shift || !agree(winner.selector, loser.selector)) return 'none';
  if (a.opcode >= 0 && b.opcode >= 0 && a.opcode !== b.opcode) return 'none';
  if (!meanSameThing(winner, loser)) return 'none';
  const sameSearch = a.slice === b.slice && a.args === b.args && a.specifier === b.specifier;
  if (sameSearch && a.ordinal >= 0 && b.ordinal >= 0 && a.ordinal !== b.ordinal) return 'none';

  // A bare name means the first overload, which may not be the one that the other mod spells out.
  const sameMethod = winner.selector.desc === loser.selector.desc || reach(winner.selector) > 1;
  const sameTarget =
    a.target && b.target ? includes(a.target, b.target) || includes(b.target, a.target) : a.constant === b.constant;
  if (!sameMethod && !winner.selector.desc === !loser.selector.desc) return 'none';
  const isWhole = ({ ordinal, slice, args }: typeof a) => ordinal < 0 && slice === undefined && args === '';
  const isEqual = sameSearch && a.ordinal === b.ordinal;
  if (!isEqual && !isWhole(a) && !isWhole(b)) return 'perhaps';
  const takesAll =
    (isEqual || (isWhole(a) && a.specifier === b.specifier)) && reach(loser.selector) <= reach(winner.selector);
  return takesAll && sameMethod && sameTarget ? 'all' : 'some';
}

/** A handler's first parameters and result spell out what it replaces, so different ones cannot meet. */
function meanSameThing({ point: a, injector: first }: Claim, { point: b, injector: second }: Claim): boolean {
  if (methodType(first.desc).result !== methodType(second.desc).result && a!.code !== 'INVOKE') return false;
  if (a!.code === 'CONSTANT')
    return a!.constant === undefined || b!.constant === undefined || a!.constant === b!.constant;
  return a!.target?.name !== undefined && b!.target?.name !== undefined && agree(a!.target, b!.target);
}
