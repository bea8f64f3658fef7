import { defineRule } from './support/rule.js';
import { crashesOnLoad, describeParty, describePlace, listed, sentence } from './support/words.js';

export const verifyError = defineRule({
  id: 'verify-error',
  summary: 'Mixin applies a patch, but Java refuses the resulting class.',
  example: 'A handler that is not static is called before super(), where the object does not exist yet.',
  fix: 'Update or remove the mod that is named. Authors: --emit writes the refused class.',
  *check(evidence) {
    for (const { parties, method, message, condition } of evidence.verifyFaults) {
      const authors = listed(parties.map((party) => describeParty(evidence, party)));
      yield {
        effect: 'crash',
        message: sentence(
          `Java refuses ${describePlace(evidence, method)} once it is patched by ${authors}: ${message}`,
        ),
        consequence: `${crashesOnLoad(evidence)}, with an error that names no mod.`,
        member: method,
        parties: parties.map((party) => [party, 'adds the refused code']),
        condition,
      };
    }
  },
});
