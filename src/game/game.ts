import path from 'node:path';
import { InputError } from '../errors.js';
import { isForgeFamily } from '../pack/platform.js';
import type { Archive, Pack } from '../pack/types.js';
import { openArchive } from '../pack/zip.js';
import { ClassIndex, unlessDamaged, type Source } from './class-index.js';
import { bundled } from './find/bundle.js';
import { isFile, type GameFiles } from './find/disk.js';
import { fabricGames } from './find/fabric.js';
import { forgeGames, installerAdvice } from './find/forge.js';
import { findIntermediary, rootsOf } from './find/mapping-files.js';
import { PublishedGame } from './find/remote.js';
import { looksObfuscated, wrongMappings, wrongNames, wrongVersion } from './fit.js';
import { combineMappings } from './mappings/combine.js';
import type { Mappings } from './mappings/mappings.js';
import { readMappings } from './mappings/read.js';
import { RenamedGame } from './mappings/renamed-game.js';
import { findNameFiles } from './names.js';
import type { GameOptions } from './types.js';

/** Mappings that the user named, or else that were found. They are read only when needed. */
interface MappingFiles {
  files: string[];
  given: boolean;
}

/** A pack's classes together with the game's, if there is one. */
export interface Game {
  index: ClassIndex;
  /** Empty without a game. */
  jars: Archive[];
  libraries: Archive[];
  renamed: RenamedGame | undefined;
  mappingFiles: MappingFiles;
  notes: string[];
}

const asSources = (archives: Source['archive'][], owner: 'game' | 'library'): Source[] =>
  archives.map((archive) => ({ archive, owner }));

const modSources = (pack: Pack): Source[] =>
  pack.archives.map(({ archive, mod }) => ({ archive, owner: mod ?? 'library' }));

function openJar(file: string, label: string | undefined): Archive {
  if (!isFile(file)) throw new InputError(`The game jar ${file} does not exist, or is no file.`);
  return openArchive(file, label);
}

/** A library that cannot be read leaves its classes unknown, which does no harm. */
const readable = (open: () => Archive[]): Archive[] => unlessDamaged(open) ?? [];

function openArchives(files: GameFiles): Pick<Game, 'jars' | 'libraries'> {
  const outer = files.jars.map((file) => openJar(file, files.label));
  return {
    jars: outer.flatMap((jar) => (jar.has('META-INF/versions.list') ? bundled(jar, 'versions') : [jar])),
    libraries: [
      ...files.libraries.flatMap((file) => readable(() => [openArchive(file)])),
      ...(files.bundles ?? []).flatMap((file) => readable(() => bundled(openArchive(file), 'libraries'))),
      ...outer.flatMap((jar) => bundled(jar, 'libraries')),
    ],
  };
}

/** Undefined for a game that has its run-time names already. */
function renaming(game: ClassIndex, { files, given }: MappingFiles): Mappings | undefined {
  if (files.length === 0 || (!given && !looksObfuscated(game))) return undefined;
  const mappings = combineMappings(files.map(readMappings), new Set(game.classes.keys()));
  return mappings.changesNames() ? mappings : undefined;
}

/** Throws `InputError` for a game that cannot be read or does not fit the pack. */
function open(files: GameFiles, mappingFiles: MappingFiles, pack: Pack): Omit<Game, 'notes'> {
  const label = files.label ?? files.jars.join(', ');
  const refuse = (fault: string | undefined): void => {
    if (fault) throw new InputError(`The game ${label} ${fault}.`);
  };
  const { jars, libraries } = openArchives(files);
  const original = new ClassIndex(asSources(jars, 'game'));
  refuse(original.classes.size === 0 ? 'holds no classes' : wrongVersion(original, pack));
  const mappings = files.needsMappings ? renaming(original, mappingFiles) : undefined;
  refuse(mappings && wrongMappings(original, mappings));
  const renamed = mappings && new RenamedGame(label, original, mappings);
  const game = asSources(renamed ? [renamed] : jars, 'game');
  const index = new ClassIndex([...game, ...modSources(pack), ...asSources(libraries, 'library')]);
  refuse(wrongNames(index));
  return { index, jars, libraries, renamed, mappingFiles };
}

function howToGetGame(pack: Pack, { download }: GameOptions): string {
  if (isForgeFamily(pack)) return installerAdvice(pack);
  if (download && pack.minecraft === undefined) return 'To download the game, name its version with --minecraft.';
  const ways = download
    ? 'start the pack once from its launcher'
    : 'start the pack once from its launcher, pass --download';
  return `To get every mixin applied, ${ways}, or name the game's jar with --game.`;
}

/** What the user did not ask for by name may fail: the check goes on, and says so. */
class Attempts {
  readonly notes = new Set<string>();

  async make<T>(attempt: () => T | Promise<T>, consequence = ''): Promise<T | undefined> {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.notes.add(error.message + consequence);
      return undefined;
    }
  }
}

/** The games that the pack could run on: those on disk, then one that was or can be downloaded. */
async function* candidates(
  pack: Pack,
  published: PublishedGame | undefined,
  attempts: Attempts,
): AsyncIterable<GameFiles> {
  if (isForgeFamily(pack)) return yield* forgeGames(pack, rootsOf(pack));
  yield* fabricGames(pack, rootsOf(pack));
  const downloaded = await attempts.make(() => published?.jars());
  if (downloaded) yield downloaded;
}

async function findMappings({ mappings }: GameOptions, find: () => Promise<string | undefined>): Promise<MappingFiles> {
  if (mappings?.length) return { files: mappings, given: true };
  const found = await find();
  return { files: found ? [found] : [], given: false };
}

/** Opens the game that the options name, or finds or downloads one. */
export async function openGame(pack: Pack, options: GameOptions): Promise<Game> {
  const attempts = new Attempts();
  const published = PublishedGame.of(pack, options);
  const mappingFiles = await findMappings(options, () => attempts.make(() => findIntermediary(pack, published)));
  // Fetched now, so that `loadNames` finds them in the cache.
  if (options.download) await attempts.make(() => findNameFiles(pack, published));
  const withNotes = (game: Omit<Game, 'notes'>): Game => ({ ...game, notes: [...attempts.notes] });

  const given = options.game?.length ? options.game : [path.join(pack.root, 'game.jar')].filter(isFile);
  if (given.length > 0) return withNotes(open({ jars: given, libraries: [], needsMappings: true }, mappingFiles, pack));
  for await (const files of candidates(pack, published, attempts)) {
    const game = await attempts.make(() => open(files, mappingFiles, pack), ' It was not used.');
    if (game) return withNotes(game);
  }
  if (options.requireGame) {
    const why = [...attempts.notes, howToGetGame(pack, options)].join(' ');
    throw new InputError(`No game was found for ${pack.root}, and one is required. ${why}`);
  }
  const unexplained = attempts.notes.size === 0 || (options.download && !published);
  if (unexplained || isForgeFamily(pack)) attempts.notes.add(howToGetGame(pack, options));
  return withNotes({
    index: new ClassIndex(modSources(pack)),
    jars: [],
    libraries: [],
    renamed: undefined,
    mappingFiles,
  });
}
