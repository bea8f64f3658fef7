import { listed, sentence } from '../../src/english.js';
import type { Displacement } from '../../src/graph/class-graph.js';
import type { Consequence, FailureKind, Party } from '../../src/mixin/outcome.js';
import type { Effect } from '../../src/report/types.js';
import type { BlamedFailure, Evidence } from './evidence.js';
import type { Draft } from './rule.js';
import { crashesOnLoad, describeParty, hostName, isTie, targetName } from './words.js';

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

function effectOf(consequence: Consequence): Effect {
  if (consequence === 'crash') return 'crash';
  return consequence === 'points-skipped' ? 'risk' : 'lost';
}

function describeConsequence(evidence: Evidence, { consequence, party, causes }: BlamedFailure): string {
  const mod = evidence.nameOf(party.mod);
  switch (consequence) {
    case 'crash':
      return `${crashesOnLoad(evidence)}${causes.length > 0 ? `, and the crash report will name ${mod}` : ''}.`;
    case 'class-unpatched':
      return `The game starts, but ${targetName(evidence)} loads without any mod's changes.`;
    case 'mixin-dropped':
      return `The game starts, but ${party.mixin ? 'this mixin is' : "this config's mixins are"} not applied in full, so some of ${mod} will not work.`;
    case 'member-dropped':
      return `The game starts without this change of ${mod}.`;
    case 'points-skipped':
      return 'It is applied at its other points.';
  }
}

/** The draft that most rules make of a failure. */
export function draftOf(evidence: Evidence, failure: BlamedFailure, ...advice: (string | undefined)[]): Draft {
  const { party, causes, wanted, nearest } = failure;
  const culprits = listed(causes.filter(({ mod }) => mod !== party.mod).map(({ mod }) => evidence.nameOf(mod)));
  return {
    effect: effectOf(failure.consequence),
    message: sentence(`${describeParty(evidence, party)} ${failure.detail}`),
    consequence: describeConsequence(evidence, failure),
    member: failure.method,
    condition: failure.condition,
    parties: [
      [party, causes.length > 0 ? 'fails' : undefined],
      ...causes.map((cause): [Party, string] => [cause, 'causes it']),
    ],
    subject: party.mixin === undefined ? failure.detail : wanted?.name,
    advice: [
      culprits ? `It does not fail without ${culprits}.` : undefined,
      nearest &&
        `The nearest that ${failure.kind === 'too-few-hits' ? 'the method does use' : 'exists'} is ${nearest}.`,
      ...advice,
    ],
    dependsOnLoadOrder:
      failure.kind !== 'injection-blocked' && !failure.overwritten && causes.some((cause) => isTie(cause, party)),
  };
}

/** The same for a failure that, when no other mod causes it, shows a mod made for another version. */
export function misfitDraftOf(evidence: Evidence, failure: BlamedFailure, ...advice: (string | undefined)[]): Draft {
  const { party, causes } = failure;
  if (causes.length > 0 || party.mod === evidence.host) return draftOf(evidence, failure, ...advice);
  const mod = evidence.nameOf(party.mod);
  const host = hostName(evidence);
  const update =
    failure.consequence === 'crash' ? `Look for a version of ${mod} made for this version of ${host}.` : undefined;
  return { ...draftOf(evidence, failure, update, ...advice), cause: `${mod} does not fit this version of ${host}.` };
}
