import { methodType, PRIMITIVES, sizeOf, typeOfClass } from '../../classfile/descriptor.js';
import { isLoad, type Insn, type VarInsn } from '../../classfile/insn.js';
import type { TryCatch } from '../../classfile/model.js';
import * as Op from '../../classfile/opcodes.js';
import { analyzeJoins, FlowError, type Interpreter } from '../../jvm/dataflow.js';
import type { Hierarchy } from '../../jvm/hierarchy.js';
import { invalidInjector } from '../injection/fault.js';
import { Mark } from '../injection/marks.js';
import type { TargetMethod } from '../injection/target-method.js';
import { increment, zeroComparison } from './compound.js';
import { dynamicConcatenation } from './dynamic-concatenation.js';
import * as form from './source-forms.js';
import { commonType, NO_TYPE, sourceType, UNBOXED } from './value-types.js';
import { opaqueValue, ValueGraph, valueOf, type Value } from './value.js';

const VALUES = new Mark<readonly Value[]>();

/** Everything in a method that an expression can match. */
export function valuesIn(target: TargetMethod): readonly Value[] {
  return target.ensure(VALUES, () => {
    const { owner, isStatic } = target;
    const graph = new ValueGraph(new Set(traceOperands(target)));
    graph.pass(form.arrayLiteral);
    graph.pass(increment);
    graph.pass(zeroComparison);
    graph.pass(dynamicConcatenation);
    graph.pass(form.instantiation);
    graph.pass(form.builderConcatenation);
    graph.pass((value) => form.call(value, graph, owner.name, isStatic));
    graph.pass((value) => form.methodReference(value, graph, owner.name));
    graph.pass(form.sharedValue);
    return [...graph.values];
  });
}

/** A value for each instruction that can run, in the method's order. */
function traceOperands(target: TargetMethod): Value[] {
  const tracer = new OperandTracer(target, target.patch.application.environment.hierarchy);
  try {
    analyzeJoins(target.owner.name, target.method, target.code, tracer);
  } catch (error) {
    if (!(error instanceof FlowError)) throw error;
    // Boxing is seen through, so a new Long or Double counts as two slots.
    const cause = tracer.sawWideBoxing ? 'the method boxes or unboxes a long or double' : error.message;
    throw invalidInjector(`uses @Expression on ${target.title}, which MixinExtras cannot analyse: ${cause}`);
  }
  return target.insns.toArray().flatMap((insn) => tracer.values.get(insn) ?? []);
}

const caughtType = ({ type }: TryCatch): string => typeOfClass(type ?? 'java/lang/Throwable');

/** Boxing and unboxing are not in the source. */
function isBoxing(insn: Insn): boolean {
  const type = insn.kind === 'method' && UNBOXED.get(typeOfClass(insn.owner));
  if (!type) return false;
  const { name, desc } = insn;
  return name === 'valueOf'
    ? methodType(desc).parameters.join() === type
    : name === `${PRIMITIVES[type]!.keyword}Value`;
}

/** Follows values over the stack. Each load of a variable is a value of its own, so locals only keep a size. */
class OperandTracer implements Interpreter<Value> {
  readonly values = new Map<Insn, Value>();
  readonly empty = opaqueValue(NO_TYPE);
  sawWideBoxing = false;
  private inferred: ReadonlyMap<Insn, string> | undefined;

  constructor(
    private readonly target: TargetMethod,
    private readonly hierarchy: Hierarchy,
  ) {}

  size({ type }: Value): number {
    return sizeOf(type);
  }

  parameter(): Value {
    return this.empty;
  }

  caught(block: TryCatch): Value {
    return opaqueValue(caughtType(block));
  }

  operate(insn: Insn, operands: Value[], type: string): Value {
    if (isBoxing(insn)) {
      this.sawWideBoxing ||= sizeOf(type) !== this.size(operands[0]!);
      return operands[0]!;
    }
    if (insn.kind === 'iinc') return this.consume(insn, []);
    if (type === 'V' && operands.length === 0 && insn.kind !== 'method') return this.empty;
    const value = this.record(insn, operands);
    value.type = sourceType(insn, type, value.inputs[0]?.type);
    return value;
  }

  copy(insn: Insn, value: Value): Value {
    if (insn.kind !== 'var') return value;
    if (insn.op <= Op.ALOAD) return Object.assign(this.record(insn, []), { type: this.variableType(insn) });
    if (insn.op === Op.ASTORE && insn.slot + this.size(value) > this.target.code.maxLocals) {
      throw new FlowError(insn, 'it stores a long or double in the last slot');
    }
    return this.consume(insn, [value]);
  }

  merge(known: Value, incoming: Value): Value {
    if (known === incoming) return known;
    const type = commonType(known.type, incoming.type, this.hierarchy);
    return !known.insn && known.type === type ? known : opaqueValue(type);
  }

  private consume(insn: Insn, operands: Value[]): Value {
    this.record(insn, operands);
    return this.empty;
  }

  private record(insn: Insn, operands: Value[]): Value {
    let value = this.values.get(insn);
    if (value) value.inputs = value.inputs.map((known, index) => this.merge(known, operands[index]!));
    else this.values.set(insn, (value = valueOf(insn, 'V', operands)));
    return value;
  }

  private variableType(load: VarInsn): string {
    const { code, owner, method } = this.target;
    const declared = code.localVariables.findLast(
      ({ slot, start, end }) => slot === load.slot && start.index <= load.index && load.index < end.index,
    );
    if (declared) return declared.desc;
    if (!this.inferred) {
      const inference = new LoadTypes(this.hierarchy);
      analyzeJoins(owner.name, method, code, inference);
      this.inferred = inference.loads;
    }
    return this.inferred.get(load)!;
  }
}

/** Infers the types of variables that no variable table declares. */
class LoadTypes implements Interpreter<string> {
  readonly loads = new Map<Insn, string>();
  readonly empty = NO_TYPE;
  readonly size = sizeOf;
  readonly caught = caughtType;

  constructor(private readonly hierarchy: Hierarchy) {}

  parameter(type: string): string {
    return type;
  }

  operate(insn: Insn, operands: string[], type: string): string {
    return sourceType(insn, type, operands[0]);
  }

  copy(insn: Insn, type: string): string {
    if (isLoad(insn)) this.loads.set(insn, type);
    return type;
  }

  merge(known: string, incoming: string): string {
    // A slot that holds unrelated things on two paths is dead, and must stay so for the walk to settle.
    if (known === 'V' || incoming === 'V') return 'V';
    const type = commonType(known, incoming, this.hierarchy);
    return type === NO_TYPE ? 'V' : type;
  }
}
