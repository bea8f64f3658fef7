import type { ByteReader } from '../../classfile/bytes.js';
import * as Op from '../../classfile/opcodes.js';
import { corruptFrame, OBJECT_TAG, readStackMap, UNINITIALIZED_TAG } from '../../classfile/stack-map.js';
import type { Constants } from './constants.js';
import { entrySnapshot, type Snapshot } from './frame.js';
import type { MethodCode } from './method-code.js';
import { reject } from './rejection.js';
import * as T from './types.js';

// A stack map can be corrupt (a `ClassFormatError`) or merely not fit its code (a `Rejection`). A Java 6 class survives
// the second but not the first, so faults must be noticed in HotSpot's order: it reads a whole list of types, then
// holds that list against the code, and only then reads on.

/** The frames that a method's stack map declares, in full, by offset. */
export function declaredFrames(code: MethodCode, constants: Constants): (Snapshot | undefined)[] {
  const input = code.stackMap?.fork();
  // HotSpot takes an attribute without content for none.
  if (!input || input.at === input.end) return [];
  const frames = new Array<Snapshot | undefined>(code.bytes.length);
  const readSlots = (count: number, list: 'locals' | 'stack'): T.Type[] => {
    const slots = T.inSlots(input.list(() => readType(input, constants), count));
    const room = list === 'locals' ? code.maxLocals : code.maxStack;
    return slots.length <= room && slots.every((type) => canOccurIn(code, type)) ? slots : misfit();
  };
  let previous = entrySnapshot(code);
  readStackMap(input, T.TOP, readSlots, (offset, form, listed, stack) => {
    let { locals } = previous;
    if (form === 'full') locals = listed;
    else if (form === 'append') locals = locals.concat(listed);
    else if (form === 'chop') locals = chop(locals, listed.length);
    if (locals.length > code.maxLocals || !code.startsInstruction(offset)) misfit();
    const thisUninitialized =
      (previous.thisUninitialized && form !== 'full' && form !== 'chop') ||
      locals.includes(T.UNINITIALIZED_THIS) ||
      stack.includes(T.UNINITIALIZED_THIS);
    frames[offset] = previous = { locals, stack, thisUninitialized };
  });
  return input.at === input.end ? frames : corruptFrame();
}

function readType(input: ByteReader, constants: Constants): T.Type {
  const tag = input.u1();
  if (tag === OBJECT_TAG) return constants.classAt(input.u2());
  if (tag === UNINITIALIZED_TAG) return T.uninitialized(input.u2());
  return tag < OBJECT_TAG ? tag : corruptFrame();
}

/** An object that awaits its constructor must come from a NEW. */
function canOccurIn(code: MethodCode, type: T.Type): boolean {
  if (!T.isNew(type)) return true;
  const offset = T.offsetOfNew(type);
  return code.startsInstruction(offset) && code.bytes[offset] === Op.NEW;
}

function chop(slots: readonly T.Type[], count: number): T.Type[] {
  let length = slots.length;
  for (; count > 0; count--) length -= slots[length - 1] === T.SECOND_HALF ? 2 : 1;
  return length >= 0 ? slots.slice(0, length) : misfit();
}

function misfit(): never {
  reject('the stack map frames do not fit the code');
}
