import { isCoreMod } from '../forge/legacy-metadata.js';
import { firstIn, METADATA, type Jar } from '../loading.js';
import type { Archive } from '../types.js';

export const isModern = (archive: Archive): boolean =>
  firstIn(archive, [METADATA.fabric, METADATA.quilt, METADATA.forge, METADATA.neoforge]) !== undefined;

/** For Forge 1.12 or earlier. */
export const isLegacy = (archive: Archive): boolean =>
  !isModern(archive) && (archive.has(METADATA.legacy) || isCoreMod(archive));

export const countOf = (jars: Jar[], test: (archive: Archive) => boolean): number =>
  jars.filter(({ archive }) => test(archive)).length;

/** The candidates that share the most votes, if those are at least `fewest`. */
export function winners<T>(candidates: readonly T[], votesFor: (candidate: T) => number, fewest = 1): T[] {
  const votes = candidates.map(votesFor);
  const most = votes.reduce((a, b) => Math.max(a, b), fewest);
  return candidates.filter((_, at) => votes[at] === most);
}
