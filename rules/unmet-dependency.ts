import { defineProblemRule } from './support/problem-rule.js';

export const unmetDependency = defineProblemRule({
  id: 'unmet-dependency',
  summary: 'A mod needs one that is absent or of the wrong version, or refuses one that is there.',
  example: 'Beta needs Alpha 2.0 or later, and the pack has Alpha 1.4.',
  fix: 'Install the version that is asked for, or remove the mod that asks.',
});
