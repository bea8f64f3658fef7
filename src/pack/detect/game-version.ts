import { groupBy, unique } from '../../collections.js';
import type { Jar } from '../loading.js';
import type { Loader } from '../types.js';
import type { VersionRange } from '../versions/range.js';
import { surveyOf } from './survey.js';
import { countOf, isLegacy, isModern, winners } from './votes.js';

const NEWEST_PATCH = 20;
/** So many file names must agree on a game version for it to break a tie. */
const FEWEST_NAMES = 3;
const LAST_LEGACY_GAME = '1.12.2';

/** Every release that a range could mean: each patch of each minor version that one names. */
function versionsNamedIn(ranges: VersionRange[]): string[] {
  const minors = unique(ranges.flatMap(({ bounds }) => bounds.flatMap((bound) => /^\d+\.\d+/.exec(bound) ?? [])));
  return minors.flatMap((minor) =>
    Array.from({ length: NEWEST_PATCH + 1 }, (_, patch) => (patch ? `${minor}.${patch}` : minor)),
  );
}

function mostNamed(versions: string[], jars: Jar[]): string | undefined {
  const named = jars.flatMap(({ file }) => unique(file.match(/\d+(?:\.\d+)+/g) ?? []));
  return winners(versions, (version) => named.filter((each) => each === version).length, FEWEST_NAMES)[0];
}

/** The version that most mods accept, if there is one such, or else a hint or the jars' names single one out. */
function mostAccepted(jars: Jar[], loader: Loader, hints: string[]): string | undefined {
  const ranges = jars.flatMap(({ archive }) => surveyOf(archive, loader)?.game ?? []);
  if (ranges.length === 0) return hints[0];
  const distinct = [...groupBy(ranges, ({ text }) => text).values()];
  const acceptance = (version: string): number =>
    distinct.reduce((sum, same) => sum + (same[0].accepts(version) ? same.length : 0), 0);
  const best = winners(unique([...hints, ...versionsNamedIn(ranges)]), acceptance);
  if (best.length === 1) return best[0];
  return hints.find((hint) => best.includes(hint)) ?? mostNamed(best, jars);
}

/** The game version that a pack's jars suggest. `hints` are those that it was launched with, the likeliest first. */
export function inferGameVersion(jars: Jar[], loader: Loader, hints: string[]): string | undefined {
  const modern = jars.filter(({ archive }) => isModern(archive));
  if (loader !== 'forge' || countOf(jars, isLegacy) <= modern.length) return mostAccepted(modern, loader, hints);
  const legacy = jars.filter((jar) => !modern.includes(jar));
  return mostAccepted(legacy, loader, [...hints, LAST_LEGACY_GAME]) ?? LAST_LEGACY_GAME;
}
