import { Renamer } from '../../classfile/rename.js';
import type { MappingTable } from './table.js';

interface MemberMapping {
  from: string;
  to: string;
  /** In the old names. Undefined for a field whose format gives none. */
  desc: string | undefined;
}

interface ClassMapping {
  to: string;
  members: Map<string, MemberMapping>;
}

/** Since 1.17 MCPConfig only numbers classes, and Forge takes their names from Mojang. */
const PLACEHOLDER_CLASS = /\bC_\d+_$/;

const keyOf = (name: string, desc = ''): string => `${name} ${desc}`;
const membersOf = (mapping: ClassMapping | undefined): MemberMapping[] => [...(mapping?.members.values() ?? [])];

/** New names for old, in one direction. */
export class Mappings {
  /** By old name. */
  readonly classes = new Map<string, ClassMapping>();
  /** Renames the classes in descriptors. */
  readonly types = new Renamer({ className: (name) => this.className(name) });

  /** `complete` says that what keeps its name is listed too. */
  constructor(readonly complete: boolean) {}

  /** From one column of a table to another. */
  static between(table: MappingTable, from: number, to: number): Mappings {
    const mappings = new Mappings(table.complete);
    const types = new Renamer({ className: (name) => table.classes.get(name)?.names[from] });
    for (const { names, members } of table.classes.values()) {
      const listed = members.map(({ names, desc }) => ({
        from: names[from]!,
        to: names[to]!,
        desc: from === 0 ? desc : desc && types.desc(desc),
      }));
      mappings.add(names[from]!, names[to]!, listed);
    }
    return mappings;
  }

  /** An inner class that is not listed follows its outer class. */
  className(name: string): string {
    const listed = this.classes.get(name);
    if (listed) return listed.to;
    const dollar = name.lastIndexOf('$');
    return dollar > 0 ? this.className(name.slice(0, dollar)) + name.slice(dollar) : name;
  }

  /** The new name of a member that is listed under this very class. */
  memberName(owner: string, name: string, desc: string | undefined): string | undefined {
    const members = this.classes.get(owner)?.members;
    if (!members) return undefined;
    if (desc === undefined) {
      return [...members.values()].find((member) => member.from === name && member.desc?.[0] !== '(')?.to;
    }
    const exact = members.get(keyOf(name, desc));
    if (exact || desc[0] === '(') return exact?.to;
    return members.get(keyOf(name))?.to;
  }

  changesNames(): boolean {
    const differs = ({ from, to }: MemberMapping): boolean => from !== to;
    return [...this.classes].some(([from, { to, members }]) => from !== to || [...members.values()].some(differs));
  }

  /** These, followed by mappings that start from their new names. */
  followedBy(next: Mappings): Mappings {
    const chain = new Mappings(this.complete);
    for (const [from, { to, members }] of this.classes) {
      const renamed = [...members.values()].map((member) => ({
        ...member,
        to: next.memberName(to, member.to, member.desc && this.types.desc(member.desc)) ?? member.to,
      }));
      chain.add(from, next.className(to), renamed);
    }
    return chain;
  }

  /** These, with their gaps filled by mappings that start from the same names. */
  filledFrom(other: Mappings): Mappings {
    const both = new Mappings(this.complete && other.complete);
    for (const from of new Set([...this.classes.keys(), ...other.classes.keys()])) {
      const own = this.classes.get(from);
      const theirs = other.classes.get(from);
      const to = own && !(theirs && PLACEHOLDER_CLASS.test(own.to)) ? own.to : theirs!.to;
      const gaps = membersOf(theirs).filter((member) => !this.memberName(from, member.from, member.desc));
      both.add(from, to, [...membersOf(own), ...gaps]);
    }
    return both;
  }

  private add(from: string, to: string, members: MemberMapping[]): void {
    this.classes.set(from, {
      to,
      members: new Map(members.map((member) => [keyOf(member.from, member.desc), member])),
    });
  }
}
