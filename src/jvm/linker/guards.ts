import { methodType } from '../../classfile/descriptor.js';
import { type Insn, isReturn } from '../../classfile/insn.js';
import type { Code, MethodNode } from '../../classfile/model.js';
import * as Op from '../../classfile/opcodes.js';
import { reachable } from '../reachable.js';
import { isJdkClass } from './resolve.js';

// The ways in which code keeps a reference from being resolved, or survives its failure.

const LINKAGE_ERROR = /^java\/lang\/(Throwable|(?!OutOfMemory|StackOverflow|Assertion)\w*Error)$/;
const PROBE = /^java\/lang\/Class(Loader)?\.(forName|loadClass|get(Declared)?(Method|Field|Constructor))$/;

/** The index up to which an instruction may pass over those behind it. */
export function furthestSkip(insn: Insn, method: MethodNode): number {
  if (insn.kind === 'jump') return insn.target.index;
  if (insn.kind === 'switch') return insn.targets.reduce((end, { index }) => Math.max(end, index), insn.fallback.index);
  return isReturn(insn) && insn.origin === method.origin ? Infinity : -1;
}

/** Stretches of `insns` in which a linkage error is caught for good, or that follow a reflective probe in a try block. */
export function catchGuards(code: Code, insns: readonly Insn[]): [start: number, end: number][] {
  return code.tryCatches.flatMap(({ type, start, end, handler }): [number, number][] => {
    if (type === undefined) return [];
    const from =
      LINKAGE_ERROR.test(type) && recovers(code, handler) ? start : insns.slice(start.index, end.index).find(isProbe);
    return from ? [[from.index, end.index]] : [];
  });
}

const isProbe = (insn: Insn) => insn.kind === 'method' && PROBE.test(`${insn.owner}.${insn.name}`);

/** False for a handler that always throws again, as that of try-with-resources does. */
function recovers(code: Code, handler: Insn): boolean {
  const onward = reachable(code, (insn) => (insn === code.insns.first ? [handler] : undefined));
  return [...onward].some((insn) => isReturn(insn) || (insn.kind === 'jump' && insn.target.index < handler.index));
}

/** Whether a lambda goes into a field, or to code that may well not run it: a mod's, the game's or an `Optional`'s. */
export function isHandedOn(lambda: Insn & { desc: string }): boolean {
  const type = methodType(lambda.desc).result;
  for (let insn = lambda.next; insn; insn = insn.next) {
    if (insn.kind === 'field' && insn.desc === type) return insn.op === Op.PUTFIELD || insn.op === Op.PUTSTATIC;
    if (insn.kind !== 'method') continue;
    if (type === `L${insn.owner};`) return false;
    if (insn.desc.includes(type)) return !isJdkClass(insn.owner) || insn.owner === 'java/util/Optional';
  }
  return true;
}
