import { classOfType, dimensionsOf, elementOf, javaMember, javaType, typeOfClass } from '../../classfile/descriptor.js';
import { isFieldRead, isStaticAccess, type FieldInsn } from '../../classfile/insn.js';
import * as make from '../../classfile/make.js';
import * as Op from '../../classfile/opcodes.js';
import { invalidInjector } from '../injection/fault.js';
import type { Match } from '../injection/match.js';
import { castResult, checkSignature } from '../injection/signature.js';
import { arraySearchOf, findArrayUse } from '../points/field.js';
import { receiverUnder, replaceWithHandler, swapReceiverIn } from './replace.js';

/** For an array field, the handler's return type chooses between the field and one of its elements. */
export function redirectField(match: Match, field: FieldInsn): void {
  const { result } = match.handler;
  if (dimensionsOf(result) > dimensionsOf(field.desc)) {
    throw invalidInjector(`returns ${javaType(result)}, but the field has the type ${javaType(field.desc)}`);
  }
  if (dimensionsOf(result) === 0 && dimensionsOf(field.desc) > 0) redirectElement(match, field);
  else redirectAccess(match, field);
}

function redirectAccess(match: Match, field: FieldInsn): void {
  const owner = isStaticAccess(field) ? [] : [typeOfClass(field.owner)];
  const [result, operands] = isFieldRead(field) ? [field.desc, owner] : ['V', [...owner, field.desc]];
  const fit = checkSignature(match, result, operands);
  // Mixin swaps a static field's new value even when it is a long or a double, which the verifier then rejects.
  const receiver = field.op === Op.PUTSTATIC ? swapReceiverIn(match) : receiverUnder(match, operands);
  replaceWithHandler(match, [...receiver, ...match.target.loadArguments(fit.captured)], castResult(fit, result));
}

function redirectElement(match: Match, field: FieldInsn): void {
  const { handler, target, points } = match;
  const name = javaMember(field.owner, field.name);
  if (!isFieldRead(field)) throw invalidInjector(`redirects an element of ${name} where the whole array is assigned`);
  const search = arraySearchOf(
    points.findLast(({ spec, shift }) => spec?.code === 'FIELD' && shift === undefined)?.spec,
  );
  const read = search.use === 'length' ? 'length' : 'get';
  const use = handler.result === 'V' ? 'set' : read;
  const access = findArrayUse(field, use, search.fuzz);
  const element = use === 'length' ? 'I' : elementOf(field.desc);
  const indices = Array<string>(dimensionsOf(field.desc) - (use === 'length' ? 1 : 0)).fill('I');
  const fit =
    use === 'set'
      ? checkSignature(match, 'V', [field.desc, ...indices, element])
      : checkSignature(match, element, [field.desc, ...indices]);
  if (!access) throw invalidInjector(`redirects an element of ${name}, but finds no such access after the field`);
  match.insertAfter(swapReceiverIn(match));
  // Mixin casts a coerced element even when it is a primitive.
  const cast = fit.coercedResult ? [make.type(Op.CHECKCAST, classOfType(element))] : [];
  replaceWithHandler(match, target.loadArguments(fit.captured), cast, access);
}
