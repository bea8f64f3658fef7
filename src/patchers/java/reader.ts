import { dotted } from '../../classfile/descriptor.js';
import type { Reading, Scene, Transformer } from '../types.js';
import { editsClasses, JarConstants, mentionsIn } from './constants.js';
import { entryPointsOf } from './entry-points.js';

/** Transformers written in Java. They declare no targets, so what their constants name is all that is known. */
export function readJavaTransformers({ pack, classPath }: Scene): Reading {
  const transformers = pack.archives.flatMap(({ archive, mod }) => {
    const jar = new JarConstants(archive);
    const entries = entryPointsOf(jar, mod, pack);
    return entries.map(({ name, system, runs }): Transformer => {
      const isOther = (next: string) => entries.some((entry) => entry.name === next);
      const parts = jar.reachedFrom(name, (next) => editsClasses(next) && !isOther(next.name));
      const texts = parts.map((part) => part.texts);
      const patches = mentionsIn(texts, archive, classPath);
      return { mod: mod?.id ?? archive.label, system, name: dotted(name), runs, isModelled: false, patches };
    });
  });
  return { transformers };
}
