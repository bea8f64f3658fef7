import type { NameAndType } from './descriptor.js';

interface Entry<V> {
  desc: string;
  value: V | undefined;
  /** Another member of the same name. */
  overload: Entry<V> | undefined;
}

/** Values by a member's name and descriptor. Joining the two into a key would copy and hash both at every lookup. */
export class MemberMap<V> {
  private readonly byName = new Map<string, Entry<V>>();

  get(member: NameAndType): V | undefined {
    return this.find(member)?.value;
  }

  /** True also where the value has been set to undefined. */
  has(member: NameAndType): boolean {
    return this.find(member) !== undefined;
  }

  set(member: NameAndType, value: V | undefined): void {
    const entry = this.find(member);
    if (entry) entry.value = value;
    else this.byName.set(member.name, { desc: member.desc, value, overload: this.byName.get(member.name) });
  }

  private find({ name, desc }: NameAndType): Entry<V> | undefined {
    let entry = this.byName.get(name);
    while (entry && entry.desc !== desc) entry = entry.overload;
    return entry;
  }
}
