import { listed, sentence } from '../src/english.js';
import type { BlamedFailure, Evidence } from './support/evidence.js';
import { draftOf } from './support/failure-drafts.js';
import { failuresFor } from './support/failures.js';
import { defineRule, inRole } from './support/rule.js';
import { describeParty, describePlace, forAuthor, LEAVE_ROOM } from './support/words.js';

export const overwrittenTarget = defineRule({
  id: 'overwritten-target',
  summary: 'A patch fails or finds nothing because another mod replaced the method that it changes.',
  example: 'Beta overwrites Furnace.burnTime without the call to fuel(int) that Alpha redirects.',
  fix: 'Remove one mod or switch the overwrite off. Authors: outrank the overwrite, or inject at HEAD or RETURN.',
  *check(evidence) {
    for (const failure of failuresFor(evidence, this.id)) {
      const { party, causes, kind } = failure;
      const { message, role, advice } =
        kind === 'injection-blocked' ? blocked(evidence, failure) : misfit(evidence, failure);
      const [replacer] = causes;
      yield {
        ...draftOf(evidence, failure),
        message,
        parties: [[party, role], ...inRole(causes, 'replaces the method')],
        advice: replacer ? [advice, forAuthor(evidence, replacer, LEAVE_ROOM)] : [],
      };
    }
  },
});

interface Account {
  message: string;
  role: string;
  advice?: string;
}

function blocked(evidence: Evidence, failure: BlamedFailure): Account {
  const { party, causes } = failure;
  const priority = Math.max(...causes.map((cause) => cause.priority ?? 0));
  return {
    message: `${replacement(evidence, failure)}, and ${describeParty(evidence, party)} may not patch the inside of it.`,
    role: 'needs a higher priority',
    advice: forAuthor(evidence, party, `a priority above ${priority} allows it.`),
  };
}

function misfit(evidence: Evidence, failure: BlamedFailure): Account {
  const detail = failure.detail.replace(describePlace(evidence, failure.method), 'it');
  return {
    message: sentence(`${replacement(evidence, failure)}, so ${describeParty(evidence, failure.party)} ${detail}`),
    role: 'no longer fits',
  };
}

function replacement(evidence: Evidence, { causes, method }: BlamedFailure): string {
  const replacers = listed(causes.map(({ mod }) => evidence.nameOf(mod))) || 'Another mixin';
  return `${replacers} ${method ? 'supplies its own' : 'replaces a method of'} ${describePlace(evidence, method)}`;
}
