import type { ByteReader } from './bytes.js';
import type { Frame } from './insn.js';
import { ClassFormatError } from './model.js';

// The encoding of the StackMapTable attribute (JVMS 4.7.4).

/** The types that are only a tag, by that tag. */
export const SIMPLE_TYPES = ['top', 'I', 'F', 'D', 'J', 'null', 'uninitialized-this'];
export const OBJECT_TAG = 7;
export const UNINITIALIZED_TAG = 8;

/** Below it a frame's first byte is its distance from the last; up to twice it, the same with one value stacked. */
export const SHORT_FRAMES = 64;
export const SAME1_EXTENDED = 247;
/** Chopped and appended locals count down and up from here. */
export const SAME_EXTENDED = 251;
export const FULL = 255;

export function corruptFrame(): never {
  throw new ClassFormatError('a stack map frame is corrupt');
}

/** Calls `visit` with each frame as it is compressed. `top` stands for a chopped local. */
export function readStackMap<T>(
  input: ByteReader,
  top: T,
  readTypes: (count: number, list: 'locals' | 'stack') => T[],
  visit: (offset: number, form: Frame['form'], locals: T[], stack: T[]) => void,
): void {
  let offset = -1;
  for (let count = input.u2(); count > 0; count--) {
    const kind = input.u1();
    if (kind >= 2 * SHORT_FRAMES && kind < SAME1_EXTENDED) corruptFrame();
    offset += 1 + (kind < SAME1_EXTENDED ? kind % SHORT_FRAMES : input.u2());
    if (kind < SHORT_FRAMES || kind === SAME_EXTENDED) visit(offset, 'same', [], []);
    else if (kind <= SAME1_EXTENDED) visit(offset, 'same1', [], readTypes(1, 'stack'));
    else if (kind < SAME_EXTENDED) visit(offset, 'chop', new Array<T>(SAME_EXTENDED - kind).fill(top), []);
    else if (kind < FULL) visit(offset, 'append', readTypes(kind - SAME_EXTENDED, 'locals'), []);
    else visit(offset, 'full', readTypes(input.u2(), 'locals'), readTypes(input.u2(), 'stack'));
  }
}
