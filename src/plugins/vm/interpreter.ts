import type { IincInsn, IndyInsn, LdcInsn } from '../../classfile/insn.js';
import * as Op from '../../classfile/opcodes.js';
import { CONDITIONS, OPERATIONS, type Operation } from './arithmetic.js';
import { constantValue, linkDynamic } from './dynamic.js';
import type { Frame } from './frame.js';
import { accessArray, accessField, invoke, useType } from './object-steps.js';
import type { Step } from './program.js';
import { known, nonNull, Opaque, stop, Thrown, type JThrowable, type Value } from './values.js';
import type { Vm } from './vm.js';

/** The types of typed instructions, in the order of their opcodes. */
const TYPES = 'IJFDA';
/** ACONST_NULL to DCONST_1. */
const CONSTANTS: readonly Value[] = [null, -1, 0, 1, 2, 3, 4, 5, 0n, 1n, 0, 1, 2, 0, 1];
const CONSTANT_TYPES = 'AIIIIIIIJJFFFDD';

/** Runs a frame to its end. A constructor's result is its object. */
export function interpret(vm: Vm, frame: Frame): Value {
  for (;;) {
    try {
      return run(vm, frame);
    } catch (error) {
      if (!(error instanceof Thrown)) throw error;
      const { exception } = error;
      const handler = frame.program.handlersAt(frame.index).find(({ type }) => !type || vm.isInstance(exception, type));
      if (!handler) throw error;
      frame.stack.splice(0, Infinity, exception);
      frame.index = handler.target;
    }
  }
}

function run(vm: Vm, frame: Frame): Value {
  const { steps } = frame.program;
  for (;;) {
    vm.budget.spend(1);
    const step = steps[frame.index]!;
    const { op } = step;
    if (op >= Op.IRETURN && op <= Op.ARETURN) return frame.pop(TYPES[op - Op.IRETURN]);
    if (op === Op.RETURN) return frame.method.name === '<init>' ? frame.locals[0]! : null;
    if ((op >= Op.IFEQ && op <= Op.LOOKUPSWITCH) || op === Op.IFNULL || op === Op.IFNONNULL) {
      frame.index = branch(frame, step);
    } else {
      execute(vm, frame, step);
      frame.index++;
    }
  }
}

/** The commonest instructions come first. Each later test relies on the opcodes that the earlier ones took. */
function execute(vm: Vm, frame: Frame, step: Step): void {
  const { op } = step;
  if (op >= Op.ILOAD && op <= Op.ALOAD) frame.push(frame.locals[step.operand]!, TYPES[op - Op.ILOAD]!);
  else if (op >= Op.INVOKEVIRTUAL && op <= Op.INVOKEINTERFACE) invoke(vm, frame, step);
  else if (op >= Op.ISTORE && op <= Op.ASTORE) frame.locals[step.operand] = frame.pop(TYPES[op - Op.ISTORE]);
  else if (op >= Op.GETSTATIC && op <= Op.PUTFIELD) accessField(vm, frame, step);
  else if (op <= Op.LDC) pushConstant(vm, frame, step);
  else if (op <= Op.SASTORE) accessArray(vm, frame, op);
  else if (op <= Op.SWAP) shuffle(frame.stack, op);
  else if (op === Op.IINC) increment(frame.locals, step.insn as IincInsn);
  else if (op <= Op.DCMPG) compute(frame, OPERATIONS[op]!);
  else if (op === Op.INVOKEDYNAMIC) {
    step.linked ??= linkDynamic(vm, step.insn as IndyInsn);
    frame.push(step.linked(frame.popArguments(step.parameters, 0)), step.result);
  } else if (op === Op.ATHROW) throw new Thrown(nonNull(known(frame.pop())) as JThrowable);
  else if (op === Op.MONITORENTER || op === Op.MONITOREXIT) frame.pop();
  else useType(vm, frame, step);
}

function pushConstant(vm: Vm, frame: Frame, { op, operand, insn }: Step): void {
  if (op === Op.LDC) {
    const { constant } = insn as LdcInsn;
    frame.push(constantValue(vm, constant), constant.type === 'long' || constant.type === 'double' ? 'J' : 'I');
  } else if (op >= Op.BIPUSH) frame.stack.push(operand);
  else if (op !== Op.NOP) frame.push(CONSTANTS[op - 1]!, CONSTANT_TYPES[op - 1]!);
}

function increment(locals: Value[], { slot, by }: IincInsn): void {
  const value = locals[slot];
  if (typeof value === 'number') locals[slot] = (value + by) | 0;
}

function compute(frame: Frame, operation: Operation): void {
  const right = operation.right ? frame.pop(operation.right) : 0;
  const left = frame.pop(operation.left);
  if (left instanceof Opaque) frame.push(left, operation.result);
  else if (right instanceof Opaque) frame.push(right, operation.result);
  else frame.push(operation.compute(left as never, right as never), operation.result);
}

function shuffle(stack: Value[], op: number): void {
  if (op === Op.DUP) stack.push(stack[stack.length - 1]!);
  else if (op <= Op.POP2) stack.length -= op - Op.POP + 1;
  else if (op === Op.SWAP) stack.push(...stack.splice(-2).reverse());
  else {
    // The six DUP opcodes: one or two slots are copied, to below none, one or two more.
    const copied = op < Op.DUP2 ? 1 : 2;
    const skipped = (op - Op.DUP) % 3;
    stack.splice(-copied - skipped, 0, ...stack.slice(-copied));
  }
}

/** The index of the next step. */
function branch(frame: Frame, { op, operand, cases }: Step): number {
  if (op === Op.GOTO) return operand;
  if (op === Op.JSR || op === Op.RET) stop('it uses a subroutine instruction');
  const top = known(frame.pop());
  if (cases) return cases.get(top as number) ?? operand;
  let taken: boolean;
  if (op <= Op.IFLE) taken = CONDITIONS[op - Op.IFEQ]!(top as number, 0);
  else if (op <= Op.IF_ICMPLE) taken = CONDITIONS[op - Op.IF_ICMPEQ]!(known(frame.pop()) as number, top as number);
  else if (op <= Op.IF_ACMPNE) taken = (known(frame.pop()) === top) === (op === Op.IF_ACMPEQ);
  else taken = (top === null) === (op === Op.IFNULL);
  return taken ? operand : frame.index + 1;
}
