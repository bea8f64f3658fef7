import { sizeOf } from '../../classfile/descriptor.js';
import type { Insn } from '../../classfile/insn.js';
import { slotsIn, type FramePair, type FrameView } from './frames.js';
import type { Local } from './variables.js';
import { skipMarkers, Walk } from './walk.js';

/** A variable that a frame dropped. It comes back if the code soon uses its slot or a higher one. */
class Dropped {
  constructor(
    readonly local: Local,
    readonly wasChopped: boolean,
    readonly step: number,
    readonly frame: number,
  ) {}
}

/** The walk since Mixin 0.8.4. */
export class CurrentWalk extends Walk<Dropped> {
  /** How many slots the code has been seen to use. */
  private usedSize = this.initialSize;

  stopFor(insn: Insn): Insn {
    return skipMarkers(insn, ({ kind }) => kind === 'frame');
  }

  snapshot(): (Local | undefined)[] {
    return this.slots.map((entry) => {
      if (!(entry instanceof Dropped)) return entry;
      return this.steps - entry.step > 1 ? undefined : entry.local;
    });
  }

  protected stored(slot: number, local: Local | undefined): void {
    this.slots[slot] = local;
    this.usedSize = Math.max(this.usedSize, slot + 1);
    if (!local || sizeOf(local.desc) < 2 || slot + 1 >= this.slots.length) return;
    this.slots[slot + 1] = undefined;
    this.reviveBelow(slot + 2);
  }

  protected loaded(slot: number, local: Local | undefined): void {
    this.slots[slot] = local;
    this.reviveBelow(slot + (local ? sizeOf(local.desc) : 1));
  }

  protected resize({ walked, noted }: FramePair): boolean {
    const { form } = noted ?? walked;
    const listed = this.sizeOf(noted ?? walked);
    if (noted?.form === 'full') this.usedSize = this.size = Math.min(listed, this.sizeOf(walked));
    else if (form === 'full' || form === 'expanded') this.size = listed;
    else if (form === 'append') this.size += listed;
    else if (form === 'chop') this.size = Math.max(this.initialSize, this.size - listed);
    if (form !== 'chop' && (noted || form !== 'expanded')) return true;
    for (let slot = this.size; slot < this.slots.length; slot++) this.drop(slot, true);
    this.usedSize = this.size;
    return false;
  }

  protected unusable(slot: number): void {
    const entry = this.slots[slot];
    if (entry instanceof Dropped && !entry.wasChopped) this.slots[slot] = entry.local;
  }

  protected unlisted(slot: number, frame: Insn): void {
    if (slot < this.usedSize) this.slots[slot] = this.table.at(frame, slot);
    else this.drop(slot, false);
  }

  /** Even a frame that appends or chops one variable counts as at least the size of the arguments. */
  private sizeOf(frame: FrameView): number {
    return Math.max(this.initialSize, slotsIn(frame));
  }

  private drop(slot: number, chopped: boolean): void {
    const entry = this.slots[slot];
    if (entry && !(entry instanceof Dropped)) {
      this.slots[slot] = new Dropped(entry, chopped, this.steps, this.framesRead);
    }
  }

  private reviveBelow(size: number): void {
    this.usedSize = Math.max(this.usedSize, size);
    for (let slot = 0; slot < this.usedSize; slot++) {
      const entry = this.slots[slot];
      if (!(entry instanceof Dropped)) continue;
      if (!entry.wasChopped || this.framesRead - entry.frame <= 1) this.slots[slot] = entry.local;
    }
  }
}
