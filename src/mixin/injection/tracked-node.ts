import type { Insn } from '../../classfile/insn.js';
import { Mark, Marked } from './marks.js';

/** An instruction that an injector matched. It follows the handler call that takes the instruction's place. */
export class TrackedNode extends Marked {
  /** Change it through `TargetMethod.follow`. */
  current: Insn;
  /** Gone with nothing in its place. Later injectors pass over it. */
  removed = false;

  constructor(readonly original: Insn) {
    super();
    this.current = original;
  }

  get replaced(): boolean {
    return this.removed || this.current !== this.original;
  }
}

/** Where the original call's arguments lie among those of the handler call that replaced it. */
interface ArgumentWindow {
  start: number;
  length: number;
}

export const ARGUMENT_WINDOW = new Mark<ArgumentWindow>();
