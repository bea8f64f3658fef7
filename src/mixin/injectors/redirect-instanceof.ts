import { javaType, OBJECT_TYPE, typeOfClass } from '../../classfile/descriptor.js';
import type { Insn, TypeInsn } from '../../classfile/insn.js';
import * as make from '../../classfile/make.js';
import * as Op from '../../classfile/opcodes.js';
import { invalidInjector } from '../injection/fault.js';
import type { Match } from '../injection/match.js';
import { checkSignature } from '../injection/signature.js';
import { replaceWithHandler, requireResult, swapReceiverIn } from './replace.js';

const CLASS = 'java/lang/Class';

/** The handler gives the answer, or another class to test for. */
export function redirectInstanceOf(match: Match, test: TypeInsn): void {
  const { result } = match.handler;
  const givesClass = result === typeOfClass(CLASS);
  if (!givesClass && result !== 'Z') {
    throw invalidInjector(`returns ${javaType(result)}, but must return boolean or Class for an instanceof`);
  }
  const fit = checkSignature(match, result, [OBJECT_TYPE, typeOfClass(CLASS)], { allowCoercion: false });
  const before = [
    ...(givesClass ? [make.simple(Op.DUP)] : []),
    ...swapReceiverIn(match),
    make.ldc({ type: 'class', value: test.type }),
    ...match.target.loadArguments(fit.captured),
  ];
  const tail = givesClass ? [...requireResult(match, 'instanceof handler', 'class type'), ...isInstance()] : [];
  replaceWithHandler(match, before, tail);
}

/** Takes an object and a class. */
function isInstance(): Insn[] {
  return [make.simple(Op.SWAP), make.call(Op.INVOKEVIRTUAL, CLASS, 'isInstance', `(${OBJECT_TYPE})Z`)];
}
