import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { unique } from '../../collections.js';
import { InputError } from '../../errors.js';
import { parseJsonTable } from '../documents.js';
import { LIMITS } from '../limits.js';
import type { PackOptions } from '../types.js';
import { openArchive } from '../zip.js';
import {
  CURSEFORGE_MANIFEST,
  curseForgeListing,
  listingOfArchive,
  MODRINTH_INDEX,
  modrinthListing,
  type FolderReader,
} from './exports.js';
import { folderTree, readDocument, statOf, type FileTree, type Place } from './file-tree.js';
import { GAME_FOLDERS, launcherRootsOf, statedAround } from './launchers.js';
import { sourceOfListing, type Listing } from './listed.js';
import { PACKWIZ_FILE, packwizListing } from './packwiz.js';
import type { PackSource } from './source.js';
import { sideOfFolder } from './traces.js';

/** Naming one of these means the folder that it is in. */
const PACK_FILES = [
  PACKWIZ_FILE,
  MODRINTH_INDEX,
  CURSEFORGE_MANIFEST,
  'mmc-pack.json',
  'instance.cfg',
  'minecraftinstance.json',
];

const isJar = (name: string): boolean => /\.jar$/i.test(name);

export const pathFrom = (root: string, path: string): string => relative(root, resolve(path)).replaceAll(sep, '/');

function gameFolder(root: string, mods: PackSource['mods'], options: PackOptions): PackSource {
  const tree = folderTree(root);
  const notes: string[] = [];
  const stated = statedAround(root, notes) ?? {};
  return {
    root,
    tree,
    mods,
    side: options.side ?? sideOfFolder(tree),
    stated,
    launcherRoots: launcherRootsOf(root),
    notes,
  };
}

function* filesUnder(root: string, tree: FileTree, folder: string, path = ''): Iterable<[string, Place]> {
  if (path.split('/').length > LIMITS.folderDepth) return;
  for (const name of tree.list(folder + path) ?? []) {
    if (tree.isFile(folder + path + name)) yield [path + name, join(root, folder, path, name)];
    else yield* filesUnder(root, tree, folder, `${path}${name}/`);
  }
}

/** A packwiz folder, or an unpacked export. */
function listingOfFolder(folder: string, { side = 'client' }: PackOptions): Listing | undefined {
  const tree = folderTree(folder);
  const under: FolderReader = (prefix) => filesUnder(folder, tree, prefix);
  if (tree.isFile(PACKWIZ_FILE)) return packwizListing(folder, side);
  return (
    readDocument(tree, MODRINTH_INDEX, (text) => modrinthListing(parseJsonTable(text), under, side)) ??
    readDocument(tree, CURSEFORGE_MANIFEST, (text) => {
      const manifest = parseJsonTable(text);
      return 'minecraft' in manifest ? curseForgeListing(manifest, under) : undefined;
    })
  );
}

async function sourceOfFolder(folder: string, options: PackOptions): Promise<PackSource> {
  const games = [folder, ...GAME_FOLDERS.map((name) => join(folder, name))].filter((each) =>
    statOf(join(each, 'mods'))?.isDirectory(),
  );
  const holdsJars = (path: string): boolean => folderTree(path).list('')?.some(isJar) ?? false;
  // In a packwiz folder, jars beside the index's entries are only a part of the pack.
  const isPackwiz = folderTree(folder).isFile(PACKWIZ_FILE);
  const installed = isPackwiz ? undefined : games.find((game) => holdsJars(join(game, 'mods')));
  if (installed) return gameFolder(installed, 'mods', options);
  const listing = listingOfFolder(folder, options);
  if (listing) return sourceOfListing(folder, options.side ?? 'client', listing, options);
  if (games[0]) return gameFolder(games[0], 'mods', options);
  if (basename(folder) === 'mods') return sourceOfFolder(dirname(folder), options);
  if (holdsJars(folder)) return gameFolder(folder, '.', options);
  throw new InputError(
    `No pack was found in ${folder}. Looked for mods/, minecraft/mods/, .minecraft/mods/, jars, ` +
      `${PACKWIZ_FILE}, ${MODRINTH_INDEX} and ${CURSEFORGE_MANIFEST}.`,
  );
}

/** Absolute paths of jars that the user named. Throws `InputError` for anything else. */
export function namedJars(inputs: string[]): string[] {
  for (const input of inputs) {
    const stats = statOf(input);
    if (!stats) throw new InputError(`${input} does not exist.`);
    if (!stats.isFile() || !isJar(input)) {
      throw new InputError(`${input} is not a jar. Name either one pack, or jars one by one.`);
    }
  }
  return unique(inputs.map((input) => resolve(input)));
}

function sourceOfJars(inputs: string[], options: PackOptions): PackSource {
  const jars = namedJars(inputs);
  const folder = dirname(jars[0]!);
  const source = gameFolder(basename(folder) === 'mods' ? dirname(folder) : folder, jars, options);
  return { ...source, partial: 'only the named jars were checked, and the rest of the pack may bring it' };
}

/** Makes out what the user named. Throws `InputError` if it is no pack. */
export async function locatePack(inputs: string[], options: PackOptions): Promise<PackSource> {
  const [input = '.'] = inputs;
  const path = resolve(input);
  const stats = statOf(path);
  if (inputs.length > 1 || !stats || (stats.isFile() && isJar(path))) return sourceOfJars(inputs, options);
  if (stats.isDirectory()) return sourceOfFolder(path, options);
  if (PACK_FILES.includes(basename(path))) return sourceOfFolder(dirname(path), options);
  const side = options.side ?? 'client';
  const listing = listingOfArchive(openArchive(path, input), side);
  if (!listing) {
    throw new InputError(
      `No pack was found in ${input}. Looked for ${MODRINTH_INDEX}, ${CURSEFORGE_MANIFEST} and mods/.`,
    );
  }
  return sourceOfListing(dirname(path), side, listing, options);
}
