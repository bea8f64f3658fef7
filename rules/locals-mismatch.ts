import { misfitDraftOf } from './support/failure-drafts.js';
import { failuresFor } from './support/failures.js';
import { defineRule } from './support/rule.js';

export const localsMismatch = defineRule({
  id: 'locals-mismatch',
  summary: 'A patch asks for local variables that the method does not have at that point.',
  example: 'A @Local asks for the only int, and the method has two.',
  fix: 'Find a version of the mod that was made for this version of the game, or of the mod that it patches.',
  *check(evidence) {
    for (const failure of failuresFor(evidence, this.id)) yield misfitDraftOf(evidence, failure);
  },
});
