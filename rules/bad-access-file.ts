import { defineProblemRule } from './support/problem-rule.js';

export const badAccessFile = defineProblemRule({
  id: 'bad-access-file',
  summary: 'An access widener, class tweaker or access transformer cannot be used.',
  example: 'An access widener is written in development names, not those of the running game.',
  fix: 'Use the released jar of the mod, made for this version of the game.',
});
