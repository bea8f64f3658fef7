import { isConstructorCall, isMarker, isReturn, type Insn, type Label } from '../../../classfile/insn.js';
import * as Op from '../../../classfile/opcodes.js';

// The compiler puts field initialisers into the constructor. Mixin tells them from its body by their line numbers:
// they are the code on lines outside those that the constructor spans.

interface Span {
  /** The first constructor call, which Mixin takes for `super(...)`. */
  call?: Insn;
  /** The line of that call. */
  first: number;
  /** The line of the closing brace, or the first again for a constructor that the compiler made. */
  last: number;
  /** The last return that has no line of its own, and so counts as on the first. */
  bareReturn?: Insn;
}

/** The lines of a constructor's own statements. */
export function spanOf(insns: readonly Insn[]): Span {
  const span: Span = { first: 0, last: 0 };
  let line = 0;
  let lineIsFresh = false;
  for (const insn of insns) {
    if (insn.kind === 'line') [line, lineIsFresh] = [insn.line, true];
    else if (insn.op === Op.PUTFIELD) lineIsFresh = false;
    else if (isReturn(insn) && lineIsFresh) span.last = line;
    else if (isReturn(insn)) [span.last, span.bareReturn] = [span.first, insn];
    else if (isConstructorCall(insn) && !span.call) [span.call, span.first] = [insn, line];
  }
  return span;
}

/** The instructions of a constructor that Mixin takes for field initialisers, with the labels between them. */
export function initialiserOf(insns: readonly Insn[]): Insn[] {
  const { first, last, bareReturn } = spanOf(insns);
  if (first === 0 || last < first) return [];
  const taken: Insn[] = [];
  const end = bareReturn === insns.findLast(isReturn) ? bareReturn : undefined;
  let taking = false;
  let onLastLine = false;
  let label: Label | undefined;
  for (const insn of insns.slice(insns.findIndex(isConstructorCall))) {
    if (insn === end) break;
    if (insn.kind === 'line') {
      // Code that shares the line of the closing brace is taken too.
      onLastLine = insn.line === last && insn.next?.op !== Op.RETURN;
      taking = onLastLine || insn.line < first || insn.line > last;
    } else if (taking) {
      if (label) taken.push(label);
      label = insn.kind === 'label' ? insn : undefined;
      if (!isMarker(insn) && !(onLastLine && isReturn(insn))) taken.push(insn);
    }
  }
  return taken;
}
