import type { Insn } from '../../classfile/insn.js';
import * as make from '../../classfile/make.js';
import * as Op from '../../classfile/opcodes.js';
import { invalidInjector } from '../injection/fault.js';
import { Mark } from '../injection/marks.js';
import type { TargetMethod } from '../injection/target-method.js';
import { spanOf } from '../merge/initialisers/lines.js';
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
  const { call, first, last, bareReturn } = spanOf(target.insns.toArray());
  // Mixin gives such a return a line of its own, and the two nodes then count for shifts and locals.
  if (bareReturn) target.insns.insertBefore(bareReturn, [make.label(), make.line(first)]);
  if (!call) return undefined;
  const marker = make.label();
  if (first > 0 && last >= first) {
    const start = firstInLines(call, first, last);
    if (!start) throw invalidInjector(`uses PRE_BODY, but the line numbers of ${target.title} show no body`);
    target.insns.insertBefore(start, [marker]);
  } else target.insns.insertAfter(call, [marker]);
  return marker;
}

function firstInLines(from: Insn, first: number, last: number): Insn | undefined {
  for (let insn = from.next; insn; insn = insn.next) {
    if (insn.kind !== 'line' || insn.line < first || insn.line > last) continue;
    if (insn.line < last || insn.next?.op === Op.RETURN) return insn.next;
  }
  return undefined;
}
