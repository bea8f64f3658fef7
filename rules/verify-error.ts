import { listed, sentence } from '../src/english.js';
import { defineRule, inRole } from './support/rule.js';
import { crashesOnLoad, describeParty, describePlace, forAuthor } from './support/words.js';

export const verifyError = defineRule({
  id: 'verify-error',
  summary: 'Mixin applies a patch, but Java refuses the resulting class.',
  example: 'A handler that is not static is called before super(), where the object does not exist yet.',
  fix: 'Update or remove the mod that is named. Authors: --emit writes the refused class.',
  *check(evidence) {
    for (const { parties, method, message } of evidence.verifyFaults) {
      const authors = listed(parties.map((party) => describeParty(evidence, party)));
      yield {
        effect: 'crash',
        message: `Java refuses ${describePlace(evidence, method)} once it is patched by ${authors}.`,
        consequence: `${crashesOnLoad(evidence)}, with an error that names no mod.`,
        member: method,
        parties: inRole(parties, 'adds the refused code'),
        advice: [parties[0] && forAuthor(evidence, parties[0], sentence(message))],
      };
    }
  },
});
