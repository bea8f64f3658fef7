import type { Displacement } from '../../src/graph/class-graph.js';
import type { Consequence, FailureKind, Party } from '../../src/mixin/outcome.js';
import type { BlamedFailure, Evidence } from './evidence.js';

// One cause is one finding, so each failure belongs to exactly one rule.

const MISSED_HITS: ReadonlySet<FailureKind> = new Set(['too-few-hits', 'target-method-missing', 'group-violated']);

export const sameParty = (a: Party, b: Party): boolean =>
  a.mod === b.mod && a.mixin === b.mixin && a.member === b.member;

/** Whether this failure is the displaced handler's missed `require`, or Mixin's refusal of the pair. */
export function followsFrom(failure: BlamedFailure, { winner, loser }: Displacement): boolean {
  const { kind, party } = failure;
  if (kind === 'group-violated') return party.mixin === loser.party.mixin && failure.causes.length > 0;
  if (kind === 'redirect-refused') return sameParty(party, loser.party) || sameParty(party, winner.party);
  return kind === 'too-few-hits' && sameParty(party, loser.party);
}

/** The skipped points that explain why an injector has too few hits. */
function skipsBehind({ failures }: Evidence, missed: BlamedFailure): BlamedFailure | undefined {
  if (missed.kind !== 'too-few-hits') return undefined;
  return failures.find(
    ({ kind, party }) => (kind === 'locals-mismatch' || kind === 'invalid-injector') && sameParty(party, missed.party),
  );
}

function ruleFor(evidence: Evidence, failure: BlamedFailure): string | undefined {
  const { kind } = failure;
  if (evidence.graph.displacements().some((displacement) => followsFrom(failure, displacement))) return undefined;
  if (skipsBehind(evidence, failure)) return undefined;
  if (kind === 'redirect-refused') return 'redirect-collision';
  if (kind === 'accessor-conflict') return 'accessor-clash';
  if (kind === 'injection-blocked') return 'overwritten-target';
  if (failure.overwritten && kind !== 'invalid-mixin' && kind !== 'member-not-found') return 'overwritten-target';
  if (kind === 'too-many-hits') return 'require-failed';
  if (!MISSED_HITS.has(kind)) return kind;
  return failure.consequence === 'member-dropped' ? 'dead-injector' : 'require-failed';
}

const GRAVITY: Consequence[] = ['points-skipped', 'member-dropped', 'mixin-dropped', 'class-unpatched', 'crash'];

/** The failures that a rule reports, each with the gravest consequence of those folded into it. */
export function failuresFor(evidence: Evidence, rule: string): BlamedFailure[] {
  return evidence.failures
    .filter((failure) => ruleFor(evidence, failure) === rule)
    .map((failure) => {
      const missed = evidence.failures.find((other) => skipsBehind(evidence, other) === failure);
      const isGraver = missed && GRAVITY.indexOf(missed.consequence) > GRAVITY.indexOf(failure.consequence);
      return isGraver ? { ...failure, consequence: missed.consequence } : failure;
    });
}
