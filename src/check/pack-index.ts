import * as Acc from '../classfile/access.js';
import { poolHasText, readSupertypes } from '../classfile/header.js';
import { addTo, unique } from '../collections.js';
import { unlessDamaged } from '../game/class-index.js';
import type { World } from './world.js';

const GAME = '';

/**
 * Finds subclasses and users in the pack's ordinary classes. Reading every class of a large pack takes seconds,
 * so this reads one mod at a time, and only mods that can know of the class in question.
 */
export class PackIndex {
  private classes: Map<string, string[]> | undefined;
  private readonly indexed = new Set<string>();
  private readonly subtypes = new Map<string, string[]>();
  private readonly mentions = new Map<string, string[]>();

  constructor(private readonly world: World) {}

  /** Every class and interface below this one. */
  subtypesOf(name: string): string[] {
    const header = this.world.hierarchy.header(name);
    if (!header || Acc.has(header, Acc.FINAL)) return [];
    const host = this.world.modOf(name);
    for (const owner of host === undefined ? this.byOwner().keys() : this.withDependents([host])) this.index(owner);
    const found = new Set(this.subtypes.get(name));
    for (const subtype of found) for (const below of this.subtypes.get(subtype) ?? []) found.add(below);
    return [...found];
  }

  /** The classes whose constants hold a text, of these mods and those that need them. Undefined is the game. */
  mentioning(text: string, owners: readonly (string | undefined)[]): string[] {
    return this.withDependents(owners.map((owner) => owner ?? GAME)).flatMap((owner) => {
      const key = `${owner} ${text}`;
      const mentions = (name: string) => this.read(name, (bytes) => poolHasText(bytes, text));
      if (!this.mentions.has(key)) this.mentions.set(key, this.classesOf(owner).filter(mentions));
      return this.mentions.get(key)!;
    });
  }

  private withDependents(owners: readonly string[]): string[] {
    const ids = new Set(owners.flatMap((owner) => [owner, ...(this.world.mod(owner)?.provides ?? [])]));
    const dependents = this.world.pack.mods.filter(({ requires }) => requires.some((id) => ids.has(id)));
    return unique([...owners, ...dependents.map(({ id }) => id)]);
  }

  private index(owner: string): void {
    if (this.indexed.has(owner)) return;
    this.indexed.add(owner);
    for (const name of this.classesOf(owner)) {
      const { superName, interfaces = [] } = this.read(name, readSupertypes) ?? {};
      for (const supertype of [superName ?? '', ...interfaces]) addTo(this.subtypes, supertype, name);
    }
  }

  private read<T>(name: string, reader: (bytes: Uint8Array) => T): T | undefined {
    return unlessDamaged(() => {
      const bytes = this.world.classPath.bytes(name);
      return bytes && reader(bytes);
    });
  }

  private classesOf(owner: string): string[] {
    return this.byOwner().get(owner) ?? [];
  }

  private byOwner(): Map<string, string[]> {
    if (this.classes) return this.classes;
    this.classes = new Map();
    const { classPath } = this.world;
    for (const name of classPath.classNames()) {
      if (this.world.isInMixinPackage(name) || classPath.ownerOf(name) === 'library') continue;
      addTo(this.classes, this.world.modOf(name) ?? GAME, name);
    }
    return this.classes;
  }
}
