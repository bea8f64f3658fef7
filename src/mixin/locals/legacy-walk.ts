import type { Insn } from '../../classfile/insn.js';
import { slotsIn, type FramePair } from './frames.js';
import type { Local } from './variables.js';
import { skipMarkers, Walk } from './walk.js';

/** The walk of Mixin 0.8.2, which the fork keeps for mods that accept Fabric Loader before 0.12. */
export class LegacyWalk extends Walk<never> {
  stopFor(insn: Insn): Insn {
    return skipMarkers(insn, () => false);
  }

  snapshot(): (Local | undefined)[] {
    return [...this.slots];
  }

  protected stored(slot: number, local: Local | undefined): void {
    this.slots[slot] = local;
  }

  protected loaded(slot: number, local: Local | undefined): void {
    this.slots[slot] = local;
  }

  protected resize({ walked, noted }: FramePair): boolean {
    const frame = noted ?? walked;
    if (noted?.form === 'full') this.size = Math.min(this.size, noted.locals.length);
    else if (frame.form === 'full' || frame.form === 'expanded') this.size = slotsIn(frame);
    else if (frame.form === 'append') this.size += slotsIn(frame);
    else if (frame.form === 'chop') this.size = Math.max(0, this.size - slotsIn(frame));
    if (walked.form === 'chop') this.slots.fill(undefined, this.size);
    return walked.form !== 'chop';
  }

  protected unusable(): void {
    // The slot keeps its variable.
  }

  protected unlisted(slot: number): void {
    this.slots[slot] = undefined;
  }
}
