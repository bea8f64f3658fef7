import { haveSameCode, involvesAccessor, memberOf, partiesOf } from './support/rivals.js';
import { defineRule } from './support/rule.js';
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
      if (!winner.party || !loser.party) continue;
      const same = haveSameCode(rivalry);
      const place = describePlace(evidence, memberOf(rivalry));
      yield {
        effect: same ? 'risk' : 'lost',
        message:
          winner.role === 'final-shadow'
            ? `${evidence.nameOf(loser.party.mod)} replaces ${place}, which ${evidence.nameOf(winner.party.mod)} has locked with @Final.`
            : `${both(evidence, winner.party, loser.party)} replace ${place}.`,
        consequence: same
          ? 'Their code is the same, so nothing is lost today.'
          : `The game starts, but the version of ${evidence.nameOf(loser.party.mod)} never runs.`,
        member: memberOf(rivalry),
        parties: partiesOf(rivalry, 'is dropped'),
        advice: same ? [] : [forAuthor(evidence, loser.party, '@WrapMethod works alongside an overwrite.')],
        dependsOnLoadOrder: !same && isTie(winner.party, loser.party),
      };
    }
  },
});
