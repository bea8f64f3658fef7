import { tableOf, tablesOf, textOf } from '../../pack/documents.js';
import type { Pack } from '../../pack/types.js';
import { compareMavenVersions, versionMatches } from '../../pack/versions.js';

// Where a Forge or NeoForge pack does not name the loader's version, plugins are tried on those that it could be.

const LOWER_BOUND = /^[[(]\s*(\d[^,\])\s]*)/;

/** The oldest version of the loader that suits every mod, if any mod says. */
export function oldestLoader({ loader, mods }: Pack): string | undefined {
  const dependencies = mods.flatMap(({ id, metadata }) => tablesOf(tableOf(metadata.root.dependencies)[id]));
  return dependencies
    .filter(({ modId, side }) => modId === loader && !/client|server/i.test(textOf(side) ?? ''))
    .flatMap(({ versionRange }) => LOWER_BOUND.exec(textOf(versionRange) ?? '')?.[1] ?? [])
    .sort(compareMavenVersions)
    .at(-1);
}

/** A version above every build for the same game. */
export const newestLoader = (oldest: string): string => `${Number.parseInt(oldest)}.9999.9999`;

/** The versions from which on a range gives another answer. */
export function turningPoints(range: string): string[] {
  const accepts = (version: string) => versionMatches('forge', range, version);
  return (range.match(/\d[^,\])\s]*/g) ?? []).flatMap((bound) => {
    const next = `${bound}.0.0.1`;
    return accepts(bound) === accepts(next) ? [bound] : [bound, next];
  });
}
