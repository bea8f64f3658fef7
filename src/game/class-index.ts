import { ClassFormatError } from '../classfile/model.js';
import { InputError } from '../errors.js';
import type { Archive, Mod } from '../pack/types.js';

export type Entries = Pick<Archive, 'label' | 'names' | 'has' | 'read'> & Partial<Pick<Archive, 'info'>>;

/** A jar on the class path, and who answers for it. */
export interface Source {
  archive: Entries;
  owner: Mod | 'game' | 'library';
}

export const CLASS = '.class';
const VERSIONED = /^META-INF\/versions\/\d+\//;

/** The internal name of the class that an entry holds, if it holds one. */
export function classNameOf(entry: string): string | undefined {
  return entry.endsWith(CLASS) && !entry.endsWith('module-info.class') ? entry.slice(0, -CLASS.length) : undefined;
}

/** Undefined where an entry or a class turns out to be damaged. */
export function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof ClassFormatError || error instanceof InputError) return undefined;
    throw error;
  }
}

const isTopLevelJson = (entry: string): boolean => !entry.includes('/') && entry.endsWith('.json');

/** Where each class is. Of two jars with one class the earlier counts, as on a class path. */
export class ClassIndex {
  readonly classes = new Map<string, Source>();
  /** The entries of classes that only a multi-release jar's versioned folders hold. */
  private readonly versioned = new Map<string, string>();
  /** Nearly all configs and refmaps, each of which would otherwise be looked for in every jar. */
  private readonly topLevelJson = new Map<string, Source>();

  constructor(private readonly sources: readonly Source[]) {
    for (const source of sources) this.add(source);
  }

  read(name: string): Uint8Array | undefined {
    return this.classes.get(name)?.archive.read(this.entryOf(name));
  }

  /** The checksum and size of a class's entry, where it is read as its jar has it. */
  stamp(name: string): string | undefined {
    const info = this.classes.get(name)?.archive.info?.(this.entryOf(name));
    return info && `${info.crc}:${info.size}`;
  }

  gameClasses(): string[] {
    const names: string[] = [];
    for (const [name, { owner }] of this.classes) if (owner === 'game') names.push(name);
    return names;
  }

  hasResource(entry: string): boolean {
    return this.sourceOf(entry) !== undefined;
  }

  resource(entry: string): Uint8Array | undefined {
    return this.sourceOf(entry)?.archive.read(entry);
  }

  private entryOf(name: string): string {
    return this.versioned.get(name) ?? name + CLASS;
  }

  private sourceOf(entry: string): Source | undefined {
    return isTopLevelJson(entry)
      ? this.topLevelJson.get(entry)
      : this.sources.find(({ archive }) => archive.has(entry));
  }

  private add(source: Source): void {
    for (const entry of source.archive.names()) {
      const name = classNameOf(entry);
      if (name === undefined) {
        if (isTopLevelJson(entry) && !this.topLevelJson.has(entry)) this.topLevelJson.set(entry, source);
        continue;
      }
      if (name.startsWith('META-INF/')) this.addVersioned(name, source);
      else if (!this.classes.has(name)) this.classes.set(name, source);
    }
  }

  private addVersioned(path: string, source: Source): void {
    const name = path.replace(VERSIONED, '');
    if (name === path || this.classes.has(name) || source.archive.has(name + CLASS)) return;
    this.classes.set(name, source);
    this.versioned.set(name, path + CLASS);
  }
}
