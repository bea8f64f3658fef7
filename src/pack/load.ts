import { detectPlatform } from './detect.js';
import { surveyOf } from './detect/survey.js';
import { fabricLoader } from './fabric/loader.js';
import { legacyLoader } from './forge/legacy.js';
import { forgeLoader } from './forge/loader.js';
import { JarShelf } from './inputs/jar-shelf.js';
import { locatePack } from './inputs/locate.js';
import type { PackSource } from './inputs/source.js';
import type { Jar, Loading, ModLoader } from './loading.js';
import { isForgeFamily, isLegacyForge, type Platform } from './platform.js';
import { isOptiFine } from './problems.js';
import { runtimeOf } from './runtime.js';
import { withStandalone } from './standalone.js';
import type { DiscoveredPack, Pack, PackFiles, PackOptions, PackProblem } from './types.js';
import { unmetProblems } from './unmet.js';

function modLoaderFor(platform: Platform, files: PackFiles): ModLoader {
  if (!isForgeFamily(platform)) return fabricLoader(platform, files);
  return isLegacyForge(platform) ? legacyLoader(platform) : forgeLoader(platform, files);
}

/** The pack's jars with the given ones in the place of any that hold the same mods. */
function withReplacements(jars: Jar[], given: Jar[], { loader }: Platform): Jar[] {
  if (given.length === 0) return jars;
  const idsOf = ({ archive }: Jar): string[] => surveyOf(archive, loader)?.ids ?? [];
  const ids = new Set(given.flatMap(idsOf));
  const isReplaced = (jar: Jar): boolean =>
    given.some(({ file }) => file === jar.file) || idsOf(jar).some((id) => ids.has(id));
  return [...jars.filter((jar) => !isReplaced(jar)), ...given];
}

function optiFineNotes(jars: Jar[], { problems }: Loading): string[] {
  const loaded = jars.filter(
    ({ archive, file }) => isOptiFine(archive) && !problems.some((problem) => problem.file === file),
  );
  return loaded.map(
    ({ file }) =>
      `OptiFine (${file}) replaces game classes before Mixin sees them, ` +
      'so mixins into rendering code may fail in ways that this check cannot show.',
  );
}

function packOf(
  source: PackSource,
  platform: Platform,
  loading: Loading,
  unreadable: PackProblem[],
): Omit<Pack, 'subjects'> {
  const { unmet, doubt, ...loaded } = loading;
  const { inferred: _, ...versions } = platform;
  const faults = [...unreadable, ...loading.problems];
  const unread = faults.filter(
    ({ rule, mods }) => rule === 'unreadable-jar' || (rule === 'bad-metadata' && mods.length === 0),
  );
  const gaps = { unreadable: unread.flatMap(({ file }) => file ?? []), partial: source.partial ?? doubt };
  return {
    ...versions,
    ...loaded,
    root: source.root,
    files: source.tree,
    launcherRoots: source.launcherRoots,
    runtime: runtimeOf(platform, loading.archives),
    incomplete: new Set(unmet.filter(({ kind }) => kind === 'needs').map(({ mod }) => mod.id)),
    problems: [...faults, ...unmetProblems(unmet, platform, gaps)],
  };
}

/** Finds and opens a pack's jars, and tells what it runs on. Throws `InputError` if there is no pack. */
export async function discoverPack(inputs: string[], options: PackOptions = {}): Promise<DiscoveredPack> {
  const { against } = options;
  const source = await locatePack(against === undefined ? inputs : [against], options);
  const shelf = new JarShelf(source);
  const given = against === undefined ? [] : shelf.named(inputs);
  const platform = detectPlatform(source, [...shelf.sample(), ...given], options);
  const jars = withReplacements(shelf.takenBy(platform), given, platform);
  const unreadable = shelf.problems(platform);
  if (jars.length + unreadable.length === 0) throw shelf.emptiness();
  const load = modLoaderFor(platform, source.tree);
  const givenFiles = new Set(given.map(({ file }) => file));
  return {
    resolve(without = []) {
      const left = new Set<string | undefined>(without);
      const stays = ({ file }: { file: string | undefined }): boolean => !left.has(file);
      const kept = jars.filter(stays);
      const loading = withStandalone(load(kept), kept, options);
      const subjects = loading.mods.filter(({ file }) => givenFiles.has(file)).map(({ id }) => id);
      return {
        ...packOf(source, platform, loading, unreadable.filter(stays)),
        notes: [...source.notes, ...loading.notes, ...optiFineNotes(kept, loading)],
        subjects: against === undefined ? undefined : new Set(subjects),
      };
    },
  };
}

/** A pack as its loader would see it on one side. Throws `InputError` if there is no pack. */
export async function loadPack(inputs: string[], options: PackOptions = {}): Promise<Pack> {
  return (await discoverPack(inputs, options)).resolve(options.without);
}
