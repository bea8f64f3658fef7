import type { Insn, JumpInsn } from '../../classfile/insn.js';
import * as make from '../../classfile/make.js';
import * as Op from '../../classfile/opcodes.js';
import { pushInt } from '../../classfile/snippets.js';
import { invalidInjector } from '../injection/fault.js';
import { REDIRECT_ORDER } from '../injection/kind.js';
import type { Match } from '../injection/match.js';
import { checkSignature, checkStatic } from '../injection/signature.js';
import { constantOf, typeOfConstant } from '../points/constant-value.js';
import { constantAnnotations, constantPoint } from '../points/constant.js';
import { builtIn } from './built-in.js';
import { claim, holdsClaim } from './claims.js';
import { redirectInstanceOf } from './redirect-instanceof.js';

export const modifyConstant = builtIn({
  name: 'ModifyConstant',
  prefix: 'constant',
  order: REDIRECT_ORDER,
  namedSlices: true,
  points: (handler) => constantAnnotations(handler.annotation).map((constant) => constantPoint(constant, handler)),
  create: () => ({ claim, inject }),
});

function inject(match: Match): void {
  if (!holdsClaim(match)) return;
  const insn = match.node.current;
  checkStatic(match.handler, match.target);
  if (insn.op === Op.CHECKCAST) throw invalidInjector('also matches a cast to that class, which cannot be modified');
  if (insn.kind === 'type') return redirectInstanceOf(match, insn);
  if (insn.kind === 'jump') modifyZero(match, insn);
  else modifyValue(match, insn);
  match.touch('replaces');
}

function modifyValue(match: Match, insn: Insn): void {
  const { handler, target, node } = match;
  const constant = constantOf(insn)!;
  if (constant.type === 'null') throw invalidInjector('modifies null, for which Mixin accepts no handler');
  const type = typeOfConstant(constant)!;
  const fit = checkSignature(match, type, [type]);
  const call = handler.call();
  match.insertBefore(handler.loadReceiver());
  match.insertAfter([...target.loadArguments(fit.captured), call]);
  target.follow(node, call);
}

/** Turns a comparison with an implicit zero into one with the handler's value. */
function modifyZero(match: Match, jump: JumpInsn): void {
  const { handler, target } = match;
  const fit = checkSignature(match, 'I', ['I']);
  const call = handler.call();
  const comparison = make.jump(jump.op - Op.IFLT + Op.IF_ICMPLT, jump.target);
  match.replace([...handler.loadReceiver(), pushInt(0), ...target.loadArguments(fit.captured), call, comparison], call);
}
