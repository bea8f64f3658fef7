import type { Loader, Side } from './types.js';
import { isAtLeast } from './versions/semantic.js';

/** What a pack runs on. */
export interface Platform {
  loader: Loader;
  loaderVersion: string | undefined;
  minecraft: string | undefined;
  side: Side;
  /** Whether the versions were inferred, from logs or from the mods, rather than stated. */
  inferred: boolean;
}

export const LOADER_NAMES: Record<Loader, string> = {
  fabric: 'Fabric',
  quilt: 'Quilt',
  forge: 'Forge',
  neoforge: 'NeoForge',
};

/** Forge and NeoForge share their metadata and patch the game, where Fabric and Quilt only rename it. */
export const isForgeFamily = ({ loader }: Pick<Platform, 'loader'>): boolean =>
  loader === 'forge' || loader === 'neoforge';

/** Forge was rewritten for 1.13. */
export const isLegacyForge = ({ loader, minecraft }: Pick<Platform, 'loader' | 'minecraft'>): boolean =>
  loader === 'forge' && minecraft !== undefined && !isAtLeast(minecraft, '1.13');

/** From this version on the game is numbered by year, and has no leading `1.` for NeoForge to drop. */
const FIRST_YEAR = 26;

/** NeoForge 21.1.77 is for 1.21.1, 21.0.4 for 1.21, and 26.1.0.5 for 26.1. */
export function gameOfNeoForge(version: string): string {
  const parts = version.split(/[.-]/);
  const game = Number(parts[0]) >= FIRST_YEAR ? parts.slice(0, 3) : ['1', ...parts.slice(0, 2)];
  return game.join('.').replace(/\.0$/, '');
}
