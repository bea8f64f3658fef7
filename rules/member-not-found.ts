import { misfitDraftOf } from './support/failure-drafts.js';
import { failuresFor } from './support/failures.js';
import { defineRule } from './support/rule.js';

export const memberNotFound = defineRule({
  id: 'member-not-found',
  summary: 'A mixin needs a field or method that its target does not have.',
  example: 'A @Shadow declares the field heat as an int, and the game has made it a long.',
  fix: 'Find a version of the mod that was made for this version of the game, or of the mod that it patches.',
  *check(evidence) {
    for (const failure of failuresFor(evidence, this.id)) yield misfitDraftOf(evidence, failure);
  },
});
