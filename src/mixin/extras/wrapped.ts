import { javaType, methodType, typeOfClass } from '../../classfile/descriptor.js';
import { isConstructorCall, type Insn, type JumpInsn } from '../../classfile/insn.js';
import * as make from '../../classfile/make.js';
import * as Op from '../../classfile/opcodes.js';
import { pushInt } from '../../classfile/snippets.js';
import type { Signature, Subject } from '../expressions/capture.js';
import type { Comparison } from '../expressions/comparison.js';
import { invalidInjector } from '../injection/fault.js';
import { Mark } from '../injection/marks.js';
import type { TargetMethod } from '../injection/target-method.js';
import type { TrackedNode } from '../injection/tracked-node.js';
import type { Party } from '../outcome.js';
import { booleanToBranch, branchToBoolean, jumpOf } from './branches.js';
import { CREATION, signatureOf, tailOf } from './operands.js';

/** The code that a `@WrapOperation` moves out of its method. */
interface Wrapped {
  /** The instruction whose place the handler's call takes. */
  insn: Insn;
  /** The other instructions of the method that go with it. */
  companions: Insn[];
  /** Once they are out of the method: the code to run, and what must follow the handler in their place. */
  rebuild(loadOperands: Insn[], loadFirst: () => Insn[]): { body: Insn[]; after: Insn[] };
}

/** The jump on the result of the handler that wraps a comparison. */
const BRANCH = new Mark<JumpInsn>();

/** Set on a `new` that Mixin still takes for a handler's call which has left the method. */
const STALE = new Mark<true>();

/** What the handler sees of the subject, whoever has replaced it since. */
export function originalSignature({ node, operation }: Subject, target: TargetMethod): Signature {
  const { original } = node;
  if (isConstructorCall(original)) {
    throw invalidInjector('wraps a constructor call, which needs the injection point NEW');
  }
  const init = node.get(CREATION)?.init;
  if (init) return { parameters: methodType(init.desc).parameters, result: typeOfClass(init.owner) };
  const signature = operation ?? signatureOf(original, target.owner.name);
  if (signature) return signature;
  throw invalidInjector('matches an instruction that is not an operation to wrap', { fatal: node.replaced });
}

export function wrappedBy({ node, comparison }: Subject, target: TargetMethod): Wrapped {
  if (comparison) return node.get(BRANCH) ? wrappedAgain(node, comparison) : comparisonItself(node, comparison);
  const insn = node.current;
  if (insn.op === Op.NEW) return creation(node, target);
  checkNotStale(node, target);
  const companions = tailOf(node);
  checkMovable(insn, companions);
  // A redirect that answers an instanceof with a class leaves the object below its call, to test it afterwards.
  const testsClass = node.original.op === Op.INSTANCEOF && node.replaced && signatureOf(insn)?.result !== 'Z';
  return {
    insn,
    companions,
    rebuild: (operands, loadFirst) => ({
      body: [...(testsClass ? loadFirst() : []), ...operands, insn, ...companions],
      after: testsClass ? [make.simple(Op.SWAP), make.simple(Op.POP)] : [],
    }),
  };
}

/**
 * Once a `new` is replaced, its node and that of its constructor call stand for one instruction. When that is wrapped,
 * Mixin updates only the older node. A further wrapper then edits around code that is gone, which empties the method.
 */
function checkNotStale(node: TrackedNode, target: TargetMethod): void {
  if (node.get(STALE)) {
    const detail =
      'wraps a "new" that two other handlers have replaced and whose constructor call a third has matched, ' +
      'which MixinExtras cannot combine';
    throw invalidInjector(detail, { fatal: true, isInPatchedCode: true });
  }
  const init = node.get(CREATION)?.init;
  if (init && target.wasMatchedBefore(init, node.original)) node.set(STALE, true);
}

/** Throws where MixinExtras itself fails, which no config forgives. */
function checkMovable(insn: Insn, [cast]: readonly Insn[]): void {
  const fail = (detail: string, causes: Party[] = []): never => {
    throw invalidInjector(detail, { fatal: true, causes });
  };
  if (insn.kind === 'jump') fail('wraps a branch, which needs an expression that compares');
  if (insn.kind === 'type' && insn.op === Op.INSTANCEOF && /\/.*;$/.test(insn.type)) {
    fail(`wraps "instanceof ${javaType(insn.type)}", after which MixinExtras names a method that Java refuses`);
  }
  if (cast?.op === Op.CHECKCAST && insn.next !== cast) {
    const causes = [insn.origin, insn.next!.origin] as Party[];
    fail('wraps a call that has both a @Coerce redirect and a condition, which MixinExtras cannot combine', causes);
  }
}

/** Takes the wrapped code out of its method. The first of `replacement` then stands for it. */
export function moveOut(wrapped: Wrapped, node: TrackedNode, target: TargetMethod, replacement: Insn[]): void {
  target.insns.replace(wrapped.insn, replacement);
  for (const insn of wrapped.companions) target.insns.remove(insn);
  // A `new` has two nodes. Sugar is kept on that of the call.
  for (const follower of [target.track(wrapped.insn), node]) target.follow(follower, replacement[0]);
}

/** As in MixinExtras, null stands in for an object that is kept: a `dup` that was overlooked may still copy it. */
function creation(node: TrackedNode, target: TargetMethod): Wrapped {
  const { init, dup } = node.get(CREATION)!;
  const allocation = node.current;
  return {
    insn: init,
    companions: [allocation],
    rebuild(operands) {
      if (dup) target.insns.insertBefore(dup, [make.simple(Op.ACONST_NULL)]);
      const after = dup ? [Op.DUP_X2, Op.POP, Op.POP, Op.POP] : [Op.POP];
      return { body: [allocation, make.simple(Op.DUP), ...operands, init], after: after.map((op) => make.simple(op)) };
    },
  };
}

function comparisonItself(node: TrackedNode, comparison: Comparison): Wrapped {
  const insn = node.current;
  const jump = jumpOf(comparison, node);
  const companions = jump === insn ? [] : [jump];
  return {
    insn,
    companions,
    rebuild(operands) {
      const branch = booleanToBranch(jump.target, comparison);
      node.set(BRANCH, branch);
      return { body: [...operands, insn, ...companions, ...branchToBoolean(jump, comparison)], after: [branch] };
    },
  };
}

/** The inner handler may have written the comparison the other way round. */
function wrappedAgain(node: TrackedNode, comparison: Comparison): Wrapped {
  const insn = node.current;
  const inner = node.get(BRANCH)!;
  return {
    insn,
    companions: [inner],
    rebuild(operands) {
      const branch = booleanToBranch(inner.target, comparison);
      node.set(BRANCH, branch);
      const negation = branch.op === inner.op ? [] : [pushInt(1), make.simple(Op.IXOR)];
      return { body: [...operands, insn, ...negation], after: [branch] };
    },
  };
}
