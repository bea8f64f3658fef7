import { dotted } from '../../classfile/descriptor.js';
import type { MemberRef } from '../../classfile/insn.js';
import * as Op from '../../classfile/opcodes.js';
import type { Snapshot } from './frame.js';
import type { Machine } from './machine.js';
import { reject } from './rejection.js';
import * as T from './types.js';

/** Nested subroutines can multiply states without bound. Paths beyond this many are not followed. */
const MAX_STATES = 50_000;

interface Arrival extends Snapshot {
  offset: number;
}

/**
 * Verification by type inference (JVMS 4.10.2), for classes from before stack maps.
 * A subroutine is followed once for each caller: states with different return addresses are never merged.
 */
export class Inference {
  private readonly joins = new Set<number>();
  /** By offset: the stack's height, which must be the same for every caller of a subroutine too. */
  private readonly heights: (number | undefined)[] = [];
  private readonly arrivals = new Map<string, Arrival>();
  private readonly pending = new Set<Arrival>();

  constructor(private readonly machine: Machine) {
    machine.context.types.isInferring = true;
  }

  run(): void {
    const { code, frame, insn } = this.machine;
    for (let offset = 0; offset < code.bytes.length; offset += code.lengths[offset]!) {
      insn.read(offset);
      for (const target of insn.targets) this.joins.add(target);
      if (insn.op === Op.INVOKESPECIAL) this.checkSuperCall(insn.member!);
    }
    for (const { target } of code.handlers) this.joins.add(target);
    this.flowTo(0, frame.stack);
    // A set's iterator also visits what is added meanwhile.
    for (const arrival of this.pending) {
      this.pending.delete(arrival);
      frame.restore(arrival);
      this.walk(arrival.offset);
    }
  }

  /** Interfaces had no methods to inherit in those days. */
  private checkSuperCall({ owner, name }: MemberRef): void {
    const { file, types } = this.machine.context;
    if (name !== '<init>' && owner !== file.name && types.isKnownInterface(owner)) {
      reject(`${dotted(owner)}.${name} is called as a super method, but belongs to an interface`);
    }
  }

  private walk(offset: number): void {
    const { machine } = this;
    const { code, frame, insn } = machine;
    do {
      if (offset === code.bytes.length) reject('execution runs past the end of the method');
      insn.read(offset);
      this.flowToHandlers();
      machine.execute();
      if (insn.op === Op.INVOKESPECIAL) this.flowToHandlers();
      for (const target of insn.targets) this.flowTo(target, frame.stack);
      if (insn.op === Op.RET) this.returnFromSubroutine(frame.locals[insn.slot]!);
      if (!machine.fallsThrough()) return;
      offset += code.lengths[offset]!;
    } while (!this.joins.has(offset));
    this.flowTo(offset, frame.stack);
  }

  private returnFromSubroutine(address: T.Type): void {
    const { frame } = this.machine;
    if (!T.isReturnAddress(address)) reject(`a subroutine returns to ${T.describe(address)}`);
    frame.replace(address, T.TOP);
    this.flowTo(T.offsetOfAddress(address), frame.stack);
  }

  private flowToHandlers(): void {
    const { code, insn } = this.machine;
    for (const { start, end, target, type } of code.handlers) {
      if (insn.offset >= start && insn.offset < end) this.flowTo(target, [type]);
    }
  }

  private flowTo(offset: number, stack: readonly T.Type[]): void {
    const { locals, thisUninitialized } = this.machine.frame;
    const height = (this.heights[offset] ??= stack.length);
    if (height !== stack.length) {
      reject('two paths meet with different numbers of values on the stack');
    }
    const key = [offset, ...locals.filter(T.isReturnAddress), ...stack.filter(T.isReturnAddress)].join();
    const known = this.arrivals.get(key);
    if (known) {
      if (this.mergeInto(known, stack)) this.pending.add(known);
    } else if (this.arrivals.size < MAX_STATES) {
      const arrival = { offset, locals: locals.slice(), stack: stack.slice(), thisUninitialized };
      this.arrivals.set(key, arrival);
      this.pending.add(arrival);
    }
  }

  /** Returns whether anything changed. */
  private mergeInto(known: Arrival, stack: readonly T.Type[]): boolean {
    const { locals, thisUninitialized } = this.machine.frame;
    const stackChanged = this.mergeSlots(known.stack, stack);
    if (stackChanged && known.stack.includes(T.TOP)) {
      reject('two paths meet with different kinds of value on the stack');
    }
    const flagChanged = thisUninitialized && !known.thisUninitialized;
    known.thisUninitialized ||= thisUninitialized;
    return this.mergeSlots(known.locals, locals) || stackChanged || flagChanged;
  }

  private mergeSlots(known: T.Type[], incoming: readonly T.Type[]): boolean {
    const isObject = (type: T.Type): boolean => T.isNamed(type) || type === T.NULL;
    let changed = false;
    known.forEach((type, slot) => {
      const other = incoming[slot]!;
      if (type === other) return;
      known[slot] = isObject(type) && isObject(other) ? this.machine.context.types.merge(type, other) : T.TOP;
      changed ||= known[slot] !== type;
    });
    return changed;
  }
}
