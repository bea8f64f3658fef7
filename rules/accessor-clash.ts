import { javaMember, simpleName } from '../src/classfile/descriptor.js';
import { possessive } from '../src/english.js';
import { isAccessor, type Contender, type Rivalry } from '../src/graph/rivalries.js';
import type { Evidence } from './support/evidence.js';
import { draftOf } from './support/failure-drafts.js';
import { failuresFor } from './support/failures.js';
import { isBrokenBy } from './support/link-faults.js';
import { isAccessorClash, memberOf, partiesOf } from './support/rivals.js';
import { defineRule, inRole, type Draft } from './support/rule.js';
import { forAuthor } from './support/words.js';

export const accessorClash = defineRule({
  id: 'accessor-clash',
  summary: 'An accessor or invoker has the name and parameters of a different method, so calls reach the wrong one.',
  example:
    "Alpha's @Accessor getLevel() meets the getLevel() that Beta adds to the same class. " +
    "Alpha's calls run Beta's code.",
  fix: 'Remove one mod. Authors: prefix the accessor with the mod id, as in alpha$getLevel.',
  *check(evidence) {
    for (const rivalry of evidence.rivalries) {
      if (isAccessorClash(rivalry) || isStoodInFor(rivalry)) yield clash(evidence, rivalry);
    }
    for (const failure of failuresFor(evidence, this.id)) {
      const { party } = failure;
      yield draftOf(evidence, failure, forAuthor(evidence, party, `prefix its name with ${party.mod}$.`));
    }
  },
});

/** Mixin warns in the log when another mod's method takes an accessor's place, even one that does the same. */
const isStoodInFor = ({ winner, loser, relation }: Rivalry): boolean =>
  relation === 'adds' && isAccessor(loser) && winner.party !== undefined && !isAccessor(winner);

function clash(evidence: Evidence, rivalry: Rivalry): Draft {
  const { name, desc, winner, loser, bystanders = [] } = rivalry;
  const [accessor, other] = isAccessor(loser) ? [loser, winner] : [winner, loser];
  const method = `${whose(evidence, accessor)} ${accessor.role} ${javaMember(accessor.owner, name, desc)}`;
  return {
    ...harm(evidence, rivalry),
    message: `${method} has the same name as ${describeRival(evidence, other)}.`,
    member: memberOf(rivalry),
    parties: [...inRole(bystanders, 'never runs'), ...partiesOf(rivalry, 'is hidden')],
    subject: other.owner,
    advice: [accessor.party && forAuthor(evidence, accessor.party, `name it ${accessor.party.mod}$${name}.`)],
  };
}

const whose = ({ nameOf }: Evidence, { party, owner }: Contender) =>
  possessive(party ? nameOf(party.mod) : simpleName(owner));

function describeRival({ nameOf }: Evidence, { party, role, owner }: Contender): string {
  if (!party) return `a method that ${simpleName(owner)} already has`;
  const mod = nameOf(party.mod);
  return role
    ? `a method that ${mod} adds to ${simpleName(owner)}`
    : `a method of ${simpleName(owner)}, which ${mod} adds`;
}

function harm(evidence: Evidence, rivalry: Rivalry): Pick<Draft, 'effect' | 'consequence'> {
  const { name, winner, loser, relation, bystanders } = rivalry;
  if (!isAccessorClash(rivalry)) {
    return { effect: 'risk', consequence: 'Both do the same, so the warning in the log is harmless today.' };
  }
  if (isAccessor(winner) && winner.plainAccess?.does === 'invoke' && winner.plainAccess.name === name) {
    const consequence = 'It replaces the method that it should call, so the first call ends in a StackOverflowError.';
    return { effect: 'crash', consequence };
  }
  if (evidence.linkFaults.some((fault) => isBrokenBy(fault, rivalry))) {
    const consequence = "Neither can serve the other's callers, so the game crashes when such a call is made.";
    return { effect: 'crash', consequence };
  }
  const callers = loser.party ? `${whose(evidence, loser)} calls` : 'All calls';
  const where = relation === 'overrides' ? ` on a ${simpleName(winner.owner)}` : '';
  const patches = bystanders?.length ? ", and other mods' patches of that method are lost" : '';
  return {
    effect: 'wrong',
    consequence: `${callers}${where} silently run ${whose(evidence, winner)} code instead${patches}.`,
  };
}
