import { defineProblemRule } from './support/problem-rule.js';

export const duplicateMod = defineProblemRule({
  id: 'duplicate-mod',
  summary: 'The pack holds one mod more than once.',
  example: 'An update left both alpha-1.0.jar and alpha-1.1.jar in mods/.',
  fix: 'Delete the older jar.',
});
