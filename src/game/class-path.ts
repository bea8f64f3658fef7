import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { InputError } from '../errors.js';
import { jdkHeader } from '../jvm/jdk.js';
import { isForgeFamily } from '../pack/platform.js';
import type { Pack } from '../pack/types.js';
import { Absences } from './absence.js';
import { loadAccessFiles } from './access/load.js';
import { CLASS } from './class-index.js';
import { isServerOnly } from './fit.js';
import { openGame, type Game } from './game.js';
import { gameHeader, LoadedClasses } from './loaded-classes.js';
import { combineMappings } from './mappings/combine.js';
import { KnownNames } from './mappings/known-names.js';
import { readMappings } from './mappings/read.js';
import { SideStripper } from './side-stripping.js';
import type { ClassPath, GameOptions } from './types.js';

/** Without the game its mappings still tell which names exist. Only those that the user named have to be readable. */
function knownNames(game: Game, pack: Pack): KnownNames | undefined {
  const { files, given } = game.mappingFiles;
  if (game.jars.length > 0 || files.length === 0) return undefined;
  try {
    return new KnownNames(combineMappings(files.map(readMappings)), isForgeFamily(pack));
  } catch (error) {
    if (!(error instanceof InputError) || given) throw error;
    game.notes.push(error.message);
    return undefined;
  }
}

/** A renamed class depends on the mappings and on the classes above those that it uses. */
function renamingStamp({ jars, libraries, mappingFiles }: Game): string {
  const hash = createHash('sha1');
  for (const archive of [...jars, ...libraries]) hash.update(archive.fingerprint());
  for (const file of mappingFiles.files) hash.update(readFileSync(file));
  return hash.digest('base64url');
}

/** The classes of a pack and its game, as its loader would hand them to Mixin. */
export async function openClassPath(pack: Pack, options: GameOptions): Promise<ClassPath> {
  const game = await openGame(pack, options);
  const { index, jars, libraries, notes } = game;
  const access = loadAccessFiles(pack, { index, libraries, gameHeader: (name) => gameHeader(game, name) });
  const classes = new LoadedClasses(game, access.changes, new SideStripper(pack));
  const known = knownNames(game, pack);
  const lacksClient = pack.side === 'client' && isServerOnly(jars);
  if (lacksClient) {
    notes.push("The game's jar is a dedicated server's, so mixins into the client's classes were not applied.");
  }
  const absences = new Absences(pack, index, lacksClient);
  let renaming: string | undefined;
  return {
    bytes: (name) => classes.bytes(name),
    header: (name) => (index.classes.has(name) ? classes.header(name) : jdkHeader(name)),
    stamp(name) {
      if (access.changes.classes.has(name)) return undefined;
      return game.renamed?.has(name + CLASS) ? (renaming ??= renamingStamp(game)) : index.stamp(name);
    },
    resource: (name) => index.resource(name),
    ownerOf: (name) => index.classes.get(name)?.owner,
    absence: (name) => (classes.isRefused(name) ? 'wrong-side' : absences.of(name)),
    *classNames() {
      for (const [name, { owner }] of index.classes) if (owner !== 'library') yield name;
    },
    changedByAccessFiles: () => [...access.changes.classes].filter((name) => classes.header(name)),
    mappingsKnow: (owner, name, desc) =>
      name === undefined ? known?.hasClass(owner) : known?.hasMember(owner, name, desc),
    gameJars: jars.map(({ label }) => label),
    problems: access.problems,
    notes,
  };
}
