// Takes damaged copies of the corpus's packs through a whole check.
import fc from 'fast-check';
import fs from 'node:fs';
import { listCases, writePack } from '../../scripts/corpus/cases.js';
import { checkPack } from '../../scripts/corpus/check.js';
import { InputError } from '../../src/errors.js';
import { corrupt, damage } from '../jvm/proofs/corruption.js';
import { tempFolder } from '../support/jars.js';

const VICTIMS = {
  'mixin class': /^mods\/.*\/mixin\/.*\.class$/,
  'other class of a mod': /^mods\/(?!.*\/mixin\/).*\.class$/,
  'class of the game': /^game\.jar!\/game\/(?!Main\.).*\.class$/,
  config: /\.mixins\.json$/,
  refmap: /refmap\.json$/,
  metadata: /fabric\.mod\.json$/,
  jar: /\.jar!/,
};

const cases = listCases();
const filesOf = new Map();

/** The first case from `start` on that has such a file, and one of those files. */
function victimFrom(start, kind, which) {
  for (let index = start; ; index++) {
    const testCase = cases[index % cases.length];
    if (!filesOf.has(testCase)) filesOf.set(testCase, testCase.compiled());
    const names = Object.keys(filesOf.get(testCase)).filter((name) => VICTIMS[kind].test(name));
    if (names.length > 0) return { testCase, files: filesOf.get(testCase), name: names[which % names.length] };
  }
}

/** Classes have the most ways to be wrong, so they get the largest share. */
export const damages = fc.record({
  kind: fc.constantFrom(...Object.keys(VICTIMS), 'mixin class', 'mixin class', 'class of the game'),
  start: fc.nat(),
  recipe: damage,
});

function writeDamaged({ kind, start, recipe }, folder) {
  const { testCase, files, name } = victimFrom(start % cases.length, kind, recipe.which);
  if (kind === 'jar') {
    const jar = `${writePack(folder, files)}/${name.split('!')[0]}`;
    fs.writeFileSync(jar, corrupt(fs.readFileSync(jar), recipe));
  } else {
    writePack(folder, { ...files, [name]: corrupt(files[name], recipe) });
  }
  return { testCase, name };
}

/** Nothing starts without its metadata, and no loader reads half a jar. */
const mustBeNoticed = ({ kind, recipe }) => recipe.cutAt !== undefined && (kind === 'jar' || kind === 'metadata');

/** What is wrong with the check of a damaged pack, or undefined. */
export async function judgeDamage(drawn) {
  const folder = tempFolder();
  const { testCase, name } = writeDamaged(drawn, `${folder}/pack`);
  const blame = (fault) => `${name} of ${testCase.name}: ${fault}`;
  try {
    const { findings, internalFaults } = await checkPack(`${folder}/pack`, `${folder}/emitted`, {
      side: testCase.side,
    });
    if (internalFaults.length > 0) return blame(`internal fault: ${internalFaults[0].message}`);
    return findings.length === 0 && mustBeNoticed(drawn) ? blame('nothing is reported') : undefined;
  } catch (error) {
    return error instanceof InputError ? undefined : blame(error.stack);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
