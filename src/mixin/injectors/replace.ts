import { slotsOf } from '../../classfile/descriptor.js';
import type { Insn } from '../../classfile/insn.js';
import * as make from '../../classfile/make.js';
import * as Op from '../../classfile/opcodes.js';
import { loadAll, storeAll, throwNew } from '../../classfile/snippets.js';
import type { Match } from '../injection/match.js';
import { REDIRECT_TAIL } from './claims.js';

// What the forms of a redirect share.

/** Slips `this` under operands that are already on the stack, unless the handler is static. */
export function receiverUnder({ handler, target }: Match, operands: readonly string[]): Insn[] {
  if (handler.isStatic) return [];
  if (operands.length === 1) {
    // Like MixinExtras, this takes no slot, which decides where a later @Share lands.
    const swap = slotsOf(operands) === 2 ? [Op.DUP_X2, Op.POP] : [Op.SWAP];
    return [...handler.loadReceiver(), ...swap.map((op) => make.simple(op))];
  }
  const slot = target.scratch(operands);
  return [...storeAll(operands, slot), ...handler.loadReceiver(), ...loadAll(operands, slot)];
}

/** Puts a call to the handler in the place of `old`, and gives that call. */
export function replaceWithHandler(match: Match, before: Insn[], tail: Insn[], old = match.node.current): Insn {
  const call = match.handler.call();
  match.replace([...before, call, ...tail], call, old);
  (match.target.tracked(old) ?? match.node).set(REDIRECT_TAIL, tail);
  match.touch('replaces');
  return call;
}

/** Throws where the handler's result, which stays on the stack, is null. */
export function requireResult({ handler }: Match, role: string, wanted: string): Insn[] {
  const present = make.label();
  const method = `${handler.application.target.name}::${handler.declaredName}`;
  return [
    make.simple(Op.DUP),
    make.jump(Op.IFNONNULL, present),
    ...throwNew(
      'java/lang/NullPointerException',
      `@${handler.kind.name} ${role} ${method} returned null for ${wanted}`,
    ),
    present,
  ];
}

/** As `receiverUnder`, for one operand that takes one slot. */
export function swapReceiverIn({ handler }: Match): Insn[] {
  return handler.isStatic ? [] : [...handler.loadReceiver(), make.simple(Op.SWAP)];
}
