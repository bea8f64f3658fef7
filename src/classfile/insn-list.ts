import type { Insn } from './insn.js';

/** A method's instructions. Hot loops walk `first` and `next` directly. */
export class InsnList implements Iterable<Insn> {
  first: Insn | undefined;
  last: Insn | undefined;
  private array: Insn[] | undefined;

  constructor(insns: readonly Insn[] = []) {
    this.append(insns);
  }

  push(insn: Insn): void {
    this.link(this.last, insn, undefined);
  }

  append(insns: readonly Insn[]): void {
    for (const insn of insns) this.push(insn);
  }

  prepend(insns: readonly Insn[]): void {
    if (this.first) this.insertBefore(this.first, insns);
    else this.append(insns);
  }

  insertBefore(anchor: Insn, insns: readonly Insn[]): void {
    for (const insn of insns) this.link(anchor.prev, insn, anchor);
  }

  insertAfter(anchor: Insn, insns: readonly Insn[]): void {
    if (anchor.next) this.insertBefore(anchor.next, insns);
    else this.append(insns);
  }

  replace(old: Insn, insns: readonly Insn[]): void {
    this.insertBefore(old, insns);
    this.remove(old);
  }

  remove(insn: Insn): void {
    if (insn.prev) insn.prev.next = insn.next;
    else this.first = insn.next;
    if (insn.next) insn.next.prev = insn.prev;
    else this.last = insn.prev;
    insn.prev = insn.next = undefined;
    insn.index = -1;
    this.array = undefined;
  }

  /** A snapshot that later edits leave alone. Sets each instruction's `index`. */
  toArray(): readonly Insn[] {
    if (!this.array) {
      this.array = [];
      for (let insn = this.first; insn; insn = insn.next) insn.index = this.array.push(insn) - 1;
    }
    return this.array;
  }

  /** -1 for an instruction that is not in this list. */
  indexOf(insn: Insn): number {
    return this.toArray()[insn.index] === insn ? insn.index : -1;
  }

  [Symbol.iterator](): Iterator<Insn> {
    return this.toArray()[Symbol.iterator]();
  }

  private link(prev: Insn | undefined, insn: Insn, next: Insn | undefined): void {
    insn.prev = prev;
    insn.next = next;
    if (prev) prev.next = insn;
    else this.first = insn;
    if (next) next.prev = insn;
    else this.last = insn;
    this.array = undefined;
  }
}
