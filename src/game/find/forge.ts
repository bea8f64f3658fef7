import path from 'node:path';
import { unique } from '../../collections.js';
import { gameOfNeoForge, isLegacyForge } from '../../pack/platform.js';
import type { Pack } from '../../pack/types.js';
import { isAtLeast } from '../../pack/versions/semantic.js';
import { findLibrary, isFile, libraryVersions, readText, type GameFiles } from './disk.js';
import { listedLibraries } from './libraries.js';

const FORGE_MODULES = ['fmlcore', 'javafmllanguage', 'lowcodelanguage', 'mclanguage'];

interface Installation {
  /** `group:artifact:version`. */
  coordinates: string;
  version: string;
  minecraft: string;
}

function installations({ loader, loaderVersion, minecraft }: Pack, roots: string[]): Installation[] {
  const own = loader === 'forge' ? 'net.minecraftforge:forge' : 'net.neoforged:neoforge';
  // For 1.20.1 NeoForge was still laid out as Forge, and its mods cannot be told from Forge's.
  const all = [own, 'net.neoforged:forge'].flatMap((artifact) =>
    libraryVersions(roots, artifact).map((version) => ({
      coordinates: `${artifact}:${version}`,
      version,
      minecraft: artifact.endsWith(':forge') ? version.split('-')[0]! : gameOfNeoForge(version),
    })),
  );
  const fitting = all.filter((found) => found.minecraft === (minecraft ?? found.minecraft));
  const exact = fitting.filter(({ version }) => `-${version}`.endsWith(`-${loaderVersion}`));
  if (exact.length > 0) return exact;
  return new Set(fitting.map((found) => found.minecraft)).size === 1 ? fitting : [];
}

/** The installer writes the classes that the loader patches to one jar, and the rest of the game to another. */
function layers({ coordinates, version, minecraft }: Installation, { side }: Pack, roots: string[]): string[] {
  const whole = findLibrary(roots, `net.neoforged:minecraft-${side}-patched:${version}`);
  const patched = whole ?? findLibrary(roots, `${coordinates}:${side}`);
  if (!patched) return [];
  if (whole || (coordinates.startsWith('net.minecraftforge') && isAtLeast(minecraft, '1.20.3'))) return [patched];
  for (const build of libraryVersions(roots, `net.minecraft:${side}`)) {
    const [rest, resources] = ['srg', 'extra'].map((part) =>
      findLibrary(roots, `net.minecraft:${side}:${build}:${part}`),
    );
    if (rest && build.startsWith(`${minecraft}-`)) return [patched, ...(resources ? [resources] : []), rest];
  }
  return [];
}

/** A server's start script lists its libraries in a file of arguments. */
function serverLibraries(patched: string, { root }: Pack): string[] {
  const listed = readText(path.join(path.dirname(patched), 'unix_args.txt')).match(/libraries\/[^\s:;]+\.jar/g) ?? [];
  return listed.map((name) => path.join(root, name)).filter(isFile);
}

/** The games that an installer has made for a Forge or NeoForge pack, the best first. */
export function* forgeGames(pack: Pack, roots: string[]): Iterable<GameFiles> {
  for (const installation of installations(pack, roots)) {
    const jars = layers(installation, pack, roots);
    if (jars.length === 0) continue;
    const { coordinates, version, minecraft } = installation;
    const own = [`${coordinates}:universal`, ...FORGE_MODULES.map((name) => `net.minecraftforge:${name}:${version}`)];
    const ownJars = own.flatMap((name) => findLibrary(roots, name) ?? []);
    const listed = [...serverLibraries(ownJars[0] ?? jars[0]!, pack), ...listedLibraries(roots, minecraft, pack)];
    yield { jars, libraries: unique([...ownJars, ...listed]).filter((file) => !jars.includes(file)) };
  }
}

/** How to get what only the loader's installer can make. */
export function installerAdvice(pack: Pack): string {
  const { loader, loaderVersion, minecraft, side } = pack;
  if (isLegacyForge(pack)) {
    return (
      `Forge for ${minecraft} patches the game as it starts and keeps no copy; ` +
      'name a jar in SRG names with --game.'
    );
  }
  const version = loaderVersion ?? '<version>';
  const installer = loader === 'forge' ? `forge-${minecraft ?? '<minecraft>'}-${version}` : `neoforge-${version}`;
  const command = `\`java -jar ${installer}-installer.jar --installServer\``;
  const how =
    side === 'client'
      ? `Start the pack once from its launcher, or run ${command} in its folder and check with --side server.`
      : `Run ${command} in the pack's folder.`;
  return `Only the loader's installer can make the game's jars. ${how}`;
}
