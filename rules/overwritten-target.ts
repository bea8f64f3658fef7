import { listed, sentence } from '../src/english.js';
import { draftOf, failuresFor } from './support/failures.js';
import { defineRule } from './support/rule.js';
import { describeParty, describePlace, forAuthor } from './support/words.js';

export const overwrittenTarget = defineRule({
  id: 'overwritten-target',
  summary: 'A patch fails or finds nothing because another mod replaced the method that it changes.',
  example: 'Beta overwrites Furnace.burnTime without the call to fuel(int) that Alpha redirects.',
  fix: 'Remove one mod or switch the overwrite off. Authors: outrank the overwrite, or inject at HEAD or RETURN.',
  *check(evidence) {
    for (const failure of failuresFor(evidence, this.id)) {
      const { party, causes, kind, method, detail } = failure;
      const replacers = listed(causes.map(({ mod }) => evidence.nameOf(mod))) || 'Another mixin';
      const place = describePlace(evidence, method);
      const replaces = `${replacers} ${method ? 'supplies its own' : 'replaces a method of'} ${place}`;
      const isBlocked = kind === 'injection-blocked';
      const priority = Math.max(...causes.map((cause) => cause.priority ?? 0));
      yield {
        ...draftOf(evidence, failure),
        message: isBlocked
          ? `${replaces}, and ${describeParty(evidence, party)} may not patch the inside of it.`
          : sentence(`${replaces}, so ${describeParty(evidence, party)} ${detail.replace(place, 'it')}`),
        parties: [
          [party, isBlocked ? 'needs a higher priority' : 'no longer fits'],
          ...causes.map((cause): [typeof cause, string] => [cause, 'replaces the method']),
        ],
        advice: [
          isBlocked && causes.length > 0
            ? forAuthor(evidence, party, `a priority above ${priority} allows it.`)
            : undefined,
          causes[0] && forAuthor(evidence, causes[0], 'injectors in place of an overwrite leave room for other mods.'),
        ],
      };
    }
  },
});
