import * as Acc from '../src/classfile/access.js';
import { javaMember, simpleName } from '../src/classfile/descriptor.js';
import { unique } from '../src/collections.js';
import { possessive } from '../src/english.js';
import type { Rivalry } from '../src/graph/rivalries.js';
import type { Party } from '../src/mixin/outcome.js';
import type { Evidence } from './support/evidence.js';
import { sameParty } from './support/failures.js';
import { haveSameCode, involvesAccessor, memberOf, partiesOf } from './support/rivals.js';
import { defineRule, type Draft } from './support/rule.js';
import { both, describeParty, forAuthor, isTie, targetName } from './support/words.js';

export const memberClash = defineRule({
  id: 'member-clash',
  summary: "Two mods add the same method or field, so that one replaces or shares the other's.",
  example: "Alpha and Beta both add getMana() to Player. Beta's calls run Alpha's method.",
  fix: 'Remove one mod. Authors: prefix added members with the mod id, and mark private ones @Unique.',
  *check(evidence) {
    for (const rivalry of evidence.rivalries) {
      const { relation } = rivalry;
      const [winner, loser] = [rivalry.winner.party, rivalry.loser.party];
      if (!loser || involvesAccessor(rivalry)) continue;
      if (evidence.failures.some(({ party }) => sameParty(party, loser))) continue;
      if (winner && relation !== 'replaces') yield clash(evidence, rivalry, winner, loser);
      else if (relation !== 'replaces' || rivalry.loser.role === 'unique') yield discarded(evidence, rivalry, loser);
    }
  },
});

function clash(evidence: Evidence, rivalry: Rivalry, winner: Party, loser: Party): Draft {
  const { name, desc, relation, isOverride } = rivalry;
  const isField = desc[0] !== '(';
  const member = `${isField ? 'field' : 'method'} ${javaMember(undefined, name, desc)}`;
  const harm = isField ? sharedField(evidence, rivalry, winner, loser) : hiddenMethod(evidence, rivalry, winner, loser);
  const advice = isOverride ? 'inject into the inherited method.' : `name it ${loser.mod}$${name}.`;
  return {
    ...harm,
    message: `${both(evidence, winner, loser)} add the ${member} to ${describeOwners(rivalry)}.`,
    member: memberOf(rivalry),
    advice: [forAuthor(evidence, loser, advice)],
    dependsOnLoadOrder: harm.effect !== 'risk' && relation === 'adds' && isTie(winner, loser),
  };
}

/** A default method comes with an interface, and has no role of its own. */
function describeOwners({ winner, loser }: Rivalry): string {
  const owners = loser.role ? unique([loser.owner, winner.owner]) : [winner.owner];
  return owners.map(simpleName).join(' and its subclass ');
}

type Harm = Pick<Draft, 'effect' | 'consequence' | 'parties'>;

const HARMLESS = { effect: 'risk', consequence: 'One stands in for the other, which does no harm today.' } as const;

function sharedField({ needs }: Evidence, rivalry: Rivalry, winner: Party, loser: Party): Harm {
  const parties: Draft['parties'] = [
    [loser, 'shares it'],
    [winner, 'adds it first'],
  ];
  // An add-on cannot shadow its host's added field in every order, so it declares the field too.
  const isAddOn = needs(loser.mod, winner.mod) || needs(winner.mod, loser.mod);
  // Constants are compiled into their users, and it matters little whose logger prints a line.
  const areConstants = rivalry.winner.isConstant && rivalry.loser.isConstant;
  const isLogger = Acc.isStatic(rivalry) && rivalry.desc.endsWith('/Logger;');
  if (isAddOn || areConstants || isLogger) return { ...HARMLESS, parties };
  return { effect: 'wrong', consequence: "They share one field, so each sees the other's values.", parties };
}

function hiddenMethod({ nameOf }: Evidence, rivalry: Rivalry, winner: Party, loser: Party): Harm {
  const parties = partiesOf(rivalry, 'is hidden');
  if (haveSameCode(rivalry)) return { ...HARMLESS, parties };
  const [won, lost] = [nameOf(winner.mod), nameOf(loser.mod)];
  return {
    effect: rivalry.isOverride || rivalry.loser.role === 'intrinsic' ? 'lost' : 'wrong',
    consequence: rivalry.isOverride
      ? `The game starts, but the version of ${lost} never runs.`
      : `${possessive(lost)} calls silently run ${possessive(won)} code instead.`,
    parties,
  };
}

/** Mods use a public `@Unique` method on purpose to add what only some versions of the target have. */
function discarded(evidence: Evidence, rivalry: Rivalry, party: Party): Draft {
  return {
    effect: 'risk',
    message: `${describeParty(evidence, party)} is left out, as ${targetName(evidence)} already has such a method.`,
    consequence: 'Its callers run the existing method.',
    member: memberOf(rivalry),
    parties: [[party, 'is left out']],
  };
}
