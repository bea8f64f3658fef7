import type { Archive, Pack, PackProblem } from './types.js';
import type { Unmet } from './unmet.js';

/** A top-level jar. `file` is as in `Mod.file`. */
export interface Jar {
  file: string;
  archive: Archive;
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

/** The file by which a jar declares itself to each loader. */
export const METADATA = {
  fabric: 'fabric.mod.json',
  quilt: 'quilt.mod.json',
  forge: 'META-INF/mods.toml',
  neoforge: 'META-INF/neoforge.mods.toml',
  legacy: 'mcmod.info',
} as const;

/** The first of these files that an archive has. */
export const firstIn = (archive: Archive, names: readonly string[]): string | undefined =>
  names.find((name) => archive.has(name));
