import { slashed } from '../../classfile/descriptor.js';
import { readSupertypes } from '../../classfile/header.js';
import * as Tag from '../../classfile/pool-tags.js';
import { ConstantPool } from '../../classfile/pool.js';
import { readClass } from '../../classfile/read.js';
import { CLASS, classNameOf, unlessDamaged } from '../../game/class-index.js';
import { isPlatformClass } from '../../game/packages.js';
import type { Archive } from '../../pack/types.js';

/** What one class file says without its code being decoded. */
export interface Constants {
  name: string;
  supertypes: string[];
  texts: string[];
  classes: string[];
}

/** A class that uses one of these packages, relocated or not, edits other classes or says which to edit. */
const TOOLKITS = [
  'org/objectweb/asm',
  'javassist',
  'net/bytebuddy',
  'java/lang/instrument',
  'launchwrapper',
  'cpw/mods/modlauncher',
  'neoforgespi/coremod',
  'neoforgespi/transformation',
  'com/chocohead/mm',
];
const TOOLKIT = new RegExp(`(?:^|/)(?:${TOOLKITS.join('|')})/`);
const INSTRUMENTATION = 'java/lang/instrument/Instrumentation';
const CLASS_NAME = /^[a-z][\w$]*(?:[./][\w$]+)+$/;
/** Of the classes that are read from one entry point. */
const MOST_CLASSES = 100;
const DEEPEST_HIERARCHY = 8;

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

  /** Whether a class uses only the JDK and its own jar, as a table of names does. */
  isSelfContained({ classes }: Constants): boolean {
    return classes.every((name) => /^(\[|java\/)/.test(name) || this.archive.has(name + CLASS));
  }

  names(): string[] {
    return [...this.archive.names()].flatMap((entry) => classNameOf(entry) ?? []);
  }

  implements(name: string, type: string, depth = 0): boolean {
    const supertypes = depth < DEEPEST_HIERARCHY ? (this.of(name)?.supertypes ?? []) : [];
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
      // An agent may name the classes that it transforms again by their literals.
      if (constants.classes.includes(INSTRUMENTATION)) constants.texts.push(...classLiteralsIn(bytes));
      return constants;
    });
  }
}

function classLiteralsIn(bytes: Uint8Array): string[] {
  return readClass(bytes)
    .methods.flatMap((method) => [...(method.peekCode()?.insns ?? [])])
    .flatMap((insn) => (insn.kind === 'ldc' && insn.constant.type === 'class' ? insn.constant.value : []));
}

export const editsClasses = ({ classes }: Constants): boolean => classes.some((name) => TOOLKIT.test(name));

export const classNamesIn = (texts: readonly string[]): string[] => texts.filter((text) => CLASS_NAME.test(text));
