import { dotted } from '../src/classfile/descriptor.js';
import { isMinecraftClass } from '../src/game/packages.js';
import { defineRule } from './support/rule.js';
import { describeAbsence, describeParty } from './support/words.js';

export const targetNotFound = defineRule({
  id: 'target-not-found',
  summary: 'A mixin patches a class that does not exist.',
  example: 'A mixin targets OldFurnace, which this version of the game no longer has.',
  fix: 'Nothing, if the class belongs to a mod that you do not use. Otherwise find a version of the mod that fits.',
  *check(evidence) {
    const { absent, target } = evidence;
    if (!absent || target === undefined) return;
    for (const party of absent.parties) {
      const patches = `${describeParty(evidence, party)} patches ${dotted(target)}`;
      const mod = evidence.nameOf(party.mod);
      if (absent.why === 'missing') {
        yield {
          effect: 'lost',
          message: `${patches}, which does not exist in this version.`,
          consequence: `The game starts without this change of ${mod}.`,
          parties: [[party, 'is skipped']],
          cause: `${mod} does not fit this version of ${isMinecraftClass(target) ? 'the game' : 'what it patches'}.`,
        };
      } else {
        yield {
          effect: 'risk',
          message: `${patches}, which ${describeAbsence(evidence, absent.why)}.`,
          consequence: 'Mixin logs a warning and skips it.',
          parties: [[party, 'is skipped']],
        };
      }
    }
  },
});
