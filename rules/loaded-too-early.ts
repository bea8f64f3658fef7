import { draftOf } from './support/failure-drafts.js';
import { failuresFor } from './support/failures.js';
import { defineRule } from './support/rule.js';

export const loadedTooEarly = defineRule({
  id: 'loaded-too-early',
  summary: 'A config plugin loads a class before the mixins for it are ready.',
  example: "Alpha's plugin touches Furnace while configs are read, so Beta's mixin for Furnace comes too late.",
  fix: 'Remove one mod. Authors: a plugin must not use game classes; look for the class file as a resource.',
  *check(evidence) {
    for (const failure of failuresFor(evidence, this.id)) yield draftOf(evidence, failure);
  },
});
