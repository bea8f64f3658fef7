import * as Op from '../../classfile/opcodes.js';
import { invalidInjector } from '../injection/fault.js';
import type { Match } from '../injection/match.js';
import { castResult, checkSignature, checkStatic } from '../injection/signature.js';
import { extrasKind } from './library.js';
import { describe, Operands, signatureOf } from './operands.js';

const WITH_RECEIVER = new Set([Op.INVOKEVIRTUAL, Op.INVOKESPECIAL, Op.INVOKEINTERFACE, Op.GETFIELD, Op.PUTFIELD]);

export const modifyReceiver = extrasKind('injector', { name: 'ModifyReceiver', create: () => ({ inject }) });

function inject(match: Match): void {
  const { handler, target, node } = match;
  if (!WITH_RECEIVER.has(node.original.op)) {
    throw invalidInjector(`matches ${describe(node.original)}, which has no receiver to modify`);
  }
  checkStatic(handler, target);
  const { parameters } = signatureOf(node.original, target.owner.name)!;
  const receiver = parameters[0]!;
  const fit = checkSignature(match, receiver, parameters);
  const operands = new Operands(target, node, signatureOf(node.current)!.parameters);
  match.insertBefore([
    ...operands.store(),
    ...operands.load(0, operands.first),
    ...handler.loadReceiver(),
    ...operands.loadOriginal(parameters.length),
    ...target.loadArguments(fit.captured),
    handler.call(),
    ...castResult(fit, receiver),
    ...operands.load(operands.first + 1),
  ]);
  match.touch('modifies-input');
}
