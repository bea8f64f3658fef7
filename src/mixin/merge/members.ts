import type { NameAndType } from '../../classfile/descriptor.js';
import { MemberMap } from '../../classfile/member-map.js';
import type { MemberHeader } from '../../classfile/model.js';

/** The target's fields or its methods, by name and descriptor, while mixins add to them. */
export class Members<T extends MemberHeader> {
  private readonly present = new MemberMap<T>();
  private readonly promised = new MemberMap<T>();
  /** What the class declared itself, for each key that a mixin has since taken or given up. */
  private readonly displaced = new MemberMap<T>();

  constructor(private readonly list: T[]) {
    for (const member of list) this.present.set(member, member);
  }

  get(wanted: NameAndType): T | undefined {
    return this.present.get(wanted);
  }

  /** Also finds what the mixins attached so far are going to add. */
  foresee(wanted: NameAndType): T | undefined {
    return this.present.get(wanted) ?? this.promised.get(wanted);
  }

  existed(wanted: NameAndType): boolean {
    return (this.displaced.has(wanted) ? this.displaced : this.present).get(wanted) !== undefined;
  }

  promise(member: T): void {
    if (!this.promised.has(member)) this.promised.set(member, member);
  }

  add(member: T, index = this.list.length): void {
    this.list.splice(index, 0, member);
    this.replace(member, member);
  }

  remove(member: T): void {
    this.list.splice(this.list.indexOf(member), 1);
    this.replace(member, undefined);
  }

  rename(member: T, name: string): void {
    this.replace(member, undefined);
    member.name = name;
    this.replace(member, member);
  }

  private replace(place: NameAndType, member: T | undefined): void {
    if (!this.displaced.has(place)) this.displaced.set(place, this.present.get(place));
    this.present.set(place, member);
  }
}
