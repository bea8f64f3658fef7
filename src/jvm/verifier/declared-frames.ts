import { ClassFormatError } from '../../classfile/model.js';
import * as Op from '../../classfile/opcodes.js';
import { OBJECT_TAG, readStackMap, UNINITIALIZED_TAG } from '../../classfile/stack-map.js';
import type { Constants } from './constants.js';
import { entrySnapshot, type Snapshot } from './frame.js';
import type { MethodCode } from './method-code.js';
import { reject } from './rejection.js';
import * as T from './types.js';

/** The frames that a method's stack map declares, in full, by offset. */
export function declaredFrames(code: MethodCode, constants: Constants): (Snapshot | undefined)[] {
  const input = code.stackMap?.fork();
  if (!input) return [];
  const frames = new Array<Snapshot | undefined>(code.bytes.length);
  const readType = (): T.Type => {
    const tag = input.u1();
    if (tag === OBJECT_TAG) return constants.classAt(input.u2());
    if (tag !== UNINITIALIZED_TAG) return tag < OBJECT_TAG ? tag : corrupt();
    const offset = input.u2();
    return code.startsInstruction(offset) && code.bytes[offset] === Op.NEW ? T.uninitialized(offset) : misplaced();
  };
  // HotSpot measures each list before it reads on, and which fault comes first matters for Java 6 classes.
  const readTypes = (count: number, areLocals: boolean): T.Type[] => {
    const types = input.list(readType, count);
    return types.length > (areLocals ? code.maxLocals : code.maxStack) ? misplaced() : types;
  };
  let previous = entrySnapshot(code);
  readStackMap(input, T.TOP, readTypes, (offset, form, listed, stacked) => {
    const isFresh = form === 'full' || form === 'chop';
    const locals =
      form === 'chop' ? chop(previous.locals, listed.length) : extend(isFresh ? [] : previous.locals, listed);
    const stack = extend([], stacked);
    if (locals.length > code.maxLocals || stack.length > code.maxStack || !code.startsInstruction(offset)) misplaced();
    const thisUninitialized =
      (!isFresh && previous.thisUninitialized) ||
      locals.includes(T.UNINITIALIZED_THIS) ||
      stack.includes(T.UNINITIALIZED_THIS);
    frames[offset] = previous = { locals, stack, thisUninitialized };
  });
  return input.at === input.end ? frames : corrupt();
}

function extend(slots: T.Type[], types: readonly T.Type[]): T.Type[] {
  if (types.length === 0) return slots;
  const extended = slots.slice();
  for (const type of types) {
    extended.push(type);
    if (T.isWide(type)) extended.push(T.SECOND_HALF);
  }
  return extended;
}

function chop(slots: readonly T.Type[], count: number): T.Type[] {
  let length = slots.length;
  for (; count > 0; count--) length -= slots[length - 1] === T.SECOND_HALF ? 2 : 1;
  return length >= 0 ? slots.slice(0, length) : misplaced();
}

function corrupt(): never {
  throw new ClassFormatError('a stack map frame is corrupt');
}

function misplaced(): never {
  reject('the stack map frames do not fit the code');
}
