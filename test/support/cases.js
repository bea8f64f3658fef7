import { Case } from '../../scripts/corpus/cases.js';
import { tempFolder } from './jars.js';

/** A new pack folder (game.jar, mods/, config/) with a case of the corpus, such as `redirect/static-call`. */
export const casePack = (name) => new Case(name).unpack(tempFolder());

/** A case's compiled classes, by internal name. */
export function caseClasses(name) {
  const entries = Object.entries(new Case(name).compiled()).filter(([file]) => file.endsWith('.class'));
  return Object.fromEntries(entries.map(([file, bytes]) => [/!\/(.*)\.class$/.exec(file)[1], bytes]));
}
