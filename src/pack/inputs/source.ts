import type { Platform } from '../platform.js';
import type { FileTree } from './file-tree.js';

export type Versions = Partial<Pick<Platform, 'loader' | 'loaderVersion' | 'minecraft'>>;

/** A pack's files, however the user has them. */
export interface PackSource {
  root: string;
  tree: FileTree;
  /** The folder of `tree` that holds the mods, or the jars that the user named. */
  mods: string | string[];
  side: Platform['side'];
  /** What a launcher or pack file states. */
  stated: Versions;
  launcherRoots: string[];
  notes: string[];
  /** In words, if only a part of the pack is at hand. */
  partial?: string;
}
