import { classOfType, methodType } from '../../classfile/descriptor.js';
import { isLoad, isStore, type IndyInsn, type Insn, type MemberRef } from '../../classfile/insn.js';
import * as Op from '../../classfile/opcodes.js';
import { operandCount, resultType } from '../effects.js';
import { isJdkClass } from './resolve.js';

// What becomes of a lambda or method reference within the method that makes it.

/**
 * It is `called` on the spot, or `applied` by the JDK, as to the items of a list. Otherwise it is `handed-on`: into a
 * field, or to code that may well not run it, such as a mod's, the game's or an `Optional`'s.
 */
export type LambdaFate = 'called' | 'applied' | 'handed-on';

const KEEPS_FOR_LATER = /^java\/(util\/(Optional\w*|Comparator|function\/\w+)|lang\/ThreadLocal)$/;

/** The interface method that an instruction implements, if it makes a lambda. */
export function implementedBy({ name, desc, bootstrap }: IndyInsn): MemberRef | undefined {
  const [signature] = bootstrap.args;
  if (bootstrap.handle.owner !== 'java/lang/invoke/LambdaMetafactory' || signature?.type !== 'method-type') {
    return undefined;
  }
  return { owner: classOfType(methodType(desc).result), name, desc: signature.value };
}

/** The instructions that take a lambda, at once or out of a local variable, and what each does with it. */
export function fatesOf(lambda: IndyInsn): [taker: Insn, fate: LambdaFate][] {
  const first = takerOf(lambda);
  const sources = first && isStore(first) ? loadsAfter(first, first.slot) : [lambda];
  return sources.map((source) => {
    const taker = takerOf(source);
    return taker ? [taker, fateAt(taker, lambda)] : [source.next ?? source, 'handed-on'];
  });
}

function fateAt(taker: Insn, lambda: IndyInsn): LambdaFate {
  if (taker.kind !== 'method') return 'handed-on';
  const type = methodType(lambda.desc).result;
  if (taker.owner === classOfType(type) && taker.name === lambda.name) return 'called';
  const takesFunction = methodType(taker.desc).parameters.includes(type);
  return takesFunction && isJdkClass(taker.owner) && !KEEPS_FOR_LATER.test(taker.owner) ? 'applied' : 'handed-on';
}

function loadsAfter(store: Insn, slot: number): Insn[] {
  const loads: Insn[] = [];
  for (let insn = store.next; insn && !(isStore(insn) && insn.slot === slot); insn = insn.next) {
    if (isLoad(insn) && insn.slot === slot) loads.push(insn);
  }
  return loads;
}

/** The instruction that takes the value which `source` leaves on the stack. Undefined where that is hard to tell. */
function takerOf(source: Insn): Insn | undefined {
  let above = 0;
  for (let insn = source.next; insn; insn = insn.next) {
    if (insn.op < 0 || insn.op === Op.CHECKCAST) continue;
    const effect = stackEffect(insn);
    if (!effect) return undefined;
    if (effect.takes > above) return insn;
    above += effect.leaves - effect.takes;
    if (insn.kind === 'jump' && insn.op === Op.GOTO && insn.target.index > insn.index) insn = insn.target;
  }
  return undefined;
}

function stackEffect(insn: Insn): { takes: number; leaves: number } | undefined {
  if (isLoad(insn)) return { takes: 0, leaves: 1 };
  if (isStore(insn) || insn.op === Op.POP) return { takes: 1, leaves: 0 };
  if (insn.op === Op.DUP) return { takes: 1, leaves: 2 };
  if (insn.op >= Op.POP2 && insn.op <= Op.SWAP) return undefined;
  return { takes: operandCount(insn), leaves: resultType(insn) === 'V' ? 0 : 1 };
}
