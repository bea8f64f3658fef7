import { sizeOf } from '../classfile/descriptor.js';
import { isMarker, type Insn } from '../classfile/insn.js';
import type { Code, MemberHeader } from '../classfile/model.js';
import type { PlacedFrame } from '../classfile/write/body.js';
import { analyzeJoins, entryState, type State, type States } from './dataflow.js';
import { TypeInterpreter, type FlowType } from './type-interpreter.js';

export interface Frames {
  frames: PlacedFrame[];
  /** By index: whether any path reaches the node. Undefined where that is not known. */
  live: (true | undefined)[] | undefined;
  maxStack: number;
}

/** The most locals that a compressed frame can add or remove. */
const MAX_STEP = 3;

const slotsOfType = (type: FlowType): number => (typeof type === 'string' ? sizeOf(type) : 1);

/**
 * @param slots How many locals the code uses.
 * @throws FlowError
 */
export function computeFrames(
  owner: string,
  method: MemberHeader,
  code: Code,
  slots: number,
  commonClass: (a: string, b: string) => string,
): Frames {
  const interpreter = new TypeInterpreter(owner, method, commonClass);
  const live = new Array<true | undefined>(code.insns.toArray().length);
  let maxStack = 0;
  const measure = (insn: Insn, { stack }: State<FlowType>): void => {
    live[insn.index] = true;
    // Not even longs and doubles alone would raise the maximum.
    if (2 * stack.length <= maxStack) return;
    let height = 0;
    for (const type of stack) height += slotsOfType(type);
    maxStack = Math.max(maxStack, height);
  };
  const joins = analyzeJoins(owner, method, code, interpreter, measure, slots);
  if (!joins.some(Boolean)) return { frames: [], live, maxStack };
  const entry = entryState(owner, method, 0, interpreter);
  return { frames: compress(code, joins, frameLocals(entry.locals)), live, maxStack };
}

function compress(code: Code, joins: States<FlowType>, entryLocals: FlowType[]): PlacedFrame[] {
  const frames: PlacedFrame[] = [];
  let previous = entryLocals;
  // Of several labels before one instruction the last counts, as the others flow into it.
  let pending: State<FlowType> | undefined;
  for (let insn = code.insns.first; insn; insn = insn.next) {
    pending = joins[insn.index] ?? pending;
    if (isMarker(insn) || !pending) continue;
    const locals = frameLocals(pending.locals);
    frames.push(difference(insn.index, previous, locals, pending.stack));
    previous = locals;
    pending = undefined;
  }
  return frames;
}

/** Locals as frames list them: one entry for a long or double, and no unset ones at the end. */
function frameLocals(slots: readonly FlowType[]): FlowType[] {
  const locals: FlowType[] = [];
  for (let slot = 0; slot < slots.length; slot += slotsOfType(slots[slot]!)) locals.push(slots[slot]!);
  while (locals.at(-1) === 'top') locals.pop();
  return locals;
}

function difference(index: number, before: FlowType[], locals: FlowType[], stack: FlowType[]): PlacedFrame {
  const added = locals.length - before.length;
  if (Math.abs(added) <= MAX_STEP && locals.every((type, at) => at >= before.length || type === before[at])) {
    if (added === 0 && stack.length <= 1) return { index, form: stack.length ? 'same1' : 'same', locals: [], stack };
    if (stack.length === 0 && added > 0) return { index, form: 'append', locals: locals.slice(before.length), stack };
    if (stack.length === 0) return { index, form: 'chop', locals: before.slice(locals.length), stack };
  }
  return { index, form: 'full', locals, stack };
}
