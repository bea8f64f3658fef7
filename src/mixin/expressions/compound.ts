import type { Insn, JumpInsn } from '../../classfile/insn.js';
import * as make from '../../classfile/make.js';
import * as Op from '../../classfile/opcodes.js';
import { pushInt } from '../../classfile/snippets.js';
import { invalidInjector } from '../injection/fault.js';
import type { Handler } from '../injection/handler.js';
import type { TargetMethod } from '../injection/target-method.js';
import type { TrackedNode } from '../injection/tracked-node.js';
import { INT_LIKE, NO_TYPE } from './value-types.js';
import { valueOf, type Value, type ValueGraph } from './value.js';

/** Says which instruction of the method stands for each part, where that is not the part itself. */
type StandIns = ReadonlyMap<Insn, Insn>;
type Expand = (target: TargetMethod, node: TrackedNode, claimed: readonly Insn[]) => StandIns | void;

/** One instruction that does several things in the source, like `i++`. It is spelt out once a handler needs a part. */
export class Compound {
  private readonly claims = new Map<Handler, Insn>();
  private standIns: StandIns | undefined;

  constructor(
    readonly insn: Insn,
    /** As a reader would call it. */
    readonly description: string,
    private readonly expand: Expand,
  ) {}

  /** Makes `value` a part of this instruction, seen as `insn`. */
  recast(value: Value, insn: Insn, inputs: Value[]): void {
    Object.assign(value, { insn, op: insn.op, inputs, compound: this });
  }

  part(insn: Insn, type: string, inputs?: Value[]): Value {
    return { ...valueOf(insn, type, inputs), compound: this };
  }

  claim(handler: Handler, part: Insn): void {
    if (this.claims.has(handler)) {
      throw invalidInjector(`targets ${this.description} twice, which is one instruction`);
    }
    this.claims.set(handler, part);
  }

  /** The part that a handler claimed, and its node in the method. */
  open(handler: Handler, target: TargetMethod): { part: Insn; node: TrackedNode } {
    const part = this.claims.get(handler);
    if (!part) throw invalidInjector(`lands on ${this.description} that another expression targets`, { fatal: true });
    this.standIns ??= this.expand(target, target.track(this.insn), [...this.claims.values()]) ?? new Map();
    return { part, node: target.track(this.standIns.get(part) ?? part) };
  }
}

/** Puts the parts in the place of the whole, whose origin they keep. */
export function spellOut(target: TargetMethod, node: TrackedNode, insns: readonly Insn[]): void {
  const placeholder = make.simple(Op.NOP);
  for (const insn of insns) insn.origin = node.current.origin;
  target.insns.replace(node.current, [placeholder, ...insns]);
  target.follow(node, placeholder);
}

/** `i += n` is `i = i + n`. */
export function increment(value: Value, graph: ValueGraph): void {
  const { insn } = value;
  if (insn?.kind !== 'iinc') return;
  const insns = [
    make.variable(Op.ILOAD, insn.slot),
    pushInt(insn.by),
    make.simple(Op.IADD),
    make.variable(Op.ISTORE, insn.slot),
  ] as const;
  const compound = new Compound(insn, 'an increment', (target, node) => spellOut(target, node, insns));
  const operands = [compound.part(insns[0], 'I'), compound.part(insns[1], 'I')];
  const sum = compound.part(insns[2], 'I', operands);
  compound.recast(value, insns[3], [sum]);
  graph.add(...operands, sum);
}

/** A jump on one operand compares it with an implied zero or null, or tests the result of LCMP and its like. */
export function zeroComparison(value: Value, graph: ValueGraph): void {
  const { insn, op } = value;
  const testsNull = op === Op.IFNULL || op === Op.IFNONNULL;
  if (insn?.kind !== 'jump' || !(testsNull || op <= Op.IFLE)) return;
  const operand = value.inputs[0]!;
  if (operand.op >= Op.LCMP && operand.op <= Op.DCMPG) {
    operand.jump = insn;
    return graph.hide(value);
  }
  const zero = make.simple(testsNull ? Op.ACONST_NULL : Op.ICONST_0);
  const jump = make.jump(op + (testsNull ? Op.IF_ACMPEQ - Op.IFNULL : Op.IF_ICMPEQ - Op.IFEQ), insn.target);
  const compound = new Compound(insn, `a comparison with ${testsNull ? 'null' : 'zero'}`, (target, node) =>
    node.replaced ? modifiedComparison(node, zero, jump) : spellOut(target, node, [zero, jump]),
  );
  const implied = compound.part(zero, testsNull ? NO_TYPE : INT_LIKE);
  compound.recast(value, jump, [operand, implied]);
  graph.add(implied);
}

/** A `@ModifyConstant` has spelt the comparison out already, with its handler's result for the zero. */
function modifiedComparison({ current }: TrackedNode, zero: Insn, jump: JumpInsn): StandIns {
  return new Map([
    [zero, current],
    [jump, current.next!],
  ]);
}
