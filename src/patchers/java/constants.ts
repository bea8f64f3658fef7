import { slashed } from '../../classfile/descriptor.js';
import { readSupertypes } from '../../classfile/header.js';
import * as Tag from '../../classfile/pool-tags.js';
import { ConstantPool } from '../../classfile/pool.js';
import { CLASS, unlessDamaged } from '../../game/class-index.js';
import { isMinecraftClass, isPlatformClass } from '../../game/packages.js';
import type { ClassPath } from '../../game/types.js';
import type { Archive } from '../../pack/types.js';
import { methodsNamedIn } from '../named-methods.js';
import type { Patch } from '../types.js';

/** What one class file says without its code being decoded. */
export interface Constants {
  name: string;
  supertypes: string[];
  texts: string[];
  classes: string[];
}

/** A class that uses one of these edits other classes, or says which to edit. */
const TOOLKIT =
  /(?:^|\/)(?:org\/objectweb\/asm|javassist|net\/bytebuddy|cpw\/mods\/modlauncher|neoforgespi\/(?:coremod|transformation)|java\/lang\/instrument|launchwrapper|com\/chocohead\/mm)\//;
const CLASS_NAME = /^[a-z][\w$]*(?:[./][\w$]+)+$/;
const LOADER_CLASS = /^net\/(?:minecraftforge|neoforged)\/.*\/[A-Z][\w$]*$/;
/** Of the classes that are read from one entry point. */
const MOST_CLASSES = 100;

/** Reads the constants of a jar's classes, each at most once. */
export class JarConstants {
  private readonly known = new Map<string, Constants | undefined>();

  constructor(readonly archive: Archive) {}

  /** Undefined for a class that is damaged, or is not the jar's own. */
  of(name: string): Constants | undefined {
    if (!this.archive.has(name + CLASS) || isPlatformClass(name)) return undefined;
    if (!this.known.has(name)) this.known.set(name, this.read(name));
    return this.known.get(name);
  }

  /** A class, and the jar's classes that it leads to through those that `follows` accepts. */
  reachedFrom(root: string, follows: (constants: Constants) => boolean): Constants[] {
    const names = new Set([root]);
    const reached: Constants[] = [];
    for (const name of names) {
      const constants = this.of(name);
      if (!constants || (name !== root && !follows(constants))) continue;
      reached.push(constants);
      for (const next of [...classNamesIn(constants.texts).map(slashed), ...constants.classes]) {
        if (names.size < MOST_CLASSES && this.archive.has(next + CLASS) && !isPlatformClass(next)) names.add(next);
      }
    }
    return reached;
  }

  implements(name: string, type: string, depth = 0): boolean {
    const supertypes = depth < 8 ? (this.of(name)?.supertypes ?? []) : [];
    return supertypes.some((supertype) => supertype === type || this.implements(supertype, type, depth + 1));
  }

  private read(name: string): Constants | undefined {
    return unlessDamaged(() => {
      const bytes = this.archive.read(name + CLASS)!;
      const { superName = '', interfaces } = readSupertypes(bytes);
      const constants: Constants = { name, supertypes: [superName, ...interfaces], texts: [], classes: [] };
      const pool = new ConstantPool(bytes);
      for (let index = 1; index < pool.count; index++) {
        if (pool.tag(index) === Tag.STRING) constants.texts.push(pool.utf8(pool.first(index)));
        else if (pool.tag(index) === Tag.CLASS) constants.classes.push(pool.className(index));
      }
      return constants;
    });
  }
}

export const editsClasses = ({ classes }: Constants): boolean => classes.some((name) => TOOLKIT.test(name));

const classNamesIn = (texts: readonly string[]): string[] => texts.filter((text) => CLASS_NAME.test(text));

/** The classes outside its own jar that a transformer's string constants name, each with the methods that they name. */
export function mentionsIn(parts: readonly string[][], own: Archive, classPath: ClassPath): Patch[] {
  const isTarget = (name: string) => {
    if (own.has(name + CLASS)) return false;
    if (classPath.ownerOf(name) !== undefined) return !isPlatformClass(name) || LOADER_CLASS.test(name);
    return (isMinecraftClass(name) && /\/(?:[A-Z]|class_)[\w$]*$/.test(name)) || LOADER_CLASS.test(name);
  };
  const methods = new Map<string, string[]>();
  for (const texts of parts) {
    const names = classNamesIn(texts).filter((text) => isTarget(slashed(text)));
    // Code that tests dotted names uses slashed ones for the instructions that it seeks or writes.
    const dottedNames = names.filter((text) => text.includes('.'));
    const targets = new Set((dottedNames.length > 0 ? dottedNames : names).map(slashed));
    for (const target of targets) {
      const named = methodsNamedIn(texts, target, targets.size === 1, classPath);
      methods.set(target, [...new Set([...(methods.get(target) ?? []), ...named])]);
    }
  }
  return [...methods].map(([target, members]) => ({ target, scope: 'mention', members }));
}
