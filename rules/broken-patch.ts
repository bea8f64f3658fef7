import { sentence } from '../src/english.js';
import { defineRule } from './support/rule.js';
import { describeParty } from './support/words.js';

export const brokenPatch = defineRule({
  id: 'broken-patch',
  summary: 'Allium, Blueprint, Injex or Spectral Mixin refuses or skips a patch, most often as its target is absent.',
  example: 'An Allium script injects into Furnace.burn, which this version of the game no longer has.',
  fix: 'Find a version of the script or patch that fits, or mend the file that is named.',
  *check(evidence) {
    for (const { party, rival, detail, ...fault } of evidence.outside?.faults ?? []) {
      yield {
        ...fault,
        message: sentence(`${describeParty(evidence, party)} ${detail}`),
        parties: rival
          ? [
              [party, 'fails'],
              [rival, 'causes it'],
            ]
          : [[party]],
        subject: detail.replace(/\d+/g, ''),
      };
    }
  },
});
