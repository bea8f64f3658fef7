import { dotted } from '../../classfile/descriptor.js';
import { unique } from '../../collections.js';
import type { ClassPath } from '../../game/types.js';
import type { Patch, Reading, Scene, Transformer } from '../types.js';
import { editsClasses, JarConstants, type Constants } from './constants.js';
import { entryPointsOf, javassistHosts, javassistUsers } from './entry-points.js';
import { mentionsIn, targetsIn, type Part } from './mentions.js';

/** The methods of a class's targets may be named by the visitors and helpers that it uses, if these name no class. */
function partsOf(classes: readonly Constants[], jar: JarConstants, classPath: ClassPath): Part[] {
  const targets = new Map(classes.map(({ name, texts }) => [name, targetsIn(texts, jar.archive, classPath)]));
  const namesNoClass = ({ name }: Constants) => targets.get(name)?.length === 0;
  return [...targets]
    .filter(([, named]) => named.length > 0)
    .map(([name, named]) => ({
      targets: named,
      texts: jar.reachedFrom(name, namesNoClass).flatMap(({ texts }) => texts),
    }));
}

/** `others` are the jar's entry points, each of which is a transformer of its own. */
function patchesOf(entry: string, others: readonly string[], jar: JarConstants, classPath: ClassPath): Patch[] {
  const editing = jar.reachedFrom(entry, (next) => editsClasses(next) && !others.includes(next.name));
  const parts = partsOf(editing, jar, classPath);
  if (parts.length > 0) return mentionsIn(parts, classPath);
  // A table of names may serve many transformers, so it counts only for one that names nothing itself.
  const used = unique(editing.flatMap(({ classes }) => classes)).flatMap((name) => jar.of(name) ?? []);
  const tables = used.filter((next) => jar.isSelfContained(next) && !editsClasses(next));
  const texts = [...editing, ...tables].flatMap((each) => each.texts);
  return mentionsIn([{ targets: targetsIn(texts, jar.archive, classPath), texts }], classPath);
}

/** Transformers written in Java. They declare no targets, so what their constants name is all that is known. */
export function readJavaTransformers({ pack, classPath }: Scene): Reading {
  const withJavassist = javassistHosts(pack);
  const transformers = pack.archives.flatMap(({ archive, mod }) => {
    const jar = new JarConstants(archive);
    const declared = entryPointsOf(jar, mod, pack);
    const entries = declared.length === 0 && withJavassist.has(archive.label) ? javassistUsers(jar) : declared;
    const names = entries.map(({ name }) => name);
    return entries.map(({ name, system, runs }): Transformer => {
      const patches = patchesOf(name, names, jar, classPath);
      return { mod: mod?.id ?? archive.label, system, name: dotted(name), runs, isModelled: false, patches };
    });
  });
  return { transformers };
}
