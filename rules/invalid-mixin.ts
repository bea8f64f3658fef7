import { draftOf } from './support/failure-drafts.js';
import { failuresFor } from './support/failures.js';
import { defineRule } from './support/rule.js';

export const invalidMixin = defineRule({
  id: 'invalid-mixin',
  summary: "A mixin breaks one of Mixin's rules.",
  example: 'A mixin adds a public static method, or extends a class that its target does not.',
  fix: 'Update or remove the mod. Authors: the finding says which rule is broken.',
  *check(evidence) {
    for (const failure of failuresFor(evidence, this.id)) yield draftOf(evidence, failure);
  },
});
