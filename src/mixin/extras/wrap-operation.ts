import { annotationsOf } from '../../classfile/annotations.js';
import type { Insn } from '../../classfile/insn.js';
import { subjectOf, type Signature, type Subject } from '../expressions/capture.js';
import { invalidInjector } from '../injection/fault.js';
import type { Handler } from '../injection/handler.js';
import type { Match } from '../injection/match.js';
import { castResult, checkSignature, checkStatic } from '../injection/signature.js';
import { REDIRECT_TAIL } from '../injectors/claims.js';
import { pointsAt } from '../points/at.js';
import { constantPoint } from '../points/constant.js';
import type { Point } from '../points/point.js';
import { extrasKind, operationType, Stage } from './library.js';
import { noteCreation, Operands, settleType, signatureOf } from './operands.js';
import { newOperation } from './operation.js';
import { moveOut, originalSignature, wrappedBy } from './wrapped.js';

export const wrapOperation = extrasKind('injector/wrapoperation', {
  name: 'WrapOperation',
  lateStage: Stage.OPERATIONS,
  points,
  create: () => ({ claim: noteCreation, inject }),
});

function checkAnnotation({ annotation: { values } }: Handler): void {
  if (values.has('at') !== values.has('constant')) return;
  throw invalidInjector(`must give one of "at" and "constant", and gives ${values.has('at') ? 'both' : 'neither'}`, {
    fatal: true,
  });
}

function points(handler: Handler): Point[] {
  checkAnnotation(handler);
  const constants = annotationsOf(handler.annotation, 'constant');
  return [...pointsAt(handler), ...constants.map((constant) => constantPoint(constant, handler))];
}

/** Both operands of a comparison get the type of the handler's first parameter. */
function settledSignature({ handler, target }: Match, subject: Subject): Signature {
  const { parameters, result } = originalSignature(subject, target);
  return {
    parameters: parameters.map((type, index) => settleType(type, handler.parameters[subject.comparison ? 0 : index])),
    result: settleType(result, handler.result),
  };
}

function inject(match: Match): void {
  const { handler, target } = match;
  const subject = subjectOf(match);
  const { node } = subject;
  checkStatic(handler, target);
  const { parameters, result } = settledSignature(match, subject);
  const fit = checkSignature(match, result, [...parameters, operationType(handler)]);
  const wrapped = wrappedBy(subject, target);

  // What an earlier handler takes beyond the original operands is bound to the operation.
  const operands = new Operands(target, node, node.replaced ? signatureOf(node.current)!.parameters : parameters);
  const isBound = (_: unknown, index: number): boolean =>
    index < operands.first || index >= operands.first + parameters.length;
  const call = handler.call();
  const cast = castResult(fit, result);
  moveOut(wrapped, node, target, handler.sign([call, ...cast]));
  let after: Insn[] = [];
  const operation = newOperation(handler, {
    parameters,
    result,
    bound: operands.types.filter(isBound),
    moved: [wrapped.insn, ...wrapped.companions],
    body(argument, bound) {
      const loads = bound.toSpliced(operands.first, 0, ...parameters.flatMap((_, index) => argument(index)));
      const rebuilt = wrapped.rebuild(loads, () => argument(0));
      after = rebuilt.after;
      return rebuilt.body;
    },
  });
  match.insertBefore(
    [
      ...operands.store(),
      ...handler.loadReceiver(),
      ...operands.loadOriginal(parameters.length),
      ...operands.load().filter(isBound),
      operation,
      ...target.loadArguments(fit.captured),
    ],
    call,
  );
  match.insertAfter(after, cast[0] ?? call);
  node.set(REDIRECT_TAIL, cast);
  match.touch('wraps');
}
