import { draftOf } from './support/failure-drafts.js';
import { failuresFor } from './support/failures.js';
import { defineRule } from './support/rule.js';

export const mixinNotFound = defineRule({
  id: 'mixin-not-found',
  summary: 'A config lists a mixin that is not in the jar.',
  example: "A template's ExampleMixin was deleted, but the config still lists it.",
  fix: 'Download the mod again, or update it. Authors: remove the entry.',
  *check(evidence) {
    for (const failure of failuresFor(evidence, this.id)) yield draftOf(evidence, failure);
  },
});
