import { STRING_TYPE, typeOfClass } from '../../classfile/descriptor.js';
import type { Insn } from '../../classfile/insn.js';
import * as make from '../../classfile/make.js';
import * as Op from '../../classfile/opcodes.js';
import { subjectOf, type Subject } from '../expressions/capture.js';
import { STRING_BUILDER } from '../expressions/source-forms.js';
import { invalidInjector } from '../injection/fault.js';
import type { Match } from '../injection/match.js';
import { castResult, checkSignature, checkStatic } from '../injection/signature.js';
import { receiverUnder } from '../injectors/replace.js';
import { constantOf, typeOfConstant } from '../points/constant-value.js';
import { booleanToBranch, branchToBoolean, jumpOf } from './branches.js';
import { extrasKind, HOME_PACKAGE, Stage } from './library.js';
import { CREATION, describe, noteCreation, settleType, signatureOf, tailOf } from './operands.js';

export const modifyExpressionValue = extrasKind('injector', {
  name: 'ModifyExpressionValue',
  lateStage: Stage.VALUES,
  create: () => ({ claim: noteCreation, inject }),
});

function inject(match: Match): void {
  const { handler, target } = match;
  const subject = subjectOf(match);
  const found = valueTypeOf(subject);
  checkStatic(handler, target);
  const type = settleType(found, handler.result);
  const fit = checkSignature(match, type, [type]);
  const modify = [
    ...receiverUnder(match, [type]),
    ...target.loadArguments(fit.captured),
    handler.call(),
    ...castResult(fit, type),
  ];
  // Each goes right behind the value, so the last to apply is the first to run.
  const { node, comparison, isUnfinishedText, lastStore } = subject;
  if (comparison) {
    const jump = jumpOf(comparison, node);
    const branch = booleanToBranch(jump.target, comparison);
    match.insertAfter([...branchToBoolean(jump, comparison), ...modify, branch], jump);
  } else if (node.current.op === Op.NEW) modifyCreated(match, modify);
  else match.insertAfter(isUnfinishedText ? onText(modify) : modify, lastStore ?? tailOf(node).at(-1) ?? node.current);
  match.touch('modifies-result');
}

function valueTypeOf({ node: { original }, valueType, isUnfinishedText }: Subject): string {
  const type = isUnfinishedText ? STRING_TYPE : (valueType ?? producedBy(original));
  if (type === 'V') throw invalidInjector(`modifies the value of ${describe(original)}, which has none`);
  if (!type) throw invalidInjector('matches an instruction that gives no value to modify');
  return type;
}

function producedBy(insn: Insn): string | undefined {
  if (insn.kind === 'type' && (insn.op === Op.NEW || insn.op === Op.CHECKCAST)) return typeOfClass(insn.type);
  const constant = constantOf(insn);
  // Mixin has no type for null.
  return signatureOf(insn)?.result ?? (constant && constant.type !== 'null' ? typeOfConstant(constant) : undefined);
}

/** An object can be modified once it is constructed. One that the code does not keep is kept for that long. */
function modifyCreated(match: Match, modify: Insn[]): void {
  const creation = match.node.get(CREATION)!;
  if (!creation.dup) {
    match.insertAfter([(creation.dup = make.simple(Op.DUP))]);
    modify.push(make.simple(Op.POP));
  }
  match.insertAfter(modify, creation.init);
}

/** Modifies what a StringBuilder holds so far. */
function onText(modify: Insn[]): Insn[] {
  const builder = typeOfClass(STRING_BUILDER);
  const hooks = `${HOME_PACKAGE}/injector/MixinExtrasHooks`;
  return [
    make.simple(Op.DUP),
    make.call(Op.INVOKEVIRTUAL, STRING_BUILDER, 'toString', `()${STRING_TYPE}`),
    ...modify,
    make.call(Op.INVOKESTATIC, hooks, 'replaceContents', `(${builder}${STRING_TYPE})${builder}`),
  ];
}
