import { posix } from 'node:path';
import { InputError } from '../../errors.js';
import {
  inFile,
  parseJsonTable,
  readText,
  requiredText,
  tableOf,
  tablesOf,
  textOf,
  textsOf,
  type Table,
} from '../documents.js';
import { ALGORITHMS } from '../download/checksum.js';
import type { RemoteFile } from '../download/download.js';
import { firstIn } from '../loading.js';
import { isForgeFamily } from '../platform.js';
import type { Archive, Side } from '../types.js';
import { gatheredTree, placesUnder, type Place } from './file-tree.js';
import { GAME_FOLDERS, instanceVersions, manifestVersions, versionsIn } from './launchers.js';
import { pathInPack, type Listing } from './listed.js';

// Packs in one zip: Modrinth's, CurseForge's, and zipped instances.

export const MODRINTH_INDEX = 'modrinth.index.json';
export const CURSEFORGE_MANIFEST = 'manifest.json';

/** The files under a folder of the export, by their paths within it. */
export type FolderReader = (prefix: string) => Iterable<[string, Place]>;

function modrinthFile(entry: Table): RemoteFile {
  const name = pathInPack(requiredText(entry, 'path'));
  const hashes = tableOf(entry.hashes);
  const algorithm = ALGORITHMS.find((each) => textOf(hashes[each]));
  const urls = textsOf(entry.downloads);
  if (!algorithm || urls.length === 0) throw new InputError(`${name} is listed without a hash or without an address`);
  return { name, urls, checksum: { algorithm, value: requiredText(hashes, algorithm).trim() } };
}

export function modrinthListing(index: Table, under: FolderReader, side: Side): Listing {
  if (index.formatVersion !== 1) throw new InputError('its formatVersion is not 1');
  return {
    stated: versionsIn(tableOf(index.dependencies), (loader) =>
      isForgeFamily({ loader }) ? loader : `${loader}-loader`,
    ),
    included: new Map([...under('overrides/'), ...under(`${side}-overrides/`)]),
    remote: tablesOf(index.files)
      .filter((entry) => tableOf(entry.env)[side] !== 'unsupported')
      .map(modrinthFile),
  };
}

export function curseForgeListing(manifest: Table, under: FolderReader): Listing {
  const required = tablesOf(manifest.files).filter((entry) => entry.required !== false);
  return {
    stated: manifestVersions(manifest),
    included: new Map(under(`${pathInPack(textOf(manifest.overrides) ?? 'overrides')}/`)),
    remote: required.map(({ projectID, fileID }) => ({
      name: `project ${Number(projectID)} (file ${Number(fileID)})`,
      urls: [],
    })),
  };
}

/** Captures the game folder, which is at most two levels down. */
const MOD_IN_ZIP = /^((?:[^/]+\/){0,2}?)mods\/[^/]+\.jar$/;

/** A zipped game folder or instance, perhaps inside a folder of its own. */
function zippedFolder(archive: Archive): Listing | undefined {
  const prefixes = [...archive.names()].flatMap((name) => MOD_IN_ZIP.exec(name)?.[1] ?? []);
  const [game] = prefixes.sort((a, b) => a.length - b.length);
  if (game === undefined) return undefined;
  const ownFolder = posix.basename(game);
  const instance = GAME_FOLDERS.includes(ownFolder) ? game.slice(0, -`${ownFolder}/`.length) : game;
  const stated = instanceVersions(gatheredTree(new Map(placesUnder(archive, instance))), []) ?? {};
  return { stated, included: new Map(placesUnder(archive, game)), remote: [] };
}

/** Undefined for an archive that holds no pack. */
export function listingOfArchive(archive: Archive, side: Side): Listing | undefined {
  const under: FolderReader = (prefix) => placesUnder(archive, prefix);
  const name = firstIn(archive, [MODRINTH_INDEX, CURSEFORGE_MANIFEST]);
  if (!name) return zippedFolder(archive);
  const text = readText(archive, name);
  return inFile(`${archive.label}!/${name}`, () => {
    const root = parseJsonTable(text);
    if (name === MODRINTH_INDEX) return modrinthListing(root, under, side);
    return 'minecraft' in root && 'files' in root ? curseForgeListing(root, under) : zippedFolder(archive);
  });
}
