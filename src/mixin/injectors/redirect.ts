import { methodType, typeOfClass } from '../../classfile/descriptor.js';
import type { MethodInsn } from '../../classfile/insn.js';
import * as Op from '../../classfile/opcodes.js';
import { invalidInjector } from '../injection/fault.js';
import { REDIRECT_ORDER } from '../injection/kind.js';
import type { Match } from '../injection/match.js';
import { castResult, checkReceiver, checkSignature, checkStatic } from '../injection/signature.js';
import { ARGUMENT_WINDOW } from '../injection/tracked-node.js';
import { builtIn } from './built-in.js';
import { claim, holdsClaim } from './claims.js';
import { redirectField } from './redirect-field.js';
import { redirectInstanceOf } from './redirect-instanceof.js';
import { checkFactoryUsed, redirectNew } from './redirect-new.js';
import { receiverUnder, replaceWithHandler } from './replace.js';

export const redirect = builtIn({
  name: 'Redirect',
  prefix: 'redirect',
  order: REDIRECT_ORDER,
  create: () => ({ claim, inject, postInject: checkFactoryUsed }),
});

function inject(match: Match): void {
  if (!holdsClaim(match)) return;
  const insn = match.node.current;
  if (insn.kind === 'method' || insn.kind === 'field') {
    checkReceiver(match);
    return insn.kind === 'method' ? redirectCall(match, insn) : redirectField(match, insn);
  }
  if (insn.kind !== 'type' || (insn.op !== Op.NEW && insn.op !== Op.INSTANCEOF)) {
    throw invalidInjector('points at something other than a call, a field, a new or an instanceof');
  }
  checkStatic(match.handler, match.target);
  return insn.op === Op.NEW ? redirectNew(match, insn) : redirectInstanceOf(match, insn);
}

function redirectCall(match: Match, call: MethodInsn): void {
  const { target, node } = match;
  const { parameters, result } = methodType(call.desc);
  const receiver = call.op === Op.INVOKESTATIC ? [] : [typeOfClass(call.owner)];
  const operands = [...receiver, ...parameters];
  const fit = checkSignature(match, result, operands);
  const before = [...receiverUnder(match, operands), ...target.loadArguments(fit.captured)];
  replaceWithHandler(match, before, castResult(fit, result));
  if (target.patch.dialect.seesThroughRedirects) {
    node.set(ARGUMENT_WINDOW, { start: receiver.length, length: parameters.length });
  }
}
