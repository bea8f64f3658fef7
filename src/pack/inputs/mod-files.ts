import { posix } from 'node:path';
import { compareText } from '../../collections.js';
import { ifReadable } from '../documents.js';
import { LIMITS } from '../limits.js';
import { isLegacyForge, type Platform } from '../platform.js';
import { parseFabricRange } from '../versions/fabric-range.js';
import type { FileTree } from './file-tree.js';

/** A link that leads nowhere counts as a file, so that it is reported. */
export function filesIn(tree: FileTree, folder: string, pattern: RegExp): string[] {
  const paths = (tree.list(folder) ?? []).filter((name) => pattern.test(name)).map((name) => posix.join(folder, name));
  return paths.filter((path) => tree.isFile(path) || !tree.list(path));
}

const VISIBLE_JAR = /^[^.].*\.jar$/s;
const STARTS_AS_RANGE = /^[<>=~^]*\d+\.[\dx]/;

/** Quilt passes over a folder that is named as a range of game versions, unless the game is in it. */
function quiltEnters(name: string, minecraft: string | undefined): boolean {
  if (name.startsWith('.') || name.endsWith('.disabled')) return false;
  if (minecraft === undefined || !STARTS_AS_RANGE.test(name)) return true;
  return ifReadable(() => parseFabricRange(name))?.accepts(minecraft) ?? true;
}

function quiltFiles(tree: FileTree, folder: string, minecraft: string | undefined, depth: number): string[] {
  const names = tree.list(folder) ?? [];
  if (depth > LIMITS.folderDepth || (depth > 0 && names.includes('quilt_loader_ignored'))) return [];
  const deeper = names.filter((name) => quiltEnters(name, minecraft)).map((name) => posix.join(folder, name));
  return [
    ...filesIn(tree, folder, VISIBLE_JAR),
    ...deeper.filter((path) => !tree.isFile(path)).flatMap((path) => quiltFiles(tree, path, minecraft, depth + 1)),
  ];
}

/** The files of a mods folder that the loader looks at, in its order. */
export function modFilesIn(tree: FileTree, folder: string, platform: Platform): string[] {
  if (platform.loader === 'fabric') return filesIn(tree, folder, VISIBLE_JAR);
  if (platform.loader === 'quilt') return quiltFiles(tree, folder, platform.minecraft, 0);
  const files = isLegacyForge(platform)
    ? [folder, posix.join(folder, platform.minecraft!)].flatMap((each) => filesIn(tree, each, /\.(?:jar|zip)$/))
    : filesIn(tree, folder, /\.jar$/i);
  return files.sort((a, b) => compareText(posix.basename(a).toLowerCase(), posix.basename(b).toLowerCase()));
}
