import { decodeText, ifReadable } from '../documents.js';
import { gameOfNeoForge } from '../platform.js';
import type { Loader, PackFiles, Side } from '../types.js';
import type { FileTree } from './file-tree.js';
import type { Versions } from './source.js';

// What installers and earlier launches leave in a game folder.

const SERVER_FILES = [
  'server.properties',
  'eula.txt',
  'user_jvm_args.txt',
  'fabric-server-launcher.properties',
  'quilt-server-launcher.properties',
];
const LOG_HEAD_BYTES = 64 * 1024;

export const sideOfFolder = (tree: FileTree): Side =>
  !tree.isFile('options.txt') && SERVER_FILES.some((name) => tree.isFile(name)) ? 'server' : 'client';

/** Old versions linger, so a folder tells only when it holds one. */
function onlyVersionIn(files: PackFiles, folder: string): string | undefined {
  const versions = files.list(`libraries/${folder}`)?.filter((name) => /^\d/.test(name));
  return versions?.length === 1 ? versions[0] : undefined;
}

/** The loaders that are installed in this folder's own `libraries`, or as a server's launcher. */
export function installedLoaders(tree: FileTree): Versions[] {
  const only = (folder: string) => onlyVersionIn(tree, folder);
  /** Forge's versions start with the game's, as in `1.20.1-47.2.0`. */
  const forgeLike = (loader: Loader, version: string | undefined): Versions[] => {
    const [minecraft, loaderVersion] = version?.split('-') ?? [];
    return loaderVersion ? [{ loader, minecraft, loaderVersion }] : [];
  };
  const fabricLike = (loader: Loader, folder: string): Versions[] =>
    tree.list(`libraries/${folder}`) || tree.isFile(`${loader}-server-launcher.properties`)
      ? [{ loader, loaderVersion: only(folder), minecraft: only('net/fabricmc/intermediary') }]
      : [];
  const neoForge = only('net/neoforged/neoforge');
  return [
    ...fabricLike('quilt', 'org/quiltmc/quilt-loader'),
    ...fabricLike('fabric', 'net/fabricmc/fabric-loader'),
    ...(neoForge
      ? [{ loader: 'neoforge' as const, loaderVersion: neoForge, minecraft: gameOfNeoForge(neoForge) }]
      : []),
    ...forgeLike('neoforge', only('net/neoforged/forge')),
    ...forgeLike('forge', only('net/minecraftforge/forge')),
  ];
}

function loggedLaunch(files: PackFiles): Versions[] {
  const log = ifReadable(() => files.read('logs/latest.log'));
  if (!log) return [];
  const head = decodeText(log.subarray(0, LOG_HEAD_BYTES));
  const [, minecraft, name] = /Loading Minecraft (\S+) with (Fabric|Quilt) Loader/.exec(head) ?? [];
  if (name) return [{ loader: name === 'Quilt' ? 'quilt' : 'fabric', minecraft }];
  const game = /--fml\.mcVersion, ([\w.-]+)/.exec(head)?.[1];
  return game ? [{ loader: head.includes('--fml.neoForgeVersion') ? 'neoforge' : 'forge', minecraft: game }] : [];
}

function remappedGames(files: PackFiles, loader: Loader, folder: string): Versions[] {
  return (files.list(`${folder}/remappedJars`) ?? [])
    .reverse()
    .map((name) => ({ loader, minecraft: /^minecraft-([\d.]+)-/.exec(name)?.[1] }));
}

/** What earlier launches ran on. The pack may have moved on since, so the loader's version is not taken from them. */
export function earlierLaunches(tree: FileTree): Versions[] {
  return [
    ...loggedLaunch(tree),
    ...remappedGames(tree, 'quilt', '.cache/quilt_loader'),
    ...(tree.isFile('config/quilt-loader.txt') ? [{ loader: 'quilt' as const }] : []),
    ...remappedGames(tree, 'fabric', '.fabric'),
  ];
}
