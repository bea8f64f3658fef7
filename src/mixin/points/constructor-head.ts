import type { Insn } from '../../classfile/insn.js';
import * as make from '../../classfile/make.js';
import * as Op from '../../classfile/opcodes.js';
import { invalidInjector } from '../injection/fault.js';
import { Mark } from '../injection/marks.js';
import { isConstructorCall, type TargetMethod } from '../injection/target-method.js';
import { findHead } from './flow.js';
import type { PointKind } from './point.js';

const BODY_START = new Mark<Insn | undefined>();

export const constructorHead: PointKind = ({ unsafe, args }) => {
  if (!unsafe) throw invalidInjector('uses CTOR_HEAD without unsafe = true');
  const enforce = args.get('enforce');
  return {
    sought: 'start of a constructor',
    ignoresPriority: true,
    find(range) {
      const { target } = range;
      if (!target.isConstructor) return findHead(range);
      const inRange = (insn: Insn | undefined): Insn | undefined =>
        insn && range.insns.includes(insn) ? insn : undefined;
      const afterDelegate = inRange(target.delegateCall())?.next;
      if (enforce === 'POST_DELEGATE') return afterDelegate ? [afterDelegate] : [];
      const marker =
        enforce === 'PRE_BODY'
          ? target.ensure(BODY_START, () => markBody(target))
          : target.patch.initialiserMarker(target.method);
      const found = inRange(marker) ?? afterDelegate;
      return found ? [found] : findHead(range);
    },
  };
};

/** Puts a label where the constructor's own statements start. Only line numbers tell them from field initialisers. */
function markBody({ insns }: TargetMethod): Insn | undefined {
  const { call, first, last } = bodyLines(insns.toArray());
  if (!call) return undefined;
  const marker = make.label();
  const start = first > 0 && last >= first ? firstInLines(call, first, last) : undefined;
  if (start) insns.insertBefore(start, [marker]);
  else insns.insertAfter(call, [marker]);
  return marker;
}

/** From the line of the first constructor call to that of the closing brace. */
function bodyLines(insns: readonly Insn[]): { call: Insn | undefined; first: number; last: number } {
  let call: Insn | undefined;
  let [line, first, last] = [0, 0, 0];
  let wroteField = true;
  for (const insn of insns) {
    if (insn.kind === 'line') [line, wroteField] = [insn.line, false];
    else if (insn.op === Op.PUTFIELD) wroteField = true;
    else if (insn.op === Op.RETURN) last = wroteField ? first : line;
    else if (!call && isConstructorCall(insn)) [call, first] = [insn, line];
  }
  return { call, first, last };
}

function firstInLines(from: Insn, first: number, last: number): Insn | undefined {
  for (let insn = from.next; insn; insn = insn.next) {
    if (insn.kind !== 'line' || insn.line < first || insn.line > last) continue;
    if (insn.line < last || insn.next?.op === Op.RETURN) return insn.next;
  }
  return insnBeforeEnd(from);
}

function insnBeforeEnd(from: Insn): Insn | undefined {
  let last: Insn | undefined;
  for (let insn = from.next; insn; insn = insn.next) if (insn.op === Op.RETURN) last = insn;
  return last;
}
