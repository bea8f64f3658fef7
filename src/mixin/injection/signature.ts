import { classOfType, isReference, javaMember, javaType } from '../../classfile/descriptor.js';
import { isFieldRead, type Insn } from '../../classfile/insn.js';
import * as make from '../../classfile/make.js';
import * as Op from '../../classfile/opcodes.js';
import { canCoerce, isCoerced, RESULT } from './coercion.js';
import { invalidInjector } from './fault.js';
import type { Handler } from './handler.js';
import type { Match } from './match.js';
import type { TargetMethod } from './target-method.js';

export const javaList = (types: readonly string[]): string => `(${types.map(javaType).join(', ')})`;

/** How a handler's signature fits what its injector supplies. */
export interface Fit {
  /** How many of the target's own arguments the handler takes after the injector's. */
  captured: number;
  /** Whether the handler returns another type than expected, under `@Coerce`. */
  coercedResult: boolean;
}

/** Whether a parameter, or the `RESULT`, can stand for a value of this type. */
export function fits(handler: Handler, index: number, actual: string, allowCoercion = true): boolean {
  const declared = index === RESULT ? handler.result : handler.parameters[index];
  if (declared === undefined) return false;
  if (declared === actual) return true;
  return allowCoercion && isCoerced(handler, index) && canCoerce(handler.application, declared, actual);
}

/** Requires the handler to return `result` and to take `supplied`, then any prefix of the target's arguments. */
export function checkSignature(
  { handler, target, node }: Match,
  result: string,
  supplied: readonly string[],
  { allowCoercion } = { allowCoercion: true },
): Fit {
  const { parameters } = handler;
  if (!fits(handler, RESULT, result, allowCoercion)) {
    throw invalidInjector(
      `returns ${javaType(handler.result)}, but must return ${javaType(result)}${forOperation(node.original)}`,
    );
  }
  const captured = parameters.length - supplied.length;
  const expected = [...supplied, ...target.parameters.slice(0, Math.max(0, captured))];
  const allFit = expected.every((type, index) => fits(handler, index, type, allowCoercion || index >= supplied.length));
  if (expected.length !== parameters.length || !allFit) {
    const extras = captured > 0 && target.parameters.length > 0;
    const rest = extras ? `, which only the method's own ${javaList(target.parameters)} may follow` : '';
    throw invalidInjector(
      `takes ${javaList(parameters)}, but must take ${javaList(supplied)}${forOperation(node.original)}${rest}`,
    );
  }
  return { captured, coercedResult: handler.result !== result };
}

function forOperation(insn: Insn): string {
  if (insn.kind === 'method') return ` for the call to ${javaMember(insn.owner, insn.name, insn.desc)}`;
  if (insn.kind !== 'field') return '';
  return ` for the ${isFieldRead(insn) ? 'read' : 'write'} of ${javaMember(insn.owner, insn.name)}`;
}

/** Casts a coerced result back to the type that the code expects. */
export function castResult(fit: Fit, type: string): Insn[] {
  return fit.coercedResult && isReference(type) ? [make.type(Op.CHECKCAST, classOfType(type))] : [];
}

/** A static method has no `this` to call an instance handler on. */
export function checkStatic(handler: Handler, target: TargetMethod): void {
  if (target.isStatic && !handler.isStatic) throw invalidInjector(`must be static, because ${target.title} is`);
}

/** For injectors that also refuse a static handler on an instance method. */
export function checkSameStatic(handler: Handler, target: TargetMethod): void {
  checkStatic(handler, target);
  if (handler.isStatic && !target.isStatic) throw invalidInjector(`must not be static, because ${target.title} is not`);
}

/** As `checkStatic`, but older builds also refuse a static handler for an instance method. */
export function checkModifiers(handler: Handler, target: TargetMethod): void {
  (target.patch.dialect.allowsStaticHandlers ? checkStatic : checkSameStatic)(handler, target);
}

/** As `checkModifiers`, but where a constructor has no `this` yet the handler must be static. */
export function checkReceiver({ handler, target, node }: Match): void {
  const delegate = target.delegateCall();
  const isEarly = delegate && target.insns.indexOf(node.current) <= target.insns.indexOf(delegate);
  if (!isEarly) return checkModifiers(handler, target);
  const call = delegate.owner === target.owner.name ? 'this' : 'super';
  if (!handler.isStatic) {
    throw invalidInjector(`must be static, because it runs before ${target.title} calls ${call}(...)`);
  }
}
