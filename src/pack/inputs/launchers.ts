import { basename, dirname, join, resolve } from 'node:path';
import { unique } from '../../collections.js';
import { InputError } from '../../errors.js';
import { parseJsonTable, tableOf, tablesOf, textOf, type Table } from '../documents.js';
import type { Loader, PackFiles } from '../types.js';
import { folderTree, readDocument, statOf } from './file-tree.js';
import type { Versions } from './source.js';

const LOADERS: Loader[] = ['quilt', 'neoforge', 'forge', 'fabric'];

/** From a table of versions by component, in which `keyOf` gives each loader's key. */
export function versionsIn(table: Table, keyOf = (loader: Loader): string => loader, gameKey = 'minecraft'): Versions {
  const loader = LOADERS.find((each) => keyOf(each) in table);
  const versionAt = (key: string) => textOf(table[key])?.trim() || undefined;
  const minecraft = versionAt(gameKey);
  // Some launchers put the game's version before or after the loader's.
  const parts = loader && versionAt(keyOf(loader))?.split('-');
  return { loader, loaderVersion: parts?.filter((part) => part !== minecraft).join('-'), minecraft };
}

/** CurseForge names a loader as `forge-43.2.14` or `fabric-0.15.7-1.20.1`. */
function curseForgeVersions(minecraft: unknown, loaderName: unknown): Versions {
  const [loader = '', ...version] = (textOf(loaderName) ?? '').split('-');
  return versionsIn({ minecraft, [loader.toLowerCase()]: version.join('-') });
}

export function manifestVersions(manifest: Table): Versions {
  const { version, modLoaders } = tableOf(manifest.minecraft);
  const loaders = tablesOf(modLoaders);
  return curseForgeVersions(version, (loaders.find((each) => each.primary === true) ?? loaders[0])?.id);
}

export const PRISM_COMPONENTS: Record<Loader, string> = {
  fabric: 'net.fabricmc.fabric-loader',
  quilt: 'org.quiltmc.quilt-loader',
  forge: 'net.minecraftforge',
  neoforge: 'net.neoforged',
};

function prismVersions({ components }: Table): Versions {
  const enabled = tablesOf(components).filter((each) => each.disabled !== true);
  const table = Object.fromEntries(enabled.map((each) => [textOf(each.uid) ?? '', each.version ?? each.cachedVersion]));
  return versionsIn(table, (loader) => PRISM_COMPONENTS[loader], 'net.minecraft');
}

function modrinthVersions(profile: Table): Versions {
  const { game_version: minecraft, loader, loader_version: version } = tableOf(profile.metadata);
  return versionsIn({ minecraft, [textOf(loader) ?? '']: tableOf(version).id });
}

const INSTANCE_FILES: [file: string, read: (root: Table) => Versions][] = [
  ['mmc-pack.json', prismVersions],
  ['minecraftinstance.json', (root) => curseForgeVersions(root.gameVersion, tableOf(root.baseModLoader).name)],
  ['profile.json', modrinthVersions],
  ['manifest.json', manifestVersions],
];

/** What a launcher's file in this folder states. One that cannot be read is passed over, with a note. */
export function instanceVersions(files: PackFiles, notes: string[]): Versions | undefined {
  for (const [file, read] of INSTANCE_FILES) {
    try {
      const root = readDocument(files, file, parseJsonTable);
      const versions = root && read(root);
      if (versions?.minecraft ?? versions?.loader) return versions;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      notes.push(`${error.message} The loader and game version were sought elsewhere.`);
    }
  }
  return undefined;
}

/** Prism and MultiMC keep the game folder inside the instance's. */
export const GAME_FOLDERS = ['minecraft', '.minecraft'];

const instanceFolderOf = (root: string): string => (GAME_FOLDERS.includes(basename(root)) ? dirname(root) : root);

/** The folders around a game folder in which Prism, CurseForge, Modrinth or Mojang's launcher keeps the game. */
export function launcherRootsOf(root: string): string[] {
  const home = resolve(instanceFolderOf(root), '../..');
  const holdsGame = (folder: string): boolean =>
    ['libraries', 'versions'].some((name) => statOf(join(folder, name))?.isDirectory());
  return unique([root, instanceFolderOf(root), home, join(home, 'Install'), join(home, 'meta')]).filter(holdsGame);
}

/** What a launcher states in the instance around a game folder, or else in that folder. */
export function statedAround(root: string, notes: string[]): Versions | undefined {
  for (const folder of unique([instanceFolderOf(root), root])) {
    const versions = instanceVersions(folderTree(folder), notes);
    if (versions) return versions;
  }
  return undefined;
}
