import { returnOpcode } from '../../classfile/descriptor.js';
import type { Insn } from '../../classfile/insn.js';
import * as Op from '../../classfile/opcodes.js';
import { InjectionFault } from '../injection/fault.js';
import { atOrdinal, type PointKind, type Range } from './point.js';

// The points that follow a method's flow: its start, its returns and its jumps.

export const head: PointKind = () => ({ sought: () => 'code', ignoresPriority: true, find: findHead });

export function findHead({ target, insns }: Range): Insn[] {
  if (insns[0]) return [insns[0]];
  throw new InjectionFault('invalid-injector', `injects into ${target.title}, which has no body`);
}

function returnsIn({ target, insns }: Range): Insn[] {
  const op = returnOpcode(target.result);
  return insns.filter((insn) => insn.op === op);
}

export const everyReturn: PointKind = ({ ordinal }) => ({
  sought: () => 'return',
  ignoresPriority: true,
  find: (range) => atOrdinal(returnsIn(range), ordinal),
});

export const tail: PointKind = () => ({
  sought: () => 'return',
  ignoresPriority: true,
  find(range) {
    const last = returnsIn(range).at(-1);
    if (last) return [last];
    throw new InjectionFault('invalid-injector', `needs the last return of ${range.target.title}, and finds none`);
  },
});

export const jump: PointKind = ({ opcode, ordinal }) => {
  const isJump = (opcode >= Op.IFEQ && opcode <= Op.JSR) || opcode === Op.IFNULL || opcode === Op.IFNONNULL;
  const matches = (insn: Insn): boolean => (isJump ? insn.op === opcode : insn.kind === 'jump');
  return { sought: () => 'such branch', find: ({ insns }) => atOrdinal(insns.filter(matches), ordinal) };
};
