import * as Acc from '../classfile/access.js';
import { OBJECT } from '../classfile/descriptor.js';
import type { ClassHeader } from '../classfile/model.js';

/** Finds a class by internal name. Undefined means that it is not at hand, not that it does not exist. */
type HeaderSource = (name: string) => ClassHeader | undefined;

/** A class and the types above it that are at hand. */
interface Ancestry {
  /** The class itself, then its superclasses. */
  superclasses: readonly ClassHeader[];
  interfaces: readonly ClassHeader[];
  /** Every name above the class and its own, those not at hand included. */
  names: ReadonlySet<string>;
  /** The ancestors that are not at hand, above which nothing is known. */
  unknown: readonly string[];
}

/** Where the known superclasses of a class end: the class itself or one above it. Undefined if they reach the top. */
export const firstUnknown = (name: string, superclasses: readonly ClassHeader[]): string | undefined =>
  superclasses.length === 0 ? name : superclasses.at(-1)!.superName;

/** Answers questions about supertypes, with undefined where an unknown class could change the answer. */
export class Hierarchy {
  private readonly headers = new Map<string, ClassHeader | undefined>();
  private readonly ancestries = new Map<string, Ancestry>();

  constructor(private readonly source: HeaderSource) {}

  header(name: string): ClassHeader | undefined {
    const known = this.headers.get(name);
    if (known || this.headers.has(name)) return known;
    const header = this.source(name);
    this.headers.set(name, header);
    return header;
  }

  ancestry(name: string): Ancestry {
    let ancestry = this.ancestries.get(name);
    if (!ancestry) this.ancestries.set(name, (ancestry = this.climb(name)));
    return ancestry;
  }

  isSubtype(name: string, ancestor: string): boolean | undefined {
    if (name === ancestor || ancestor === OBJECT) return true;
    const { names, unknown } = this.ancestry(name);
    if (names.has(ancestor)) return true;
    return unknown.length === 0 ? false : undefined;
  }

  isInterface(name: string): boolean | undefined {
    const header = this.header(name);
    return header && Acc.isInterface(header);
  }

  private climb(start: string): Ancestry {
    const superclasses: ClassHeader[] = [];
    const interfaces: ClassHeader[] = [];
    const names = new Set<string>();
    const unknown: string[] = [];
    const visit = (name: string, into: ClassHeader[]): ClassHeader | undefined => {
      if (names.has(name)) return undefined;
      names.add(name);
      const header = this.header(name);
      if (header) into.push(header);
      else unknown.push(name);
      return header;
    };
    let highest = visit(start, superclasses);
    while (highest?.superName) highest = visit(highest.superName, superclasses);
    for (const type of superclasses) for (const name of type.interfaces) visit(name, interfaces);
    // The list grows as it is walked.
    for (const type of interfaces) for (const name of type.interfaces) visit(name, interfaces);
    return { superclasses, interfaces, names, unknown };
  }
}
