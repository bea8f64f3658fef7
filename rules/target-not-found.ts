import { dotted } from '../src/classfile/descriptor.js';
import { isMinecraftClass } from '../src/game/packages.js';
import { defineRule } from './support/rule.js';
import { describeParty, onlyOnOtherSide } from './support/words.js';

export const targetNotFound = defineRule({
  id: 'target-not-found',
  summary: 'A mixin patches a class that does not exist.',
  example: 'A mixin targets OldFurnace, which this version of the game no longer has.',
  fix: 'Nothing, if the class belongs to a mod that you do not use. Otherwise find a version of the mod that fits.',
  *check(evidence) {
    const { absent, target } = evidence;
    if (!absent || target === undefined) return;
    const isLoss = absent.why === 'missing';
    const expected = absent.why === 'wrong-side' ? onlyOnOtherSide(evidence) : 'no installed mod has';
    for (const party of absent.parties) {
      const mod = evidence.nameOf(party.mod);
      yield {
        effect: isLoss ? 'lost' : 'risk',
        message: `${describeParty(evidence, party)} patches ${dotted(target)}, which ${isLoss ? 'does not exist in this version' : expected}.`,
        consequence: isLoss ? `The game starts without this change of ${mod}.` : 'Mixin logs a warning and skips it.',
        parties: [[party, 'is skipped']],
        cause: isLoss
          ? `${mod} does not fit this version of ${isMinecraftClass(target) ? 'the game' : 'what it patches'}.`
          : undefined,
      };
    }
  },
});
