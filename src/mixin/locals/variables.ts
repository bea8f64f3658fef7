import type { Insn, Label } from '../../classfile/insn.js';
import { Mark } from '../injection/marks.js';
import type { TargetMethod } from '../injection/target-method.js';
import { inferVariables } from './inferred.js';

export interface Local {
  name: string;
  desc: string;
  /** Set where the type rests on this class, which is not at hand. */
  guessedFrom?: string | undefined;
}

/** A stretch of code over which a slot holds one variable. An inferred slot that was never set has no `local`. */
export interface Variable {
  local: Local | undefined;
  start: Label;
  end: Label;
}

export type VariablesBySlot = (Variable[] | undefined)[];

const INFERRED = new Mark<VariablesBySlot>();

/** Says which variable a slot holds, from the method's table where it has one and from inferred types otherwise. */
export class VariableTable {
  private readonly declared: VariablesBySlot = [];

  constructor(private readonly target: TargetMethod) {
    for (const { name, desc, start, end, slot } of target.code.localVariables) {
      (this.declared[slot] ??= []).push({ local: { name, desc }, start, end });
    }
  }

  /** Where no variable is in scope, Mixin takes the last one that the slot ever holds. */
  at(insn: Insn, slot: number): Local | undefined {
    // Like Mixin, this takes the position first, so the labels that inferring adds make it too early that once.
    const position = this.target.insns.indexOf(insn);
    const hasTable = this.declared.length > 0;
    const listed = hasTable ? this.declared[slot] : this.inferred(slot);
    const inScope =
      this.inScope(listed, position) ?? (hasTable ? this.inScope(this.inferred(slot), position) : undefined);
    return (inScope ?? listed?.at(-1))?.local;
  }

  private inferred(slot: number): Variable[] | undefined {
    return this.target.ensure(INFERRED, () => inferVariables(this.target))[slot];
  }

  private inScope(variables: readonly Variable[] | undefined, position: number): Variable | undefined {
    const { insns } = this.target;
    return variables?.findLast(({ start, end }) => insns.indexOf(start) <= position && position < insns.indexOf(end));
  }
}
