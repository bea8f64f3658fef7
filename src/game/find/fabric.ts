import path from 'node:path';
import { unique } from '../../collections.js';
import type { Pack } from '../../pack/types.js';
import { isObfuscated } from '../schemes.js';
import { findLibrary, isFile, newestFirst, readText, type GameFiles } from './disk.js';
import { listedLibraries, namedAfter, versionFolders } from './libraries.js';
import { gameVersion } from './mapping-files.js';

const REMAPPED = ['.fabric/remappedJars', '.cache/quilt_loader/remappedJars', '.quilt/remappedJars'];
/** The loader's version, which may follow the game's, starts with 0. */
const GAME_IN_FOLDER = /^minecraft-(.+?)(?:-0\.\d+\.\d+.*)?$/;

/** The loader leaves one at its first launch, in `minecraft-<game>-<loader>`, and never removes an old one. */
function* remappedJars(pack: Pack): Iterable<{ jar: string; minecraft: string }> {
  for (const parent of REMAPPED.map((folder) => path.join(pack.root, folder))) {
    for (const folder of newestFirst(parent)) {
      const minecraft = GAME_IN_FOLDER.exec(folder)?.[1];
      const jar = path.join(parent, folder, `${pack.side}-intermediary.jar`);
      if (minecraft && minecraft === (pack.minecraft ?? minecraft) && isFile(jar)) yield { jar, minecraft };
    }
  }
}

function clientJars(pack: Pack, roots: string[], minecraft: string): string[] {
  // The game's own folder goes first: in a loader's, the vanilla launcher may keep an empty jar.
  const folders = roots.flatMap((root) => versionFolders(root, minecraft, pack).reverse());
  const prism = findLibrary(roots, `com.mojang:minecraft:${minecraft}:client`);
  return [...folders.map((folder) => namedAfter(folder, '.jar')), ...(prism ? [prism] : [])];
}

function serverJars(pack: Pack, roots: string[], minecraft: string | undefined): string[] {
  const properties = readText(path.join(pack.root, `${pack.loader}-server-launcher.properties`));
  const named = /^serverJar\s*=\s*(.+?)\s*$/m.exec(properties)?.[1]?.replace(/\\(.)/g, '$1');
  const own = [named, `.fabric/server/${minecraft}-server.jar`, `minecraft_server.${minecraft}.jar`, 'server.jar'];
  return [
    ...own.flatMap((name) => (name ? path.resolve(pack.root, name) : [])),
    ...roots.map((root) => path.join(root, `versions/${minecraft}/server-${minecraft}.jar`)),
  ];
}

/** The games that a Fabric or Quilt pack could run on, the best first. */
export function* fabricGames(pack: Pack, roots: string[]): Iterable<GameFiles> {
  const vanilla = (minecraft: string | undefined): string[] => {
    if (pack.side === 'server') return unique(serverJars(pack, roots, minecraft)).filter(isFile);
    return minecraft === undefined ? [] : clientJars(pack, roots, minecraft).filter(isFile);
  };
  for (const { jar, minecraft } of remappedJars(pack)) {
    // A server's libraries are in the bundle that it was unpacked from.
    const bundles = pack.side === 'server' ? vanilla(minecraft).slice(0, 1) : [];
    yield { jars: [jar], libraries: listedLibraries(roots, minecraft, pack), bundles };
  }
  const minecraft = gameVersion(pack);
  for (const jar of vanilla(minecraft)) {
    const libraries = minecraft === undefined ? [] : listedLibraries(roots, minecraft, pack);
    yield { jars: [jar], libraries, needsMappings: minecraft !== undefined && isObfuscated(minecraft) };
  }
}
