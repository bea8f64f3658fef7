import type { Insn, JumpInsn, MethodHandle } from '../../classfile/insn.js';
import { addTo } from '../../collections.js';
import { constantOf, type ConstantValue } from '../points/constant-value.js';
import type { Compound } from './compound.js';

/** One step of a string concatenation: the text so far, plus one more operand. */
export interface Concatenation {
  /** The value whose two inputs are the text so far and the operand. */
  step: Value;
  /** The leftmost operand, where it is all of the text so far. */
  first: Value | undefined;
  /** More is appended later, so the stack holds a StringBuilder here. */
  unfinished: boolean;
}

/** What an instruction computes or does, with its operands as Java source would show them. */
export interface Value {
  /** Undefined where branches join or a result is used twice. Only a wildcard matches such a value. */
  insn: Insn | undefined;
  /** The opcode that patterns see, or -1. */
  op: number;
  type: string;
  inputs: Value[];
  /** The instruction that `insn` is an implied part of. */
  compound?: Compound;
  call?: 'call' | 'static-call' | 'super-call';
  reference?: { kind: 'bound-reference' | 'free-reference' | 'constructor-reference'; handle: MethodHandle };
  /** For NEW, its constructor call. */
  init?: Value;
  /** For an array literal, the store that completes it. */
  lastStore?: Insn;
  /** For LCMP and its like, the jump that tests the result. */
  jump?: JumpInsn;
  concatenation?: Concatenation;
}

export const valueOf = (insn: Insn, type: string, inputs: Value[] = []): Value => ({ insn, op: insn.op, type, inputs });
export const opaqueValue = (type: string): Value => ({ insn: undefined, op: -1, type, inputs: [] });

/** The constant that a value is, if it is one. */
export const literalOf = ({ insn }: Value): ConstantValue | undefined =>
  insn && insn.kind !== 'type' ? constantOf(insn) : undefined;

export interface Use {
  user: Value;
  input: number;
}

/** The values of a method while they are rewritten into source form. */
export class ValueGraph {
  private uses = new Map<Value, Use[]>();

  constructor(readonly values: Set<Value>) {}

  /** As they were when the current pass began. */
  usesOf(value: Value): readonly Use[] {
    return this.uses.get(value) ?? [];
  }

  /** Hides instructions that the compiler added and the source does not show. */
  hide(...values: Value[]): void {
    for (const value of values) this.values.delete(value);
  }

  add(...values: Value[]): void {
    for (const value of values) this.values.add(value);
  }

  pass(rewrite: (value: Value, graph: ValueGraph) => void): void {
    this.uses = new Map();
    for (const user of this.values) {
      user.inputs.forEach((value, input) => addTo(this.uses, value, { user, input }));
    }
    for (const value of [...this.values]) rewrite(value, this);
  }
}
