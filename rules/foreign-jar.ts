import { defineProblemRule } from './support/problem-rule.js';

export const foreignJar = defineProblemRule({
  id: 'foreign-jar',
  summary: 'A jar was made for another loader or another version of the game.',
  example: 'A Forge mod lies in the mods folder of a Fabric pack.',
  fix: "Replace it with the download for this pack's loader and version.",
});
