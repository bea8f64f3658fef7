import { classOfType, isReference, OBJECT_TYPE, returnOpcode } from '../../classfile/descriptor.js';
import type { Insn } from '../../classfile/insn.js';
import * as make from '../../classfile/make.js';
import * as Op from '../../classfile/opcodes.js';
import { load, pushInt, pushString } from '../../classfile/snippets.js';
import { CALLBACK_INFO, CALLBACK_INFO_RETURNABLE } from '../injection/names.js';
import type { TargetMethod } from '../injection/target-method.js';

export const callbackClassOf = ({ result }: TargetMethod): string =>
  result === 'V' ? CALLBACK_INFO : CALLBACK_INFO_RETURNABLE;

const erased = (type: string): string => (isReference(type) ? OBJECT_TYPE : type);

/** Pushes a new callback object, which holds the value in `resultSlot` if that is given. */
export function newCallbackInfo(target: TargetMethod, id: string, cancellable: boolean, resultSlot?: number): Insn[] {
  const type = callbackClassOf(target);
  const hasResult = resultSlot !== undefined;
  return [
    make.type(Op.NEW, type),
    make.simple(Op.DUP),
    pushString(id),
    pushInt(Number(cancellable)),
    ...(hasResult ? [load(target.result, resultSlot)] : []),
    make.call(Op.INVOKESPECIAL, type, '<init>', `(Ljava/lang/String;Z${hasResult ? erased(target.result) : ''})V`),
  ];
}

/** Returns from the target, with the value set if it has one, when the callback object in `slot` was cancelled. */
export function returnIfCancelled(target: TargetMethod, slot: number): Insn[] {
  const { result } = target;
  const ask = (name: string, type: string): Insn[] => [
    make.variable(Op.ALOAD, slot),
    make.call(Op.INVOKEVIRTUAL, callbackClassOf(target), name, `()${type}`),
  ];
  const value = isReference(result)
    ? [...ask('getReturnValue', erased(result)), make.type(Op.CHECKCAST, classOfType(result))]
    : ask(`getReturnValue${result}`, result);
  const proceed = make.label();
  return [
    ...ask('isCancelled', 'Z'),
    make.jump(Op.IFEQ, proceed),
    ...(result === 'V' ? [] : value),
    make.simple(returnOpcode(result)),
    proceed,
  ];
}
