import { compareText, groupBy, memoised, unique } from '../../collections.js';
import { shuffled, stringHash } from '../../jvm/java-order.js';
import type { Jar, Loading, ModLoader } from '../loading.js';
import type { Platform } from '../platform.js';
import { fatalCopy, foreignJar, isOptiFine, repeatedConfig, unusedCopy } from '../problems.js';
import { bundledRuntime, OLDEST_LEVEL } from '../runtime.js';
import type { ConfigDeclaration, Mod, PackFiles, PackProblem } from '../types.js';
import { compareVersions, isAtLeast, parseSemantic } from '../versions/semantic.js';
import { compatibilityOf } from './compatibility.js';
import { idsOf, type Candidate } from './declaration.js';
import { readOverrides } from './overrides.js';
import { metadataFileOf, scanJar } from './scan.js';
import { selectMods, type BuiltIns, type Selection } from './selection.js';

const EXTRAS_IDS = ['mixinextras', 'com_github_llamalad7_mixinextras'];
const RELEASE = /^[\d.]+(?:-(?:beta|rc)\.\d+)?$/;

/** Fabric renames snapshots by a table of its own, so only releases and their pre-releases are compared. */
function gameVersion(minecraft: string | undefined): string | undefined {
  const version = minecraft?.replace(/-pre-?(\d+)$/, '-beta.$1').replace(/-rc-?(\d+)$/, '-rc.$1');
  return version && RELEASE.test(version) && parseSemantic(version) ? version : undefined;
}

function builtInsOf(platform: Platform): BuiltIns {
  const { loader, loaderVersion, minecraft } = platform;
  const unversioned = ['java', 'fabricloader', ...(bundledRuntime(platform).extrasVersion ? EXTRAS_IDS : [])];
  return new Map([
    ...unversioned.map((id) => [id, undefined] as const),
    ['minecraft', gameVersion(minecraft)],
    [loader === 'quilt' ? 'quilt_loader' : 'fabricloader', loaderVersion],
  ]);
}

/** Quilt shuffles, with its built-in mods in the deck, and then moves the mods of the oldest level to the front. */
function quiltOrder(chosen: Candidate[], builtIns: BuiltIns): Candidate[] {
  const byId = new Map(chosen.map((candidate) => [candidate.id, candidate]));
  const own = ['minecraft', 'java', 'quilt_loader', 'mixinextras'].filter((id) => builtIns.has(id));
  const ids = unique([...byId.keys(), ...own]).sort();
  // The hash code of a Java set.
  const seed = ids.reduce((sum, id) => (sum + stringHash(id)) | 0, 0);
  const dealt = shuffled(ids, seed).flatMap((id) => byId.get(id) ?? []);
  const isOldest = (candidate: Candidate): boolean => compatibilityOf(candidate) === OLDEST_LEVEL;
  return [...dealt.filter(isOldest), ...dealt.filter((candidate) => !isOldest(candidate))];
}

function configsIn(ordered: Candidate[], platform: Platform, problems: PackProblem[]): ConfigDeclaration[] {
  const { loader, loaderVersion, side } = platform;
  const repeatIsFatal = loader === 'fabric' && (loaderVersion === undefined || isAtLeast(loaderVersion, '0.12.6'));
  const newest = bundledRuntime(platform).compatibility;
  const owners = new Map<string, Mod>();
  const configs: ConfigDeclaration[] = [];
  for (const candidate of ordered) {
    for (const { name } of candidate.configs.filter((config) => (config.side ?? side) === side)) {
      const key = loader === 'quilt' ? `#${candidate.id}:${name}` : name;
      const owner = owners.get(key);
      if (owner && repeatIsFatal) problems.push(repeatedConfig(name, owner, candidate.mod));
      if (owner) continue;
      owners.set(key, candidate.mod);
      configs.push({ name, mod: candidate.id, compatibility: Math.min(compatibilityOf(candidate), newest) });
    }
  }
  return configs;
}

function copyProblems(candidates: Candidate[], { chosen, displaced }: Selection, { loader }: Platform): PackProblem[] {
  const holders = groupBy(chosen, idsOf);
  const loaded = new Set(chosen);
  return candidates
    .filter((candidate) => !candidate.parent && !loaded.has(candidate))
    .flatMap((unused) => {
      const id = idsOf(unused).find((each) => holders.has(each));
      if (id === undefined) return [];
      const used = holders.get(id)![0];
      // Quilt must load every top-level mod, so it cannot choose between two.
      const fatal = displaced.includes(unused) || (loader === 'quilt' && !used.parent);
      return [fatal ? fatalCopy(id, used.mod, unused.mod) : unusedCopy(unused.mod, used.mod)];
    });
}

/** The loader's own MixinExtras beats a nested copy that is no newer. */
function withoutOldExtras(candidates: Candidate[], platform: Platform): Candidate[] {
  const bundled = bundledRuntime(platform).extrasVersion;
  const loses = ({ id, version, parent }: Candidate): boolean =>
    bundled !== undefined && parent !== undefined && EXTRAS_IDS.includes(id) && compareVersions(version, bundled) <= 0;
  const isOut = (candidate: Candidate | undefined): boolean =>
    candidate !== undefined && (loses(candidate) || isOut(candidate.parent));
  return candidates.filter((candidate) => !isOut(candidate));
}

function foreignJars(jars: Jar[], chosen: Candidate[], { loader }: Platform): PackProblem[] {
  const takesOptiFine = chosen.some(({ id }) => id === 'optifabric');
  return jars
    .filter(({ archive }) => !metadataFileOf(archive, loader) && !(takesOptiFine && isOptiFine(archive)))
    .map((jar) => foreignJar(jar, loader));
}

/** Fabric, and Quilt, which also takes Fabric's mods. */
export function fabricLoader(platform: Platform, files: PackFiles): ModLoader {
  const packProblems: PackProblem[] = [];
  const override = readOverrides(platform.loader, files, packProblems);
  const builtIns = builtInsOf(platform);
  const scanOf = memoised((jar: Jar) => scanJar(jar, platform, override));
  return (jars): Loading => {
    const scans = jars.map(scanOf);
    const found = scans.flatMap((scan) => scan.candidates);
    const otherSide = scans.flatMap((scan) => scan.otherSide);
    const candidates = withoutOldExtras(found, platform);
    const selection = selectMods(candidates, builtIns, otherSide);
    const { chosen, unmet } = selection;
    const ordered =
      platform.loader === 'quilt' ? quiltOrder(chosen, builtIns) : chosen.toSorted((a, b) => compareText(a.id, b.id));
    const problems = [
      ...packProblems,
      ...scans.flatMap((scan) => scan.problems),
      ...foreignJars(jars, chosen, platform),
      ...copyProblems(candidates, selection, platform),
    ];
    return {
      mods: ordered.map(({ mod }) => mod),
      archives: ordered.map(({ mod }) => ({ archive: mod.archive, mod })),
      configs: configsIn(ordered, platform, problems),
      accessFiles: ordered.flatMap(({ wideners, mod }) => wideners.map((path) => ({ kind: 'widener', path, mod }))),
      problems,
      unmet,
      notes: [],
    };
  };
}
