import { defineProblemRule } from './support/problem-rule.js';

export const unreadableJar = defineProblemRule({
  id: 'unreadable-jar',
  summary: 'A jar is damaged, or is no jar at all.',
  example: 'A download stopped half-way, or a Git LFS pointer stands in for the file.',
  fix: 'Download the file again.',
});
