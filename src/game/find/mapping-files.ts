import path from 'node:path';
import { unique } from '../../collections.js';
import { isForgeFamily } from '../../pack/platform.js';
import type { Pack } from '../../pack/types.js';
import { isObfuscated } from '../schemes.js';
import { findLibrary, isFile, libraryVersions } from './disk.js';
import type { PublishedGame } from './remote.js';

const INTERMEDIARY = 'net.fabricmc:intermediary';

/** The folders that may hold `versions/` and `libraries/`, nearest first. */
export const rootsOf = ({ root, launcherRoots }: Pack): string[] => unique([root, ...launcherRoots]);

/** The pack's version of the game or, where it does not say, the only one of which its own folder has mappings. */
export function gameVersion({ minecraft, root }: Pack): string | undefined {
  const versions = libraryVersions([root], INTERMEDIARY);
  return minecraft ?? (versions.length === 1 ? versions[0] : undefined);
}

/** The mappings with which Fabric and Quilt rename this pack's game, if they do. */
export async function findIntermediary(pack: Pack, published: PublishedGame | undefined): Promise<string | undefined> {
  const minecraft = gameVersion(pack);
  if (isForgeFamily(pack) || minecraft === undefined || !isObfuscated(minecraft)) return undefined;
  const [v1, v2] = ['', ':v2'].map((format) => findLibrary(rootsOf(pack), `${INTERMEDIARY}:${minecraft}${format}`));
  return v1 ?? v2 ?? published?.intermediary();
}

/** The SRG mappings that Forge's installer leaves behind. */
export function findMcpConfig(pack: Pack): string | undefined {
  const roots = isForgeFamily(pack) ? rootsOf(pack) : [];
  return libraryVersions(roots, 'de.oceanlabs.mcp:mcp_config')
    .filter((build) => build.startsWith(`${pack.minecraft}-`))
    .flatMap((build) =>
      roots.map((root) => path.join(root, `libraries/de/oceanlabs/mcp/mcp_config/${build}/mcp_config-${build}.zip`)),
    )
    .find(isFile);
}
