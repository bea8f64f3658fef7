import { groupBy } from '../collections.js';
import { InputError } from '../errors.js';
import { surveyOf } from './detect/survey.js';
import { isCoreMod } from './forge/legacy-metadata.js';
import type { PackSource, Versions } from './inputs/source.js';
import { earlierLaunches, installedLoaders } from './inputs/traces.js';
import { METADATA, type Jar } from './loading.js';
import type { Platform } from './platform.js';
import { isStandalone } from './standalone.js';
import type { Archive, Loader, PackOptions } from './types.js';
import type { VersionRange } from './versions/range.js';

const NEWEST_PATCH = 20;
/** So many file names must agree on a game version for it to break a tie. */
const FEWEST_NAMES = 3;

const isModern = (archive: Archive): boolean =>
  [METADATA.fabric, METADATA.quilt, METADATA.forge, METADATA.neoforge].some((name) => archive.has(name));
const isLegacy = (archive: Archive): boolean =>
  !isModern(archive) && (archive.has(METADATA.legacy) || isCoreMod(archive));

const countOf = (jars: Jar[], test: (archive: Archive) => boolean): number =>
  jars.filter(({ archive }) => test(archive)).length;

/** The keys that share the highest score, if that is above 0. */
function bestOf<T>(keys: readonly T[], scoreOf: (key: T) => number): T[] {
  const scores = keys.map(scoreOf);
  const best = scores.reduce((a, b) => Math.max(a, b), 1);
  return keys.filter((_, at) => scores[at] === best);
}

/** The loaders that would take the most jars, the likeliest first. Traces break ties, as Quilt takes Fabric's mods. */
function loadersFor(jars: Jar[]): Loader[] {
  const hasToml = (archive: Archive): boolean => archive.has(METADATA.forge) && !archive.has(METADATA.neoforge);
  // Until 1.20.5, NeoForge's mods differ from Forge's only in what they depend on.
  const earlyNeo = countOf(
    jars,
    (archive) => hasToml(archive) && (surveyOf(archive, 'forge')?.needs.includes('neoforge') ?? false),
  );
  const quiltOnly = countOf(jars, (archive) => archive.has(METADATA.quilt) && !archive.has(METADATA.fabric));
  const fabric = countOf(jars, (archive) => archive.has(METADATA.fabric));
  const votes = {
    fabric: fabric + quiltOnly,
    neoforge: countOf(jars, (archive) => archive.has(METADATA.neoforge)) + earlyNeo,
    forge: Math.max(countOf(jars, (archive) => archive.has(METADATA.forge)) - earlyNeo, countOf(jars, isLegacy)),
  };
  const hasQuiltLibraries = jars.some(
    ({ file, archive }) => /\b(?:qfapi|qsl)\b/i.test(file) && archive.has(METADATA.quilt),
  );
  const fabricFamily: Loader[] =
    hasQuiltLibraries || quiltOnly * 10 > fabric ? ['quilt', 'fabric'] : ['fabric', 'quilt'];
  const best = bestOf(['fabric', 'neoforge', 'forge'] as const, (loader) => votes[loader]);
  return best.flatMap((loader): Loader[] =>
    loader === 'fabric' ? fabricFamily : loader === 'forge' ? ['forge', 'neoforge'] : [loader],
  );
}

/** Every release that a range could mean: each patch of each minor version that one names. */
function versionsNamedIn(ranges: VersionRange[]): string[] {
  const minors = new Set(ranges.flatMap(({ bounds }) => bounds.flatMap((bound) => /^\d+\.\d+/.exec(bound) ?? [])));
  return [...minors].flatMap((minor) =>
    Array.from({ length: NEWEST_PATCH + 1 }, (_, patch) => (patch ? `${minor}.${patch}` : minor)),
  );
}

/** The game version that most mods accept, if there is one such, or else a hint or the jars' names single one out. */
function gameVersionFor(jars: Jar[], loader: Loader, hints: string[]): string | undefined {
  const ranges = jars.flatMap(({ archive }) => surveyOf(archive, loader)?.game ?? []);
  if (ranges.length === 0) return hints[0];
  const distinct = [...groupBy(ranges, ({ text }) => text).values()];
  const acceptance = (version: string): number =>
    distinct.reduce((sum, same) => sum + (same[0]!.accepts(version) ? same.length : 0), 0);
  const best = bestOf([...new Set([...hints, ...versionsNamedIn(ranges)])], acceptance);
  const named = jars.flatMap(({ file }) => [...new Set(file.match(/\d+(?:\.\d+)+/g))]);
  const mentions = (version: string): number => named.filter((each) => each === version).length;
  const [mostNamed] = bestOf(best, (version) => mentions(version) - FEWEST_NAMES + 1);
  return best.length === 1 ? best[0] : (hints.find((hint) => best.includes(hint)) ?? mostNamed);
}

/** Options come first, then what the pack states, then what is installed beside it, then what its jars suggest. */
export function detectPlatform(source: PackSource, jars: Jar[], options: PackOptions): Platform {
  const [installed, launches] = [installedLoaders(source.tree), earlierLaunches(source.tree)];
  const guessLoader = (): Loader | undefined => {
    const plausible = loadersFor(jars);
    const traced = [...installed, ...launches].find(
      (trace) => plausible.length === 0 || plausible.includes(trace.loader!),
    );
    // Where no jar opens or none needs a loader, the findings are the same whatever the loader.
    const isAny = () => jars.length === 0 || jars.some(({ archive }) => isStandalone(archive, options));
    return traced?.loader ?? plausible[0] ?? (isAny() ? 'fabric' : undefined);
  };
  const loader = options.loader ?? source.stated.loader ?? guessLoader();
  if (!loader) {
    const sought = Object.values(METADATA).join(', ');
    throw new InputError(
      `No jar in ${source.root} is a mod: none has ${sought}. Name the loader with --loader to check them anyway.`,
    );
  }
  const about = (versions: Versions): boolean => versions.loader === loader;
  const known = [source.stated, ...installed.filter(about)];
  const given = options.minecraft ?? known.find((each) => each.minecraft)?.minecraft;
  const fitting = known.find((each) => about(each) && each.loaderVersion && (each.minecraft ?? given) === given);
  const legacy = loader === 'forge' && !given && countOf(jars, isLegacy) > countOf(jars, isModern);
  const hints = [...launches.filter(about).flatMap((each) => each.minecraft ?? []), ...(legacy ? ['1.12.2'] : [])];
  const voters = jars.filter(({ archive }) => isModern(archive) !== legacy);
  const minecraft = given ?? gameVersionFor(voters, loader, hints) ?? (legacy ? '1.12.2' : undefined);
  return {
    loader,
    loaderVersion: fitting?.loaderVersion,
    minecraft,
    side: source.side,
    inferred: !given && minecraft !== undefined,
  };
}
