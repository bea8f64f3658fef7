import { listed, sentence } from '../../src/english.js';
import type { Consequence } from '../../src/mixin/outcome.js';
import type { Effect } from '../../src/report/types.js';
import type { BlamedFailure, Evidence } from './evidence.js';
import { inRole, type Draft } from './rule.js';
import { crashesOnLoad, describeParty, hostName, isTie, targetName } from './words.js';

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
    case 'mixin-dropped': {
      const dropped = party.mixin ? 'this mixin is' : "this config's mixins are";
      return `The game starts, but ${dropped} not applied in full, so some of ${mod} will not work.`;
    }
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
    parties: [[party, causes.length > 0 ? 'fails' : undefined], ...inRole(causes, 'causes it')],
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
