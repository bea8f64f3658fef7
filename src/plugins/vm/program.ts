import { methodType } from '../../classfile/descriptor.js';
import { fallsThrough, isMarker, isReturn, type Insn, type Label, type MemberRef } from '../../classfile/insn.js';
import type { Code } from '../../classfile/model.js';
import type { JClass, JField, JMethod } from './classes.js';
import type { Value } from './values.js';

/** An instruction that is ready to run, with what it resolved to. */
export class Step {
  /** A slot, an immediate value, or the index of a jump's target. */
  operand = 0;
  /** For a switch; `operand` is its default. */
  cases: Map<number, number> | undefined;
  /** The class that it names, or at a virtual call the last receiver's. */
  cls: JClass | undefined;
  method: JMethod | undefined;
  field: JField | undefined;
  /** For a call. */
  parameters: readonly string[] = NO_PARAMETERS;
  result = 'V';
  /** For `invokedynamic`. */
  linked: ((args: Value[]) => Value) | undefined;

  constructor(
    readonly op: number,
    readonly insn: Insn,
  ) {}

  /** The indexes of the steps that it may jump to. */
  get targets(): number[] {
    const branches = this.insn.kind === 'jump' || this.insn.kind === 'switch';
    return branches ? [this.operand, ...(this.cases?.values() ?? [])] : [];
  }

  get member(): MemberRef {
    return this.insn as MemberRef;
  }
}

const NO_PARAMETERS: readonly string[] = [];

interface Handler {
  start: number;
  end: number;
  target: number;
  type: string | undefined;
  /** Whether the method can return after it, once that has been asked. */
  recovers?: boolean;
}

/** A method's code as an array. */
export class Program {
  readonly steps: Step[] = [];
  readonly handlers: Handler[];

  constructor(code: Code) {
    const positions = new Map<Label, number>();
    for (let insn = code.insns.first; insn; insn = insn.next) {
      if (insn.kind === 'label') positions.set(insn, this.steps.length);
      else if (!isMarker(insn)) this.steps.push(new Step(insn.op, insn));
    }
    const at = (label: Label) => positions.get(label)!;
    for (const step of this.steps) prepare(step, at);
    this.handlers = code.tryCatches.map(({ start, end, handler, type }) => ({
      start: at(start),
      end: at(end),
      target: at(handler),
      type,
    }));
  }

  handlersAt(index: number): Handler[] {
    return this.handlers.filter(({ start, end }) => index >= start && index < end);
  }

  isJumpedTo(index: number): boolean {
    return this.steps.some(({ targets }) => targets.includes(index));
  }

  /** Whether an exception here could be caught and the method still return. */
  isGuarded(index: number, mayBeThrown: (type: string) => boolean): boolean {
    return this.handlersAt(index)
      .filter(({ type }) => !type || mayBeThrown(type))
      .some(
        (handler) =>
          (handler.recovers ??= [...this.reachableFrom(handler.target)].some((i) => isReturn(this.steps[i]!.insn))),
      );
  }

  /** The indexes of the steps that may run from this one on, itself included. */
  reachableFrom(index: number): Set<number> {
    const reached = new Set([index]);
    for (const i of reached) {
      const step = this.steps[i];
      if (!step) {
        reached.delete(i);
        continue;
      }
      for (const target of step.targets) reached.add(target);
      if (fallsThrough(step.insn)) reached.add(i + 1);
      for (const { target } of this.handlersAt(i)) reached.add(target);
    }
    return reached;
  }
}

function prepare(step: Step, at: (label: Label) => number): void {
  const { insn } = step;
  switch (insn.kind) {
    case 'int':
      step.operand = insn.value;
      break;
    case 'var':
    case 'iinc':
      step.operand = insn.slot;
      break;
    case 'jump':
      step.operand = at(insn.target);
      break;
    case 'switch':
      step.operand = at(insn.fallback);
      step.cases = new Map(insn.keys.map((key, i) => [key, at(insn.targets[i]!)]));
      break;
    case 'method':
    case 'indy':
      ({ parameters: step.parameters, result: step.result } = methodType(insn.desc));
      break;
    case 'field':
      step.result = insn.desc;
      break;
  }
}

export function programOf(method: JMethod): Program {
  return (method.program ??= new Program(method.node!.peekCode()!));
}
