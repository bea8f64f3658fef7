import { METADATA } from '../loading.js';
import { LEVEL_0_10, OLDEST_LEVEL } from '../runtime.js';
import { compareVersions, rowFor } from '../versions/semantic.js';
import type { Declaration, Requirement } from './declaration.js';

const LEVELS = [
  ['0.19.0', 17001],
  ['0.18.4', 17000],
  ['0.17.3', 16005],
  ['0.16.0', 14000],
  ['0.12.0-', LEVEL_0_10],
] as const;

const loaderRanges = (requirements: Requirement[]) =>
  requirements
    .flatMap(({ relations }) => relations)
    .filter(({ id }) => id === 'fabricloader' || id === 'fabric-loader')
    .map(({ range }) => range);

/** A version barely newer than this one, to stand for an open lower bound. */
const justAfter = (version: string): string =>
  `${version.replace(/[-+].*/s, '')}${version.includes('-') ? '' : '.0.0.1'}`;

/** The behaviour that Mixin keeps for a mod: that of the oldest loader which the mod accepts. */
export function compatibilityOf({ depends, breaks, metadata }: Declaration): number {
  if (metadata.file === METADATA.quilt) return LEVEL_0_10;
  const [needed, refused] = [loaderRanges(depends), loaderRanges(breaks)];
  const fits = (version: string): boolean =>
    needed.every((range) => range.accepts(version)) && !refused.some((range) => range.accepts(version));
  const oldest = ['0-', ...[...needed, ...refused].flatMap((range) => range.bounds)]
    .sort(compareVersions)
    .find((bound) => fits(bound) || fits(justAfter(bound)));
  return rowFor(LEVELS, oldest ?? '0') ?? OLDEST_LEVEL;
}
