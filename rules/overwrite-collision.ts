import type { Rivalry } from '../src/graph/rivalries.js';
import type { Party } from '../src/mixin/outcome.js';
import type { Evidence } from './support/evidence.js';
import { haveSameCode, involvesAccessor, memberOf, partiesOf } from './support/rivals.js';
import { defineRule, type Draft } from './support/rule.js';
import { both, describePlace, forAuthor, isTie } from './support/words.js';

export const overwriteCollision = defineRule({
  id: 'overwrite-collision',
  summary: 'Two mods replace the same method, and only one version is kept.',
  example: "Alpha and Beta both @Overwrite Furnace.burnTime. Beta's version is dropped.",
  fix: 'Keep the mod whose change you want, or switch one mixin off. Authors: use @WrapMethod or an injector.',
  *check(evidence) {
    for (const rivalry of evidence.rivalries) {
      const { winner, loser } = rivalry;
      if (rivalry.relation !== 'replaces' || involvesAccessor(rivalry) || loser.role === 'unique') continue;
      if (winner.party && loser.party) yield collision(evidence, rivalry, winner.party, loser.party);
    }
  },
});

function collision(evidence: Evidence, rivalry: Rivalry, winner: Party, loser: Party): Draft {
  const { nameOf } = evidence;
  const member = memberOf(rivalry);
  const place = describePlace(evidence, member);
  const message =
    rivalry.winner.role === 'final-shadow'
      ? `${nameOf(loser.mod)} replaces ${place}, which ${nameOf(winner.mod)} has locked with @Final.`
      : `${both(evidence, winner, loser)} replace ${place}.`;
  const facts = { message, member, parties: partiesOf(rivalry, 'is dropped') };
  if (haveSameCode(rivalry)) {
    return { ...facts, effect: 'risk', consequence: 'Their code is the same, so nothing is lost today.' };
  }
  return {
    ...facts,
    effect: 'lost',
    consequence: `The game starts, but the version of ${nameOf(loser.mod)} never runs.`,
    advice: [forAuthor(evidence, loser, '@WrapMethod works alongside an overwrite.')],
    dependsOnLoadOrder: isTie(winner, loser),
  };
}
