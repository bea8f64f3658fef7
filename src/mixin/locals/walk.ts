import { isLoad, type Insn } from '../../classfile/insn.js';
import * as Op from '../../classfile/opcodes.js';
import { InjectionFault } from '../injection/fault.js';
import type { TargetMethod } from '../injection/target-method.js';
import { pairFrames, type FramePair, type FrameView } from './frames.js';
import { VariableTable, type Local } from './variables.js';

/**
 * Mixin's idea of the locals is no data flow. It reads the method from top to bottom, notes each variable that is
 * read or set, and lets the stack map frames add and drop others. `Entry` is what it keeps for a slot.
 */
export abstract class Walk<Entry> {
  protected readonly slots: (Local | Entry | undefined)[];
  protected readonly table: VariableTable;
  /** The slots of `this` and the arguments. */
  protected readonly initialSize: number;
  /** How many slots the frames are believed to cover. */
  protected size: number;
  /** Where the next appending frame starts. */
  protected appendAt: number;
  /** Nodes and frames read so far. */
  protected steps = 0;
  protected framesRead = 0;
  private readonly frames: FramePair[];
  private current: Insn | undefined;
  private next: Insn | undefined;

  constructor(
    private readonly target: TargetMethod,
    initial: readonly (Local | undefined)[],
  ) {
    this.slots = Array.from({ length: Math.max(target.code.maxLocals, initial.length) }, (_, slot) => initial[slot]);
    this.table = new VariableTable(target);
    this.frames = pairFrames(target);
    this.initialSize = this.size = this.appendAt = initial.length;
    this.next = target.insns.first;
  }

  /** The node up to which Mixin reads when asked about `insn`. */
  abstract stopFor(insn: Insn): Insn;
  /** The locals after the last node read. */
  abstract snapshot(): (Local | undefined)[];
  protected abstract stored(slot: number, local: Local | undefined): void;
  protected abstract loaded(slot: number, local: Local | undefined): void;
  /** Updates the size for a frame, and says whether its locals are then to be read. */
  protected abstract resize(frame: FramePair): boolean;
  /** For a slot that a frame lists as unusable. */
  protected abstract unusable(slot: number): void;
  /** For a slot beyond the size that a frame does not list. */
  protected abstract unlisted(slot: number, frame: Insn): void;

  hasPassed(insn: Insn): boolean {
    const { insns } = this.target;
    return this.current !== undefined && insns.indexOf(this.current) > insns.indexOf(insn);
  }

  readTo(stop: Insn): void {
    while (this.next && this.current !== stop) {
      const [previous, insn] = [this.current, this.next];
      this.current = insn;
      this.next = insn.next;
      this.steps++;
      const frame = insn.kind === 'frame' ? this.frames[this.framesRead++] : undefined;
      // A variable's scope starts behind the store that sets it.
      if (previous?.kind === 'var' && previous.op > Op.ALOAD) {
        this.stored(previous.slot, this.table.at(insn, previous.slot));
      }
      if (isLoad(insn)) this.loaded(insn.slot, this.table.at(insn, insn.slot));
      else if (frame) this.readFrame(frame, insn);
    }
  }

  private readFrame(frame: FramePair, insn: Insn): void {
    const { walked } = frame;
    if (walked.form === 'same' || walked.form === 'same1') return;
    const { appendAt } = this;
    const isListing = this.resize(frame);
    const start = walked.form === 'append' ? appendAt : 0;
    this.appendAt = this.size;
    if (isListing) this.readLocals(walked, start, insn);
  }

  private readLocals({ form, locals }: FrameView, start: number, insn: Insn): void {
    const { slots } = this;
    for (let slot = start, index = 0; slot < slots.length; slot++, index++) {
      const type = form === 'chop' ? undefined : locals[index];
      if (type === undefined) {
        if (slot >= this.initialSize && slot >= this.size && this.size > 0) this.unlisted(slot, insn);
      } else if (type === 'top') this.unusable(slot);
      else if (type === 'null' || type === 'uninitialized-this') slots[slot] = undefined;
      else if (typeof type === 'string') {
        slots[slot] = this.table.at(insn, slot);
        if (type !== 'J' && type !== 'D') continue;
        if (++slot === slots.length) throw this.overrun();
        slots[slot] = undefined;
      }
    }
  }

  /** Mixin may misplace an appended variable, and throws when a wide one then lands on the last slot. */
  private overrun(): InjectionFault {
    const detail = `needs the local variables of ${this.target.title}, which Mixin fails to work out`;
    return new InjectionFault('locals-mismatch', detail, { method: this.target.id });
  }
}

/** Moves past up to three labels and line markers, but not onto a node that `isBarrier` accepts. */
export function skipMarkers(insn: Insn, isBarrier: (next: Insn) => boolean): Insn {
  let stop = insn;
  for (let step = 0; step < 3 && (stop.kind === 'label' || stop.kind === 'line'); step++) {
    if (!stop.next || isBarrier(stop.next)) break;
    stop = stop.next;
  }
  return stop;
}
