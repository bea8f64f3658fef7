import type { Archive, Loader, Pack, PackProblem, Side } from './types.js';
import type { Unmet } from './unmet.js';

/** A top-level jar. `file` is as in `Mod.file`. */
export interface Jar {
  file: string;
  archive: Archive;
}

export interface Platform {
  loader: Loader;
  loaderVersion: string | undefined;
  minecraft: string | undefined;
  side: Side;
  /** Whether the versions were inferred, from logs or from the mods, rather than stated. */
  inferred: boolean;
}

/** What a loader makes of a set of jars. */
export interface Loading extends Pick<Pack, 'mods' | 'archives' | 'configs' | 'accessFiles' | 'notes'> {
  problems: PackProblem[];
  unmet: Unmet[];
  /** In words, if `mods` may be incomplete. */
  doubt?: string;
}

/** One loader's rules. It remembers what it has read from each jar, so that a second call is cheap. */
export type ModLoader = (jars: Jar[]) => Loading;

export const LOADER_NAMES: Record<Loader, string> = {
  fabric: 'Fabric',
  quilt: 'Quilt',
  forge: 'Forge',
  neoforge: 'NeoForge',
};

export const METADATA = {
  fabric: 'fabric.mod.json',
  quilt: 'quilt.mod.json',
  forge: 'META-INF/mods.toml',
  neoforge: 'META-INF/neoforge.mods.toml',
  legacy: 'mcmod.info',
} as const;
