import { classOfType, methodType, OBJECT_TYPE, simpleName, sizeOf } from '../../classfile/descriptor.js';
import { isStaticAccess, type Insn } from '../../classfile/insn.js';
import { analyzeJoins, FlowError, type Interpreter } from '../../jvm/dataflow.js';
import { invalidInjector } from '../injection/fault.js';
import type { Match } from '../injection/match.js';

// Code between a `new` and its `dup` makes a redirect take the object for unused. It discards what its handler gives,
// and a copy of `this` goes on in its place. The verifier catches that, except where an interface is wanted.

const STAND_IN = 'Lstand-in;';

/** Finds the types as which calls take the value that one instruction loads. */
class CallsWithValue implements Interpreter<string> {
  readonly takenAs = new Set<string>();
  readonly empty = 'V';
  readonly size = sizeOf;
  readonly parameter = (type: string): string => type;
  readonly caught = (): string => OBJECT_TYPE;
  readonly merge = (known: string): string => known;

  constructor(private readonly load: Insn) {}

  copy(insn: Insn, value: string): string {
    return insn === this.load ? STAND_IN : value;
  }

  operate(insn: Insn, operands: string[], type: string): string {
    if (insn.kind !== 'method') return type;
    const declared = [
      ...(isStaticAccess(insn) ? [] : [insn.owner]),
      ...methodType(insn.desc).parameters.map(classOfType),
    ];
    for (const [index, operand] of operands.entries()) if (operand === STAND_IN) this.takenAs.add(declared[index]!);
    return type;
  }
}

/** `load` puts `this` where the `new` was. */
export function checkDiscardedObject({ handler, target }: Match, load: Insn): void {
  const { owner, method, code } = target;
  const calls = new CallsWithValue(load);
  try {
    analyzeJoins(owner.name, method, code, calls);
  } catch (error) {
    // The verifier reports such code.
    if (error instanceof FlowError) return;
    throw error;
  }
  const { hierarchy } = handler.application.environment;
  const isLacking = (type: string): boolean =>
    hierarchy.isInterface(type) === true &&
    [owner.name, ...owner.interfaces].every((own) => hierarchy.isSubtype(own, type) === false);
  const wanted = [...calls.takenAs].find(isLacking);
  if (!wanted) return;
  const detail =
    'redirects a "new" into which another injector put code, so that Mixin discards its object and uses ' +
    `the ${simpleName(owner.name)} as a ${simpleName(wanted)}`;
  throw invalidInjector(detail, { fatal: true, isInPatchedCode: true, method: target.id });
}
