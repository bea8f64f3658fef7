import { draftOf } from './support/failure-drafts.js';
import { failuresFor } from './support/failures.js';
import { defineRule } from './support/rule.js';

export const invalidInjector = defineRule({
  id: 'invalid-injector',
  summary: "A patch's parameters, selector, injection point or expression are not valid for its target.",
  example: 'The handler of a @Redirect leaves out the object on which the call is made.',
  fix: 'Update or remove the mod. Authors: the finding says what Mixin expects.',
  *check(evidence) {
    for (const failure of failuresFor(evidence, this.id)) yield draftOf(evidence, failure);
  },
});
