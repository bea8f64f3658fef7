import path from 'node:path';
import type { CheckOptions } from '../check/types.js';
import { InputError } from '../errors.js';
import type { Archive, Pack } from '../pack/types.js';
import { openArchive } from '../pack/zip.js';
import { ClassIndex, unlessDamaged, type Source } from './class-index.js';
import { bundled } from './find/bundle.js';
import { isFile, type GameFiles } from './find/disk.js';
import { fabricGames, findIntermediary } from './find/fabric.js';
import { forgeGames, installerAdvice } from './find/forge.js';
import { wrongMappings, wrongNames, wrongVersion } from './fit.js';
import { combineMappings } from './mappings/combine.js';
import { readMappings } from './mappings/read.js';
import { RenamedGame } from './renamed-game.js';
import { isForgeFamily } from './schemes.js';

export type GameOptions = Pick<CheckOptions, 'game' | 'mappings' | 'download' | 'requireGame' | 'onProgress'>;

/** A pack's classes together with the game's, if there is one. */
export interface Game {
  index: ClassIndex;
  /** Empty without a game. */
  jars: Archive[];
  libraries: Archive[];
  renamed: RenamedGame | undefined;
  /** Given or found, and possibly not read yet. */
  mappingFiles: string[];
  notes: string[];
}

const asSources = (archives: Source['archive'][], owner: 'game' | 'library'): Source[] =>
  archives.map((archive) => ({ archive, owner }));

const modSources = (pack: Pack): Source[] =>
  pack.archives.map(({ archive, mod }) => ({ archive, owner: mod ?? 'library' }));

function openJar(file: string): Archive {
  if (!isFile(file)) throw new InputError(`The game jar ${file} does not exist, or is no file.`);
  return openArchive(file);
}

/** A library that cannot be read leaves its classes unknown, which does no harm. */
const readable = (open: () => Archive[]): Archive[] => unlessDamaged(open) ?? [];

function openArchives(files: GameFiles): Pick<Game, 'jars' | 'libraries'> {
  const outer = files.jars.map(openJar);
  return {
    jars: outer.flatMap((jar) => (jar.has('META-INF/versions.list') ? bundled(jar, 'versions') : [jar])),
    libraries: [
      ...files.libraries.flatMap((file) => readable(() => [openArchive(file)])),
      ...(files.bundles ?? []).flatMap((file) => readable(() => bundled(openArchive(file), 'libraries'))),
      ...outer.flatMap((jar) => bundled(jar, 'libraries')),
    ],
  };
}

/** Throws `InputError` for a game that cannot be read or does not fit the pack. */
function open(files: GameFiles, mappingFiles: string[], pack: Pack): Game {
  const label = files.jars.join(', ');
  const refuse = (fault: string | undefined): void => {
    if (fault) throw new InputError(`The game ${label} ${fault}.`);
  };
  const { jars, libraries } = openArchives(files);
  const original = new ClassIndex(asSources(jars, 'game'));
  refuse(original.classes.size === 0 ? 'holds no classes' : wrongVersion(original, pack));
  let renamed: RenamedGame | undefined;
  if (files.needsMappings && mappingFiles.length > 0) {
    const mappings = combineMappings(mappingFiles.map(readMappings), new Set(original.classes.keys()));
    refuse(wrongMappings(original, mappings));
    if (mappings.changesNames()) renamed = new RenamedGame(label, original, mappings);
  }
  const game = asSources(renamed ? [renamed] : jars, 'game');
  const index = new ClassIndex([...game, ...modSources(pack), ...asSources(libraries, 'library')]);
  refuse(wrongNames(index));
  return { index, jars, libraries, renamed, mappingFiles, notes: [] };
}

/** The first game on disk that fits. Why others did not goes into `refusals`. */
function search(pack: Pack, roots: string[], mappingFiles: string[], refusals: Set<string>): Game | undefined {
  for (const files of (isForgeFamily(pack) ? forgeGames : fabricGames)(pack, roots)) {
    try {
      return open(files, mappingFiles, pack);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusals.add(error.message);
    }
  }
  return undefined;
}

function howToGetGame(pack: Pack): string {
  if (isForgeFamily(pack)) return installerAdvice(pack);
  const version = pack.minecraft === undefined ? ' and --minecraft' : '';
  return `Start the pack once from its launcher, pass --download${version}, or name the game's jar with --game.`;
}

/** Opens the game that the options name, or finds or downloads one. */
export async function openGame(pack: Pack, options: GameOptions): Promise<Game> {
  const roots = [...new Set([pack.root, ...pack.launcherRoots])];
  const mappingFiles = (): string[] => {
    if (options.mappings?.length) return options.mappings;
    const found = isForgeFamily(pack) ? undefined : findIntermediary(pack, roots);
    return found ? [found] : [];
  };
  const given = options.game?.length ? options.game : [path.join(pack.root, 'game.jar')].filter(isFile);
  if (given.length > 0) return open({ jars: given, libraries: [], needsMappings: true }, mappingFiles(), pack);

  const refusals = new Set<string>();
  const found = search(pack, roots, mappingFiles(), refusals);
  if (found) return found;
  const notes = [...refusals].map((refusal) => `${refusal} It was not used.`);
  if (options.requireGame) {
    throw new InputError(
      [`No game was found for ${pack.root}, and one is required.`, ...notes, howToGetGame(pack)].join(' '),
    );
  }
  if (isForgeFamily(pack)) notes.push(installerAdvice(pack));
  const index = new ClassIndex(modSources(pack));
  return { index, jars: [], libraries: [], renamed: undefined, mappingFiles: mappingFiles(), notes };
}
