import { misfitDraftOf } from './support/failure-drafts.js';
import { failuresFor } from './support/failures.js';
import { defineRule } from './support/rule.js';

export const requireFailed = defineRule({
  id: 'require-failed',
  summary: 'A patch finds fewer or more places than it insists on, and no other mod is the cause.',
  example: 'A mod injects at a call that this version of the game no longer makes.',
  fix: 'Find a version of the mod that was made for this version of the game, or of the mod that it patches.',
  *check(evidence) {
    for (const failure of failuresFor(evidence, this.id)) yield misfitDraftOf(evidence, failure);
  },
});
