import type { Insn, JumpInsn, Label } from '../../classfile/insn.js';
import * as make from '../../classfile/make.js';
import * as Op from '../../classfile/opcodes.js';
import { pushInt } from '../../classfile/snippets.js';
import type { Comparison } from '../expressions/comparison.js';
import { invalidInjector } from '../injection/fault.js';
import type { TrackedNode } from '../injection/tracked-node.js';

// A comparison is a jump in bytecode, and a boolean to a handler.

export function jumpOf(comparison: Comparison, node: TrackedNode): JumpInsn {
  const jump = comparison.jump ?? node.current;
  if (jump.kind === 'jump') return jump;
  throw invalidInjector('has a comparison in its expression, and MixinExtras takes a string concatenation for one', {
    fatal: true,
  });
}

/** Leads a jump into the code returned, which must follow it, and which pushes whether the comparison holds. */
export function branchToBoolean(jump: JumpInsn, { jumpsIfTrue }: Comparison): Insn[] {
  const done = make.label();
  jump.target = make.label();
  return [pushInt(Number(!jumpsIfTrue)), make.jump(Op.GOTO, done), jump.target, pushInt(Number(jumpsIfTrue)), done];
}

export const booleanToBranch = (destination: Label, { jumpsIfTrue }: Comparison): JumpInsn =>
  make.jump(jumpsIfTrue ? Op.IFNE : Op.IFEQ, destination);
