import { OBJECT_TYPE, typeOfClass } from '../../classfile/descriptor.js';
import type { Insn, Label } from '../../classfile/insn.js';
import * as make from '../../classfile/make.js';
import * as Op from '../../classfile/opcodes.js';
import { analyze, FlowError, type State, type States } from '../../jvm/dataflow.js';
import { commonSuperclass, stackType, TypeInterpreter, type FlowType } from '../../jvm/type-interpreter.js';
import type { TargetMethod } from '../injection/target-method.js';
import type { Local, Variable, VariablesBySlot } from './variables.js';

/** Types as a frame would hold them, except that an object has its class before its constructor has run. */
class VariableTypes extends TypeInterpreter {
  override parameter(type: string): FlowType {
    return stackType(type);
  }

  override operate(insn: Insn, operands: FlowType[], type: string, state: State<FlowType>): FlowType {
    return insn.kind === 'type' && insn.op === Op.NEW
      ? typeOfClass(insn.type)
      : super.operate(insn, operands, type, state);
  }
}

/**
 * Makes up a variable for each stretch over which a slot keeps its type. Like Mixin, it adds labels to the method,
 * which later shifts then count, and puts each one behind the node where the type changes.
 */
export function inferVariables(target: TargetMethod): VariablesBySlot {
  const { states, unknownClass } = inferTypes(target);
  const insns = target.insns.toArray();
  const variables: Variable[][] = [];
  const types: FlowType[] = [];
  const end = make.label();
  states.forEach((state, index) => {
    let start: Label | undefined;
    state?.locals.forEach((type, slot) => {
      if (type === types[slot]) return;
      types[slot] = type;
      start ??= labelAt(target, insns[index]!);
      const previous = (variables[slot] ??= []).at(-1);
      if (previous) previous.end = start;
      const local = type === 'top' ? previous?.local : localOf(type as string, slot, unknownClass);
      variables[slot].push({ local, start, end });
    });
  });
  if (variables.length > 0) target.insns.push(end);
  return variables;
}

function inferTypes({ owner, method, code, patch }: TargetMethod): { states: States<FlowType>; unknownClass?: string } {
  const { hierarchy } = patch.application.environment;
  const unknown: string[] = [];
  const commonClass = (a: string, b: string): string => commonSuperclass(hierarchy, a, b, (name) => unknown.push(name));
  try {
    const states = analyze(owner.name, method, code, new VariableTypes(owner.name, method, commonClass));
    return unknown[0] ? { states, unknownClass: unknown[0] } : { states };
  } catch (error) {
    // Mixin goes on without variables, and the verifier reports such code.
    if (error instanceof FlowError) return { states: [] };
    throw error;
  }
}

function labelAt(target: TargetMethod, insn: Insn): Label {
  if (insn.kind === 'label') return insn;
  const label = make.label();
  target.insns.insertAfter(insn, [label]);
  return label;
}

function localOf(type: string, slot: number, unknownClass: string | undefined): Local {
  const guessedFrom = type.endsWith(OBJECT_TYPE) ? unknownClass : undefined;
  return { name: `var${slot}`, desc: type === 'null' ? OBJECT_TYPE : type, guessedFrom };
}
