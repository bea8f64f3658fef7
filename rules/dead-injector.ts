import { misfitDraftOf } from './support/failure-drafts.js';
import { failuresFor } from './support/failures.js';
import { defineRule } from './support/rule.js';

export const deadInjector = defineRule({
  id: 'dead-injector',
  summary: 'An optional patch finds nothing to change.',
  example: 'An injector with require = 0 names a method that this version of the game does not have.',
  fix: 'Nothing, if the mod carries patches for several versions. Otherwise find a version that fits.',
  *check(evidence) {
    for (const failure of failuresFor(evidence, this.id)) yield misfitDraftOf(evidence, failure);
  },
});
