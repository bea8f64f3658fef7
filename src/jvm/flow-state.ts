import type { Insn, VarInsn } from '../classfile/insn.js';
import type { TryCatch } from '../classfile/model.js';
import * as Op from '../classfile/opcodes.js';
import { operandCount, resultType, shuffleOf } from './effects.js';

/** The code cannot run: the stack runs out, paths disagree on its height, or execution falls off the end. */
export class FlowError extends Error {
  constructor(
    readonly insn: Insn | undefined,
    message: string,
  ) {
    super(message);
  }
}

/** Says what the values of an analysis are. It may be asked about an instruction many times. */
export interface Interpreter<V> {
  /** What a local holds before it is set, and the second slot of a long or double. */
  readonly empty: V;
  /** 2 for a long or double, else 1. */
  size(value: V): number;
  /** A parameter on entry, `this` included. */
  parameter(type: string, slot: number): V;
  caught(block: TryCatch): V;
  /**
   * Runs an instruction on the operands that it popped, deepest first. `type` is the descriptor of its result; for `V`
   * the answer is ignored. IINC's operand is its local. `state` has the operands popped, and may be changed.
   */
  operate(insn: Insn, operands: V[], type: string, state: State<V>): V;
  /** What a load, a store or the copy of a DUP makes of a value. By default the value itself. */
  copy?(insn: Insn, value: V): V;
  /** Told what POP and POP2 drop. */
  discard?(insn: Insn, values: V[]): void;
  /** Joins the values of two paths. Must return `known` itself when `incoming` adds nothing. */
  merge(known: V, incoming: V): V;
}

/** The locals by slot, and the stack from the bottom with one entry for a long or double. */
export class State<V> {
  constructor(
    readonly locals: V[],
    readonly stack: V[],
  ) {}

  clone(): State<V> {
    return new State(this.locals.slice(), this.stack.slice());
  }

  /** Changes this state to the one after a real instruction. */
  execute(insn: Insn, interpreter: Interpreter<V>): void {
    if (insn.kind === 'var' && insn.op !== Op.RET) this.move(insn, interpreter);
    else if (insn.kind === 'iinc') {
      this.store(insn.slot, interpreter.operate(insn, [this.locals[insn.slot]!], 'I', this), interpreter);
    } else if (insn.op >= Op.POP && insn.op <= Op.SWAP) this.shuffle(insn, interpreter);
    else {
      const type = resultType(insn);
      const result = interpreter.operate(insn, this.pop(insn, operandCount(insn)), type, this);
      if (type !== 'V') this.stack.push(result);
    }
  }

  private move(insn: VarInsn, interpreter: Interpreter<V>): void {
    if (insn.op <= Op.ALOAD) this.stack.push(copied(insn, this.locals[insn.slot]!, interpreter));
    else this.store(insn.slot, copied(insn, this.pop(insn, 1)[0]!, interpreter), interpreter);
  }

  private pop(insn: Insn, count: number): V[] {
    if (count > this.stack.length) throw new FlowError(insn, 'it takes more values than the stack holds');
    const values = new Array<V>(count);
    while (count > 0) values[--count] = this.stack.pop()!;
    return values;
  }

  private popSlots(insn: Insn, slots: number, interpreter: Interpreter<V>): V[] {
    let count = 0;
    for (; slots > 0; count++) {
      // Past the bottom of the stack, `pop` has the better message.
      slots -= count < this.stack.length ? interpreter.size(this.stack.at(-1 - count)!) : 1;
    }
    if (slots < 0) throw new FlowError(insn, 'it splits a long or double on the stack in two');
    return this.pop(insn, count);
  }

  private store(slot: number, value: V, interpreter: Interpreter<V>): void {
    const { locals } = this;
    locals[slot] = value;
    if (interpreter.size(value) === 2) locals[slot + 1] = interpreter.empty;
    if (slot > 0 && interpreter.size(locals[slot - 1]!) === 2) locals[slot - 1] = interpreter.empty;
  }

  private shuffle(insn: Insn, interpreter: Interpreter<V>): void {
    const { moved, passed } = shuffleOf(insn.op);
    const top = this.popSlots(insn, moved, interpreter);
    if (insn.op <= Op.POP2) return interpreter.discard?.(insn, top);
    const below = this.popSlots(insn, passed, interpreter);
    this.stack.push(...top, ...below);
    if (insn.op !== Op.SWAP) for (const value of top) this.stack.push(copied(insn, value, interpreter));
  }
}

function copied<V>(insn: Insn, value: V, interpreter: Interpreter<V>): V {
  return interpreter.copy ? interpreter.copy(insn, value) : value;
}
