import { groupBy, memoised, uniqueBy } from '../../collections.js';
import { METADATA, type Jar, type Loading, type ModLoader } from '../loading.js';
import { manifestConfigs, readManifest, type Manifest } from '../manifest.js';
import type { Platform } from '../platform.js';
import { attempt, fatalCopy, foreignJar, kindOf } from '../problems.js';
import { runtimeOf } from '../runtime.js';
import type { Archive, Mod, PackProblem, Side } from '../types.js';
import type { Unmet } from '../unmet.js';
import { Nesting } from '../zip/nesting.js';
import { isCoreMod, legacyMods } from './legacy-metadata.js';

interface LegacyFile {
  mods: [Mod, ...Mod[]];
  manifest: Manifest;
}

const BUILT_IN_IDS = ['minecraft', 'forge', 'fml', 'mcp'];

const wordsOf = (text: string | undefined): string[] => text?.split(' ').filter(Boolean) ?? [];

function scanJar({ file, archive: outer }: Jar, side: Side): { files: LegacyFile[]; problems: PackProblem[] } {
  const files: LegacyFile[] = [];
  const problems: PackProblem[] = [];
  const nesting = new Nesting();
  const visit = (archive: Archive, parent: Mod | undefined, depth: number): void => {
    const manifest = attempt('unreadable-jar', file, problems, () => readManifest(archive));
    if (!manifest) return;
    const mods = legacyMods({ file, archive }, manifest, parent, side);
    files.push({ mods, manifest });
    for (const name of wordsOf(manifest.get('ContainedDeps'))) {
      const path = archive.has(name) ? name : `META-INF/libraries/${name}`;
      const nested = attempt('unreadable-jar', file, problems, () => nesting.open(archive, path, depth));
      if (nested) visit(nested, mods[0], depth + 1);
    }
  };
  visit(outer, undefined, 0);
  return { files, problems };
}

/** The id that counts is in a class's `@Mod` annotation, so two jars are copies only if they also share classes. */
function areCopies(first: Mod, second: Mod): boolean {
  const classes = [...second.archive.names()].filter((name) => name.endsWith('.class'));
  const shared = classes.filter((name) => first.archive.has(name));
  return first.archive !== second.archive && shared.length > classes.length / 2;
}

function withoutCopies(found: LegacyFile[], problems: PackProblem[]): LegacyFile[] {
  const copies = new Set<LegacyFile>();
  for (const [id, group] of groupBy(found, ({ mods }) => mods[0].id)) {
    const original = group.find(({ mods }) => !mods[0].parent) ?? group[0];
    for (const file of group.filter(({ mods }) => areCopies(original.mods[0], mods[0]))) {
      const [mod] = file.mods;
      copies.add(file);
      if (!mod.parent && mod.metadata.file === METADATA.legacy) problems.push(fatalCopy(id, original.mods[0], mod));
    }
  }
  return found.filter((file) => !copies.has(file));
}

const isForeign = ({ archive }: Jar): boolean =>
  !archive.has(METADATA.legacy) && kindOf(archive) !== undefined && !isCoreMod(archive);

function accessFilesOf({ manifest, mods: [mod] }: LegacyFile): Loading['accessFiles'] {
  const paths = wordsOf(manifest.get('FMLAT')).map((name) => `META-INF/${name}`);
  return paths.filter((path) => mod.archive.has(path)).map((path) => ({ kind: 'transformer', path, mod }));
}

function unmetAmong(mods: Mod[]): Unmet[] {
  const present = new Set([...BUILT_IN_IDS, ...mods.map(({ id }) => id)]);
  return mods.flatMap((mod) => {
    const absent = mod.requires.filter((id) => !present.has(id));
    return absent.map((id) => ({ kind: 'needs', mod, id, range: '', found: undefined }));
  });
}

/** Forge for 1.12 and before, where a mod such as MixinBooter brings Mixin. The jars come sorted by name. */
export function legacyLoader(platform: Platform): ModLoader {
  const scanOf = memoised((jar: Jar) => scanJar(jar, platform.side));
  return (jars): Loading => {
    const foreign = jars.filter(isForeign);
    const scans = jars.filter((jar) => !foreign.includes(jar)).map(scanOf);
    const problems = [...scans.flatMap((scan) => scan.problems), ...foreign.map((jar) => foreignJar(jar, 'forge'))];
    const found = scans.flatMap((scan) => scan.files);
    const files = withoutCopies(found, problems);
    const archives = files.map(({ mods: [mod] }) => ({ archive: mod.archive, mod }));
    const { compatibility } = runtimeOf(platform, archives);
    const configs = files.flatMap(({ manifest, mods }) =>
      manifestConfigs(manifest).map((name) => ({ name, mod: mods[0].id, compatibility })),
    );
    const declared = files.flatMap((file) => file.mods);
    const mods = uniqueBy(declared, ({ id }) => id);
    return {
      mods,
      archives,
      configs: uniqueBy(configs, ({ name }) => name),
      accessFiles: files.flatMap(accessFilesOf),
      problems,
      unmet: unmetAmong(mods),
      doubt: 'on this version of Forge, a jar can hold a mod that its metadata does not name',
      notes: [],
    };
  };
}
