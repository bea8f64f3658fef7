import { ifReadable } from './documents.js';
import { libraryMod } from './forge/library-mod.js';
import type { Jar, Loading } from './loading.js';
import { readManifest } from './manifest.js';
import { isOptiFine, kindOf } from './problems.js';
import type { Archive, Mod, PackOptions } from './types.js';

/** Only a jar that does not say what it is gets asked about, as the answer may cost a look at all its classes. */
export const isStandalone = (archive: Archive, { worksWithoutLoader }: PackOptions): boolean =>
  kindOf(archive) === undefined && !isOptiFine(archive) && (worksWithoutLoader?.(archive) ?? false);

/** Takes in the jars that the loader passes over but that do their work without it, each as a mod. */
export function withStandalone(loading: Loading, jars: readonly Jar[], options: PackOptions): Loading {
  const foreign = new Set(loading.problems.flatMap(({ rule, file }) => (rule === 'foreign-jar' ? file : [])));
  const ids = new Set(loading.mods.map(({ id }) => id));
  const taken: Mod[] = [];
  for (const jar of jars.filter(({ file, archive }) => foreign.has(file) && isStandalone(archive, options))) {
    const mod = libraryMod(jar, ifReadable(() => readManifest(jar.archive)) ?? new Map());
    taken.push({ ...mod, id: ids.has(mod.id) ? mod.file : mod.id, isStandalone: true });
    ids.add(mod.id);
  }
  if (taken.length === 0) return loading;
  return {
    ...loading,
    mods: [...loading.mods, ...taken],
    archives: [...loading.archives, ...taken.map((mod) => ({ archive: mod.archive, mod }))],
    problems: loading.problems.filter(
      ({ rule, file }) => rule !== 'foreign-jar' || !taken.some((mod) => mod.file === file),
    ),
  };
}
