import { METADATA } from '../loading.js';
import { LEVEL, OLDEST_LEVEL } from '../runtime.js';
import { compareVersions, rowFor } from '../versions/semantic.js';
import type { Declaration, Requirement } from './declaration.js';

const LEVEL_BY_LOADER = [
  ['0.19.0', LEVEL['0.17.1']],
  ['0.18.4', LEVEL['0.17.0']],
  ['0.17.3', LEVEL['0.16.5']],
  ['0.16.0', LEVEL['0.14.0']],
  ['0.12.0-', LEVEL['0.10.0']],
] as const;

const loaderRanges = (requirements: Requirement[]) =>
  requirements
    .flatMap(({ relations }) => relations)
    .filter(({ id }) => id === 'fabricloader' || id === 'fabric-loader')
    .map(({ range }) => range);

const LOWEST_VERSION = '0-';

/** A version barely newer than this one, to stand for an open lower bound. */
const justAfter = (version: string): string =>
  `${version.replace(/[-+].*/s, '')}${version.includes('-') ? '' : '.0.0.1'}`;

/** The behaviour that Mixin keeps for a mod: that of the oldest loader which the mod accepts. */
export function compatibilityOf({ depends, breaks, metadata }: Declaration): number {
  if (metadata.file === METADATA.quilt) return LEVEL['0.10.0'];
  const needed = loaderRanges(depends);
  const refused = loaderRanges(breaks);
  const fits = (version: string): boolean =>
    needed.every((range) => range.accepts(version)) && !refused.some((range) => range.accepts(version));
  const oldest = [LOWEST_VERSION, ...[...needed, ...refused].flatMap((range) => range.bounds)]
    .sort(compareVersions)
    .find((bound) => fits(bound) || fits(justAfter(bound)));
  return rowFor(LEVEL_BY_LOADER, oldest ?? '0') ?? OLDEST_LEVEL;
}
