import { isConstructorCall, type Insn } from '../../classfile/insn.js';
import * as make from '../../classfile/make.js';
import * as Op from '../../classfile/opcodes.js';
import { invalidInjector } from '../injection/fault.js';
import { Mark } from '../injection/marks.js';
import type { TargetMethod } from '../injection/target-method.js';
import { findHead } from './flow.js';
import type { PointKind } from './point.js';

const BODY_START = new Mark<Insn | undefined>();

export const constructorHead: PointKind = ({ unsafe, args }) => {
  if (!unsafe) throw invalidInjector('uses CTOR_HEAD without unsafe = true');
  const enforce = args.get('enforce');
  return {
    sought: () => 'start of a constructor',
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
function markBody(target: TargetMethod): Insn | undefined {
  const { call, first, last, bareReturn } = bodyLines(target.insns.toArray());
  if (!call) return undefined;
  const marker = make.label();
  if (first > 0 && last >= first) {
    const start = firstInLines(call, first, last) ?? bareReturn;
    if (!start) throw invalidInjector(`uses PRE_BODY, but the line numbers of ${target.title} show no body`);
    target.insns.insertBefore(start, [marker]);
  } else target.insns.insertAfter(call, [marker]);
  return marker;
}

interface BodyLines {
  /** The first constructor call, on line `first`. */
  call?: Insn;
  first: number;
  /** The line of the closing brace. */
  last: number;
  /** A return that shares a line with a field's assignment, and so counts as on line `first`. */
  bareReturn?: Insn;
}

function bodyLines(insns: readonly Insn[]): BodyLines {
  const body: BodyLines = { first: 0, last: 0 };
  let [line, wroteField] = [0, true];
  for (const insn of insns) {
    if (insn.kind === 'line') [line, wroteField] = [insn.line, false];
    else if (insn.op === Op.PUTFIELD) wroteField = true;
    else if (insn.op === Op.RETURN && wroteField) [body.last, body.bareReturn] = [body.first, insn];
    else if (insn.op === Op.RETURN) body.last = line;
    else if (!body.call && isConstructorCall(insn)) [body.call, body.first] = [insn, line];
  }
  return body;
}

function firstInLines(from: Insn, first: number, last: number): Insn | undefined {
  for (let insn = from.next; insn; insn = insn.next) {
    if (insn.kind !== 'line' || insn.line < first || insn.line > last) continue;
    if (insn.line < last || insn.next?.op === Op.RETURN) return insn.next;
  }
  return undefined;
}
