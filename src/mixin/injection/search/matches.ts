import { previousReal, type Insn } from '../../../classfile/insn.js';
import type { Point, Range } from '../../points/point.js';
import { InjectionFault } from '../fault.js';
import type { Handler } from '../handler.js';
import { Match } from '../match.js';
import { mergedBy, type TargetMethod } from '../target-method.js';
import { findHits, sliceRange, specify, type Hit, type Slice } from './slices.js';

/** The instructions of one method that a handler's points find, in the method's order. */
export function searchMethod(handler: Handler, slices: ReadonlyMap<string, Slice>, target: TargetMethod): Match[] {
  const ranges = new Map<string, Range>();
  const matches = new Map<Insn, Match>();
  for (const point of handler.points) {
    checkPriority(handler, point, target);
    const id = (handler.kind.namedSlices && point.slice) || '';
    if (!ranges.has(id)) ranges.set(id, sliceRange(slices.get(id), target));
    const hits = findHits(point, ranges.get(id)!);
    if (hits.length === 0) continue;
    for (const hit of specify(point, hits, target)) {
      if (!matches.has(hit.insn)) matches.set(hit.insn, matchOf(handler, target, point, hit));
      matches.get(hit.insn)!.points.push(point);
    }
  }
  if (matches.size < 2) return [...matches.values()];
  return [...matches].sort(([a], [b]) => target.insns.indexOf(a) - target.insns.indexOf(b)).map(([, match]) => match);
}

function matchOf(
  handler: Handler,
  target: TargetMethod,
  { finder, shift = 0 }: Point,
  { insn, unshifted }: Hit,
): Match {
  const subject = (finder.findsSuccessor && previousReal(unshifted)) || unshifted;
  return new Match(handler, target, target.track(insn), subject, shift + (finder.findsSuccessor ? 1 : 0) > 0);
}

/** Only a mixin of higher priority may search the code that another mixin put into the class. */
function checkPriority({ party, mixin }: Handler, point: Point, target: TargetMethod): void {
  const author = mergedBy(target.method);
  if (!author || author.mixin === party.mixin || (author.priority ?? 1000) < mixin.priority) return;
  // To Mixin a shift is a point of its own, which has no leave to ignore priorities.
  if (point.finder.ignoresPriority && point.shift === undefined) return;
  throw new InjectionFault(
    'injection-blocked',
    `cannot inject into ${target.title}, which comes from a mixin whose priority is not lower than its own`,
    { causes: [author] },
  );
}
