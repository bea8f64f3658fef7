import { draftOf } from './support/failure-drafts.js';
import { failuresFor } from './support/failures.js';
import { problemDrafts } from './support/problem-rule.js';
import { defineRule } from './support/rule.js';

export const badConfig = defineRule({
  id: 'bad-config',
  summary: 'A mixin config is absent, unreadable or declared twice, or asks for more than this Mixin offers.',
  example: "Two mods kept a template's config name, modid.mixins.json.",
  fix: 'Update the mod or the loader. Authors: give each config a name of its own, and check its syntax.',
  *check(evidence) {
    yield* problemDrafts(evidence, 'bad-config');
    for (const failure of failuresFor(evidence, this.id)) yield draftOf(evidence, failure);
  },
});
