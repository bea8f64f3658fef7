import { dotted } from '../src/classfile/descriptor.js';
import { describeUser, linkDraftOf } from './support/link-faults.js';
import { defineRule } from './support/rule.js';
import { forAuthor } from './support/words.js';

export const illegalMixinReference = defineRule({
  id: 'illegal-mixin-reference',
  summary: 'Code that runs refers to a class in a mixin package, and Mixin refuses to load those.',
  example: 'A handler calls a helper class that lies beside the mixins, or code casts to a mixin class.',
  fix: 'Update or remove the mod. Authors: move helpers out of the mixin package, and list every accessor.',
  *check(evidence) {
    for (const fault of evidence.linkFaults) {
      if (fault.absence !== 'mixin-package') continue;
      const uses = `${describeUser(evidence, fault)} uses ${dotted(fault.subject.owner)}`;
      const message = `${uses}, which lies in a mixin package and cannot be loaded.`;
      const advice = 'move the class out of the mixin package, or reach it through an interface.';
      yield {
        ...linkDraftOf(evidence, fault, message, 'IllegalClassLoadError'),
        advice: [forAuthor(evidence, fault.parties[0], advice)],
      };
    }
  },
});
