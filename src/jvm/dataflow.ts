import * as Acc from '../classfile/access.js';
import { methodType, sizeOf, typeOfClass } from '../classfile/descriptor.js';
import { fallsThrough, isMarker, isStore, type Insn, type Label } from '../classfile/insn.js';
import type { Code, MemberHeader, TryCatch } from '../classfile/model.js';
import * as Op from '../classfile/opcodes.js';
import { variableSize } from './effects.js';
import { FlowError, State, type Interpreter } from './flow-state.js';

export { FlowError, State, type Interpreter };

/** States by instruction index, as of the analysis. Undefined where no path leads. */
export type States<V> = (State<V> | undefined)[];

/**
 * Runs an interpreter over a method until its values settle, and gives the state before each node.
 * A subroutine (JSR) is taken to leave its caller's state as it was.
 * @throws FlowError
 */
export function analyze<V>(owner: string, method: MemberHeader, code: Code, interpreter: Interpreter<V>): States<V> {
  const states: States<V> = new Array<undefined>(code.insns.toArray().length).fill(undefined);
  analyzeJoins(owner, method, code, interpreter, (insn, state) => (states[insn.index] = state.clone()));
  return states;
}

/**
 * The same without a copy for every instruction: gives only the states at labels that jumps and handlers lead to.
 * `visit` sees the state before each node, perhaps several times, and must not keep it.
 */
export function analyzeJoins<V>(
  owner: string,
  method: MemberHeader,
  code: Code,
  interpreter: Interpreter<V>,
  visit: (insn: Insn, state: State<V>) => unknown = () => undefined,
  slots = Math.max(code.maxLocals, slotsUsed(method, code)),
): States<V> {
  return new Walker(code, interpreter, visit).run(entryState(owner, method, slots, interpreter));
}

/** The slots that a method's parameters and instructions use. */
export function slotsUsed(method: MemberHeader, code: Code): number {
  let slots = methodType(method.desc).slots + (Acc.isStatic(method) ? 0 : 1);
  for (let insn = code.insns.first; insn; insn = insn.next) {
    if (insn.kind === 'var' || insn.kind === 'iinc') slots = Math.max(slots, insn.slot + variableSize(insn.op));
  }
  return slots;
}

export function entryState<V>(
  owner: string,
  method: MemberHeader,
  slots: number,
  interpreter: Interpreter<V>,
): State<V> {
  const locals: V[] = [];
  const { parameters } = methodType(method.desc);
  if (!Acc.isStatic(method)) locals.push(interpreter.parameter(typeOfClass(owner), 0));
  for (const type of parameters) {
    locals.push(interpreter.parameter(type, locals.length));
    if (sizeOf(type) === 2) locals.push(interpreter.empty);
  }
  while (locals.length < slots) locals.push(interpreter.empty);
  return new State(locals, []);
}

const NO_HANDLERS: readonly TryCatch[] = [];

class Walker<V> {
  private readonly insns: readonly Insn[];
  private readonly joins: States<V>;
  private readonly isJoin: (true | undefined)[];
  /** By the index of a label: the handlers in force from there to the next label. */
  private readonly handlers: (TryCatch[] | undefined)[] = [];
  private readonly pending: Label[] = [];

  constructor(
    private readonly code: Code,
    private readonly interpreter: Interpreter<V>,
    private readonly visit: (insn: Insn, state: State<V>) => unknown,
  ) {
    this.insns = code.insns.toArray();
    this.joins = new Array<undefined>(this.insns.length);
    this.isJoin = new Array<undefined>(this.insns.length);
    for (let insn = code.insns.first; insn; insn = insn.next) {
      if (insn.kind === 'jump') this.isJoin[this.indexOf(insn.target, insn)] = true;
      else if (insn.kind === 'switch') {
        for (const target of [insn.fallback, ...insn.targets]) this.isJoin[this.indexOf(target, insn)] = true;
      }
    }
    for (const block of code.tryCatches) this.addHandler(block);
  }

  run(entry: State<V>): States<V> {
    this.walk(this.insns[0], entry);
    for (let label; (label = this.pending.pop());) this.walk(label, this.joins[label.index]!.clone(), label);
    return this.joins;
  }

  private indexOf(label: Label, user?: Insn): number {
    if (this.insns[label.index] !== label) throw new FlowError(user, 'it leads to code that is not in the method');
    return label.index;
  }

  private addHandler(block: TryCatch): void {
    this.isJoin[this.indexOf(block.handler)] = true;
    for (let index = this.indexOf(block.start), end = this.indexOf(block.end); index < end; index++) {
      if (this.insns[index]!.kind === 'label') (this.handlers[index] ??= []).push(block);
    }
  }

  /** Follows one path to its end or to the next join, other than the one that it is `leaving`. */
  private walk(start: Insn | undefined, state: State<V>, leaving?: Label): void {
    let handlers = NO_HANDLERS;
    let handlersKnowLocals = true;
    for (let insn = start; insn; insn = insn.next) {
      if (insn.kind === 'label') {
        if (this.isJoin[insn.index] && insn !== leaving) return this.flowTo(insn, state, insn.prev);
        handlers = this.handlers[insn.index] ?? NO_HANDLERS;
        handlersKnowLocals = false;
      }
      this.visit(insn, state);
      if (isMarker(insn)) continue;
      if (!handlersKnowLocals) this.throwTo(handlers, state, insn);
      handlersKnowLocals = true;
      state.execute(insn, this.interpreter);
      // These may change the locals, as a constructor call does by setting its object up.
      if (isStore(insn) || insn.op === Op.IINC || insn.op === Op.INVOKESPECIAL) this.throwTo(handlers, state, insn);
      this.branch(insn, state);
      if (!fallsThrough(insn)) return;
    }
    const last = this.insns.findLast((insn) => !isMarker(insn));
    throw new FlowError(last, 'execution runs past the end of the method');
  }

  private branch(insn: Insn, state: State<V>): void {
    if (insn.kind === 'jump') {
      this.flowTo(insn.target, state, insn);
      if (insn.op === Op.JSR) state.stack.pop();
    } else if (insn.kind === 'switch') {
      this.flowTo(insn.fallback, state, insn);
      for (const target of insn.targets) this.flowTo(target, state, insn);
    }
  }

  private throwTo(handlers: readonly TryCatch[], { locals }: State<V>, from: Insn): void {
    if (handlers === NO_HANDLERS) return;
    for (const block of handlers) this.flowTo(block.handler, new State(locals, [this.interpreter.caught(block)]), from);
  }

  private flowTo(label: Label, state: State<V>, from: Insn | undefined): void {
    const known = this.joins[label.index];
    if (!known) this.joins[label.index] = state.clone();
    else {
      if (known.stack.length !== state.stack.length) {
        throw new FlowError(from, 'two paths meet with different numbers of values on the stack');
      }
      const localsChanged = this.mergeInto(known.locals, state.locals);
      if (!this.mergeInto(known.stack, state.stack) && !localsChanged) return;
    }
    this.schedule(label);
  }

  /** The earliest label is walked next, so that most are walked once. */
  private schedule(label: Label): void {
    const { pending } = this;
    let at = pending.length;
    while (at > 0 && pending[at - 1]!.index < label.index) at--;
    if (pending[at - 1] !== label) pending.splice(at, 0, label);
  }

  private mergeInto(known: V[], incoming: readonly V[]): boolean {
    let changed = false;
    for (let i = 0; i < known.length; i++) {
      if (known[i] === incoming[i]) continue;
      const merged = this.interpreter.merge(known[i]!, incoming[i]!);
      changed ||= merged !== known[i];
      known[i] = merged;
    }
    return changed;
  }
}
