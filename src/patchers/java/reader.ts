import { dotted } from '../../classfile/descriptor.js';
import type { ClassPath } from '../../game/types.js';
import type { Reading, Scene, Transformer } from '../types.js';
import { JarConstants, type Constants } from './constants.js';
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

/** Transformers written in Java. They declare no targets, so what their constants name is all that is known. */
export function readJavaTransformers({ pack, classPath }: Scene): Reading {
  const withJavassist = javassistHosts(pack);
  const transformers = pack.archives.flatMap(({ archive, mod }) => {
    const jar = new JarConstants(archive);
    const declared = entryPointsOf(jar, mod, pack);
    const entries = declared.length === 0 && withJavassist.has(archive.label) ? javassistUsers(jar) : declared;
    const isEntry = (name: string) => entries.some((entry) => entry.name === name);
    return entries.map(({ name, system, runs }): Transformer => {
      const classes = jar.reachedFrom(name, (next) => jar.isHelper(next) && !isEntry(next.name));
      const patches = mentionsIn(partsOf(classes, jar, classPath), classPath);
      return { mod: mod?.id ?? archive.label, system, name: dotted(name), runs, isModelled: false, patches };
    });
  });
  return { transformers };
}
