import path from 'node:path';
import type { Loader, Pack } from '../../pack/types.js';
import { findLibrary, newestFirst, readJson } from './disk.js';

interface VersionFile {
  inheritsFrom: string;
  libraries: ({ name?: unknown } | null)[];
}

const PRISM_COMPONENTS: Record<Loader, string> = {
  fabric: 'net.fabricmc.fabric-loader',
  quilt: 'org.quiltmc.quilt-loader',
  forge: 'net.minecraftforge',
  neoforge: 'net.neoforged',
};

/** The launcher's folders under `versions/` for this game, alone or with the pack's loader. */
export function versionFolders(root: string, minecraft: string, { loaderVersion }: Pack): string[] {
  const folders = newestFirst(path.join(root, 'versions')).filter((id) => {
    if (id === minecraft) return true;
    if (!loaderVersion || !id.split('-').includes(loaderVersion.split('-')[0]!)) return false;
    const file = path.join(root, 'versions', id, `${id}.json`);
    return id.split('-').includes(minecraft) || readJson<VersionFile>(file).inheritsFrom === minecraft;
  });
  return folders.map((id) => path.join(root, 'versions', id));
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
  const entries = lists.flatMap((file) => readJson<VersionFile>(file).libraries ?? []);
  const names = new Set(entries.map((entry) => entry?.name).filter((name) => typeof name === 'string'));
  return [...names].filter((name) => !name.includes(':natives-')).flatMap((name) => findLibrary(roots, name) ?? []);
}
