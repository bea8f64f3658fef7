import { classesIn, packageOf } from '../../classfile/descriptor.js';
import { addTo } from '../../collections.js';
import { isMinecraftClass } from '../packages.js';
import { schemeOf } from '../schemes.js';
import type { Mappings } from './mappings.js';

const NUMBERED_CLASS = /[/$]class_\d+$/;

/**
 * What mappings alone prove about the game's run-time names. Most list a method only at the topmost class that declares
 * it, and leave out what keeps its name; but a numbered name such as `method_5773` exists only if they list it.
 */
export class KnownNames {
  private readonly classes = new Set<string>();
  private readonly packages = new Set<string>();
  /** The descriptors of each member name, in any class. */
  private readonly members = new Map<string, (string | undefined)[]>();
  private readonly schemes = new Set<string | undefined>();
  private readonly complete: boolean;

  /** `patched` says that the loader adds classes and members of its own to the game. */
  constructor(
    private readonly mappings: Mappings,
    patched: boolean,
  ) {
    this.complete = mappings.complete && !patched;
    for (const { to, members } of mappings.classes.values()) {
      this.classes.add(to);
      this.packages.add(packageOf(to));
      for (const member of members.values()) addTo(this.members, member.to, member.desc);
      this.schemes.add(schemeOf(members.values().next().value?.to ?? to));
    }
  }

  hasClass(name: string): boolean | undefined {
    if (this.classes.has(name)) return true;
    if (NUMBERED_CLASS.test(name) && isMinecraftClass(name) && this.schemes.has('intermediary')) return false;
    return this.complete && this.packages.has(packageOf(name)) ? false : undefined;
  }

  hasMember(owner: string, name: string, desc: string | undefined): boolean | undefined {
    if (!this.classes.has(owner)) return this.hasClass(owner);
    const scheme = schemeOf(name);
    const wouldBeListed = scheme ? this.schemes.has(scheme) : this.complete && name[0] !== '<';
    if (!wouldBeListed) return undefined;
    const descs = this.members.get(name);
    if (!descs) return false;
    if (desc === undefined || descs.some((old) => old === undefined || this.mappings.types.desc(old) === desc)) {
      return true;
    }
    return this.knowsClassesOf(desc) ? false : undefined;
  }

  private knowsClassesOf(desc: string): boolean {
    return classesIn(desc).every((name) => !isMinecraftClass(name) || this.hasClass(name) !== undefined);
  }
}
