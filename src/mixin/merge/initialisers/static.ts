import * as Acc from '../../../classfile/access.js';
import { newCode } from '../../../classfile/create.js';
import type { Insn } from '../../../classfile/insn.js';
import * as make from '../../../classfile/make.js';
import { MethodNode, type Code } from '../../../classfile/model.js';
import * as Op from '../../../classfile/opcodes.js';
import type { Merge } from '../merge.js';

export const STATIC_INITIALISER = { name: '<clinit>', desc: '()V' };

/** Told when an instruction of a method is replaced, as injectors may have picked it already. */
type Follow = (method: MethodNode, old: Insn, replacement: Insn) => void;

/** Takes all instructions out of a body. */
function drain({ insns }: Code): readonly Insn[] {
  const all = insns.toArray();
  for (const insn of all) insns.remove(insn);
  return all;
}

/** Turns every return into a jump to one at the very end, and gives that one. */
function singleExit({ insns }: Code, replaced?: (old: Insn, replacement: Insn) => void): Insn {
  const end = Object.assign(make.label(), { origin: insns.last?.origin });
  if (insns.last?.op !== Op.RETURN) insns.push(make.simple(Op.RETURN));
  const exit = insns.last!;
  for (const insn of insns) {
    if (insn.op !== Op.RETURN || insn === exit) continue;
    const jump = Object.assign(make.jump(Op.GOTO, end), { origin: insn.origin });
    insns.replace(insn, [jump]);
    replaced?.(insn, jump);
  }
  insns.insertBefore(exit, [end]);
  return exit;
}

/** The target's static initialiser, to whose end those of the mixins are added. */
export class StaticInitialiser {
  private exit: Insn | undefined;

  constructor(
    private readonly merge: Merge,
    private readonly follow: Follow,
  ) {}

  append(addition: Code): void {
    const { method, code } = this.open();
    this.exit ??= singleExit(code, (old, jump) => this.follow(method, old, jump));
    addition.insns.remove(singleExit(addition));
    this.insert(code, this.exit, addition, drain(addition));
    code.tryCatches.push(...addition.tryCatches);
    code.localVariables.push(...addition.localVariables);
  }

  /** The older way: before the first return, and without the addition's returns or exception handlers. */
  appendLoosely(addition: MethodNode): void {
    const existing = this.merge.methods.get(STATIC_INITIALISER)?.code;
    if (!existing) return this.merge.methods.add(Object.assign(addition, { origin: undefined }));
    const exit = existing.insns.toArray().find(({ op }) => op === Op.RETURN);
    if (!exit || !addition.code) return;
    const insns = drain(addition.code).filter(({ kind, op }) => kind !== 'line' && op !== Op.RETURN);
    this.insert(existing, exit, addition.code, insns);
  }

  private insert(code: Code, anchor: Insn, addition: Code, insns: readonly Insn[]): void {
    code.insns.insertBefore(anchor, insns);
    code.maxLocals = Math.max(code.maxLocals, addition.maxLocals);
  }

  private open(): { method: MethodNode; code: Code } {
    const { methods } = this.merge;
    const { name, desc } = STATIC_INITIALISER;
    if (!methods.get(STATIC_INITIALISER)) methods.add(new MethodNode(Acc.STATIC, name, desc));
    const method = methods.get(STATIC_INITIALISER)!;
    return { method, code: (method.code ??= newCode()) };
  }
}
