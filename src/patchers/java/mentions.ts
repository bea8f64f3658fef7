import { slashed } from '../../classfile/descriptor.js';
import { groupBy, unique } from '../../collections.js';
import { CLASS } from '../../game/class-index.js';
import { isMinecraftClass, isPlatformClass } from '../../game/packages.js';
import type { ClassPath } from '../../game/types.js';
import type { Archive } from '../../pack/types.js';
import { methodsNamedIn } from '../named-methods.js';
import type { Patch } from '../types.js';
import { classNamesIn } from './constants.js';

const LOADER_CLASS = /^net\/(?:minecraftforge|neoforged)\/.*\/[A-Z][\w$]*$/;
/** Tells a class of the game from one of its packages. */
const ENDS_IN_CLASS = /\/(?:[A-Z]|class_)[\w$]*$/;

/** The classes outside a transformer's own jar that some of its string constants name. */
export function targetsIn(texts: readonly string[], own: Archive, classPath: ClassPath): string[] {
  const isTarget = (name: string) => {
    if (own.has(name + CLASS)) return false;
    if (LOADER_CLASS.test(name)) return true;
    if (classPath.ownerOf(name) !== undefined) return !isPlatformClass(name);
    return isMinecraftClass(name) && ENDS_IN_CLASS.test(name);
  };
  const names = classNamesIn(texts).filter((text) => isTarget(slashed(text)));
  // Code that tests dotted names uses slashed ones for the instructions that it seeks or writes.
  const dottedNames = names.filter((text) => text.includes('.'));
  return unique((dottedNames.length > 0 ? dottedNames : names).map(slashed));
}

/** A piece of a transformer: the classes that it names, and the texts among which it may name their methods. */
export interface Part {
  targets: string[];
  texts: string[];
}

export function mentionsIn(parts: readonly Part[], classPath: ClassPath): Patch[] {
  return [...groupBy(parts, ({ targets }) => targets)].map(([target, naming]) => {
    const methods = naming.flatMap(({ targets, texts }) =>
      methodsNamedIn(texts, target, targets.length === 1, classPath),
    );
    return { target, scope: 'mention', members: unique(methods) };
  });
}
