import { methodType } from '../../classfile/descriptor.js';
import type { DeclaredMember, DeclaredPoint } from '../../mixin/declared/injectors.js';
import { agree, reach, type Claim } from './paper.js';

/** How many of the instructions of a loser's claim a winner's takes. */
export type Overlap = 'all' | 'some' | 'perhaps' | 'none';

type PointClaim = Claim & { point: DeclaredPoint };

const hasPoint = (claim: Claim): claim is PointClaim => claim.point !== undefined;

/** An ordinal or opcode that is not given is negative. */
const areGivenAndDiffer = (a: number, b: number) => a >= 0 && b >= 0 && a !== b;

const searchAlike = (a: DeclaredPoint, b: DeclaredPoint) =>
  a.slice === b.slice && a.args === b.args && a.specifier === b.specifier;

const takesEveryMatch = ({ ordinal, slice, args }: DeclaredPoint) => ordinal < 0 && slice === undefined && args === '';

const includes = (wide: DeclaredMember, narrow: DeclaredMember) =>
  (['owner', 'name', 'desc'] as const).every((part) => !wide[part] || wide[part] === narrow[part]);

export function overlap(winner: Claim, loser: Claim): Overlap {
  if (!hasPoint(winner) || !hasPoint(loser) || !mayMeet(winner, loser)) return 'none';
  const [won, lost] = [winner.point, loser.point];
  const isEqual = searchAlike(won, lost) && won.ordinal === lost.ordinal;
  if (!isEqual && !takesEveryMatch(won) && !takesEveryMatch(lost)) return 'perhaps';
  const coversPlaces = isEqual || (takesEveryMatch(won) && won.specifier === lost.specifier);
  const coversMethods = isSurelySameMethod(winner, loser) && reach(loser.selector) <= reach(winner.selector);
  return coversPlaces && coversMethods && isSurelySameTarget(won, lost) ? 'all' : 'some';
}

function mayMeet(winner: PointClaim, loser: PointClaim): boolean {
  const [a, b] = [winner.point, loser.point];
  if (a.code !== b.code || a.shift !== b.shift || areGivenAndDiffer(a.opcode, b.opcode)) return false;
  if (searchAlike(a, b) && areGivenAndDiffer(a.ordinal, b.ordinal)) return false;
  return agree(winner.selector, loser.selector) && meanSameThing(winner, loser);
}

/** A handler's result spells out what it replaces, so different ones cannot meet. */
function meanSameThing({ point: a, injector: first }: PointClaim, { point: b, injector: second }: PointClaim): boolean {
  if (methodType(first.desc).result !== methodType(second.desc).result && a.code !== 'INVOKE') return false;
  if (a.code === 'CONSTANT') return a.constant === undefined || b.constant === undefined || a.constant === b.constant;
  return a.target?.name !== undefined && b.target?.name !== undefined && agree(a.target, b.target);
}

/** A bare name means the first overload, which may not be the one that the other mod spells out. */
const isSurelySameMethod = (winner: Claim, loser: Claim) =>
  winner.selector.desc === loser.selector.desc || reach(winner.selector) > 1;

function isSurelySameTarget(a: DeclaredPoint, b: DeclaredPoint): boolean {
  if (!a.target || !b.target) return a.constant === b.constant;
  return includes(a.target, b.target) || includes(b.target, a.target);
}
