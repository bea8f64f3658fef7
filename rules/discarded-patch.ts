import { defineRule } from './support/rule.js';
import { describeParty, describePlace } from './support/words.js';

export const discardedPatch = defineRule({
  id: 'discarded-patch',
  summary: 'Blueprint, Injex or Spectral Mixin silently drops one patch because of another.',
  example: 'Two Spectral mixins overwrite Furnace.burnTime, and only the last is kept.',
  fix: 'Keep the patch whose change you want, or merge the two into one.',
  *check(evidence) {
    for (const { system, member, loser, winner, order } of evidence.outside?.discards ?? []) {
      const [lost, won] = [describeParty(evidence, loser), describeParty(evidence, winner)];
      const dropped = order === 'open' ? 'one of them' : lost;
      yield {
        effect: 'lost',
        message: `${lost} and ${won} both patch ${describePlace(evidence, member)}, and ${system} keeps only one.`,
        consequence: `The program starts, but ${dropped} has no effect.`,
        member,
        parties: [
          [loser, order === 'known' ? 'is dropped' : 'may be dropped'],
          [winner, order === 'known' ? 'wins, as it is applied last' : 'may win'],
        ],
        condition: order === 'decides' ? `nothing is lost if ${won} is applied first` : undefined,
        dependsOnLoadOrder: order !== 'known' || loser.mod !== winner.mod,
      };
    }
  },
});
