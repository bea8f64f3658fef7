import path from 'node:path';
import { unique } from '../../collections.js';
import { tablesOf, textOf } from '../../pack/documents.js';
import { PRISM_COMPONENTS } from '../../pack/inputs/launchers.js';
import { isForgeFamily } from '../../pack/platform.js';
import type { Pack } from '../../pack/types.js';
import { findLibrary, newestFirst, readJson } from './disk.js';

/** Modrinth names a folder `<game>-<loader's version>`; only Fabric's and Quilt's versions start with 0. */
function isForLoader(id: string, minecraft: string, pack: Pack): boolean {
  const words = id.split('-');
  if (pack.loaderVersion) return words.includes(pack.loaderVersion.split('-')[0]!);
  if (words.includes(pack.loader)) return true;
  const [game, version = ''] = words;
  return game === minecraft && (isForgeFamily(pack) ? /^[1-9]/ : /^0/).test(version);
}

/** The launcher's folders under `versions/` for this game: with the pack's loader, if there is one, and alone. */
export function versionFolders(root: string, minecraft: string, pack: Pack): string[] {
  const folderOf = (id: string): string => path.join(root, 'versions', id);
  const isForGame = (id: string): boolean =>
    id.split('-').includes(minecraft) || readJson(namedAfter(folderOf(id), '.json')).inheritsFrom === minecraft;
  const ids = newestFirst(path.join(root, 'versions'));
  const modded = ids.find((id) => id !== minecraft && isForLoader(id, minecraft, pack) && isForGame(id));
  return [modded, minecraft].flatMap((id) => (id && ids.includes(id) ? folderOf(id) : []));
}

/** A version folder's own jar or JSON file. */
export const namedAfter = (folder: string, extension: string): string =>
  path.join(folder, path.basename(folder) + extension);

/** The libraries of the game and the loader that a launcher lists and has. */
export function listedLibraries(roots: string[], minecraft: string, pack: Pack): string[] {
  const lists = roots.flatMap((root) => [
    ...versionFolders(root, minecraft, pack).map((folder) => namedAfter(folder, '.json')),
    path.join(root, 'meta', PRISM_COMPONENTS[pack.loader], `${pack.loaderVersion}.json`),
    path.join(root, 'meta', 'net.minecraft', `${minecraft}.json`),
  ]);
  const entries = lists.flatMap((file) => tablesOf(readJson(file).libraries));
  const names = unique(entries.flatMap(({ name }) => textOf(name) ?? []));
  return names.filter((name) => !name.includes(':natives-')).flatMap((name) => findLibrary(roots, name) ?? []);
}
