import { javaMember, simpleName } from '../src/classfile/descriptor.js';
import { type Contender, isAccessor, type Rivalry } from '../src/graph/rivalries.js';
import type { Evidence } from './support/evidence.js';
import { draftOf, failuresFor } from './support/failures.js';
import { doSameThing, involvesAccessor, memberOf, partiesOf } from './support/rivals.js';
import { defineRule, type Draft } from './support/rule.js';
import { forAuthor, possessive } from './support/words.js';

export const accessorClash = defineRule({
  id: 'accessor-clash',
  summary: 'An accessor or invoker has the name and parameters of a different method, so calls reach the wrong one.',
  example:
    "Alpha's @Accessor getLevel() meets the getLevel() that Beta adds to the same class. Alpha's calls run Beta's code.",
  fix: 'Remove one mod. Authors: prefix the accessor with the mod id, as in alpha$getLevel.',
  *check(evidence) {
    for (const rivalry of evidence.rivalries) {
      const isRefused = isAccessor(rivalry.winner) && isAccessor(rivalry.loser) && rivalry.relation !== 'overrides';
      if (involvesAccessor(rivalry) && !isRefused && !doSameThing(rivalry)) yield clash(evidence, rivalry);
    }
    for (const failure of failuresFor(evidence, this.id)) {
      yield draftOf(
        evidence,
        failure,
        forAuthor(evidence, failure.party, `prefix its name with ${failure.party.mod}$.`),
      );
    }
  },
});

function clash(evidence: Evidence, rivalry: Rivalry): Draft {
  const { name, desc, winner, loser, relation } = rivalry;
  const [accessor, other] = isAccessor(loser) ? [loser, winner] : [winner, loser];
  const whose = ({ party, owner }: Contender) => possessive(party ? evidence.nameOf(party.mod) : simpleName(owner));
  const rival = other.party
    ? `a method that ${evidence.nameOf(other.party.mod)} adds to ${simpleName(other.owner)}`
    : `${whose(other)} own method`;
  const callsItself = winner.plainAccess?.does === 'invoke' && winner.plainAccess.name === name && isAccessor(winner);
  const callers = loser.party ? `${whose(loser)} calls` : 'All calls';
  const where = relation === 'overrides' ? ` on a ${simpleName(winner.owner)}` : '';
  return {
    effect: callsItself ? 'crash' : 'wrong',
    message: `${whose(accessor)} ${accessor.role} ${javaMember(accessor.owner, name, desc)} has the same name as ${rival}.`,
    consequence: callsItself
      ? 'It replaces the method that it should call, so the first call ends in a StackOverflowError.'
      : `${callers}${where} silently run ${whose(winner)} code instead.`,
    member: memberOf(rivalry),
    parties: partiesOf(rivalry, 'is hidden'),
    subject: other.owner,
    advice: [accessor.party && forAuthor(evidence, accessor.party, `name it ${accessor.party.mod}$${name}.`)],
  };
}
