import { ifReadable } from './documents.js';
import { isForgeFamily } from './platform.js';
import type { Loader } from './types.js';
import { parseFabricRange } from './versions/fabric-range.js';
import { parseMavenRange } from './versions/maven.js';

export { compareMavenVersions } from './versions/maven.js';
export { compareVersions } from './versions/semantic.js';

/**
 * Whether a version lies in a range, in the syntax that the loader's API offers to mods (Fabric's on Quilt).
 * Undefined for a range that the loader would refuse.
 */
export function versionMatches(loader: Loader, range: string, version: string): boolean | undefined {
  const parse = isForgeFamily({ loader }) ? parseMavenRange : parseFabricRange;
  return ifReadable(() => parse(range))?.accepts(version);
}
