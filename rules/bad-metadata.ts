import { defineProblemRule } from './support/problem-rule.js';

export const badMetadata = defineProblemRule({
  id: 'bad-metadata',
  summary: "A mod's or a pack's description file cannot be used.",
  example: 'A fabric.mod.json has a trailing comma or lacks an id.',
  fix: 'Update the mod, or mend the file that is named.',
});
