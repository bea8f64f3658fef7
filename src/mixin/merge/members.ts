import type { MemberHeader } from '../../classfile/model.js';
import { memberKey } from '../parties.js';

type Named = Pick<MemberHeader, 'name' | 'desc'>;

/** The target's fields or its methods, by name and descriptor, while mixins add to them. */
export class Members<T extends MemberHeader> {
  private readonly present = new Map<string, T>();
  private readonly promised = new Map<string, T>();
  /** What the class declared itself, for each key that a mixin has since taken or given up. */
  private readonly displaced = new Map<string, T | undefined>();

  constructor(private readonly list: T[]) {
    for (const member of list) this.present.set(memberKey(member), member);
  }

  get(wanted: Named): T | undefined {
    return this.present.get(memberKey(wanted));
  }

  /** Also finds what the mixins attached so far are going to add. */
  foresee(wanted: Named): T | undefined {
    const key = memberKey(wanted);
    return this.present.get(key) ?? this.promised.get(key);
  }

  existed(wanted: Named): boolean {
    const key = memberKey(wanted);
    return (this.displaced.has(key) ? this.displaced : this.present).get(key) !== undefined;
  }

  promise(member: T): void {
    const key = memberKey(member);
    if (!this.promised.has(key)) this.promised.set(key, member);
  }

  add(member: T, index = this.list.length): void {
    this.list.splice(index, 0, member);
    this.present.set(this.touch(member), member);
  }

  remove(member: T): void {
    this.list.splice(this.list.indexOf(member), 1);
    this.present.delete(this.touch(member));
  }

  rename(member: T, name: string): void {
    this.present.delete(this.touch(member));
    member.name = name;
    this.present.set(this.touch(member), member);
  }

  private touch(member: T): string {
    const key = memberKey(member);
    if (!this.displaced.has(key)) this.displaced.set(key, this.present.get(key));
    return key;
  }
}
