import { isConstructorCall, isMarker, isReturn, type Insn, type Label } from '../../../classfile/insn.js';
import * as Op from '../../../classfile/opcodes.js';

// The compiler puts field initialisers into the constructor. Mixin tells them from its body by their line numbers:
// they are the code on lines outside those that the constructor spans.

interface Span {
  /** The line of the `super(...)` call. */
  first: number;
  /** The line of the closing brace, or the first again for a constructor that the compiler made. */
  last: number;
  /** Whether the final return has a line of its own. */
  closed: boolean;
}

function spanOf(insns: readonly Insn[]): Span {
  const span = { first: 0, last: 0, closed: false };
  let line = 0;
  let lineIsFresh = false;
  let called = false;
  for (const insn of insns) {
    if (insn.kind === 'line') [line, lineIsFresh] = [insn.line, true];
    else if (insn.op === Op.PUTFIELD) lineIsFresh = false;
    else if (isReturn(insn)) [span.last, span.closed] = [lineIsFresh ? line : span.first, lineIsFresh];
    else if (isConstructorCall(insn) && !called) [span.first, called] = [line, true];
  }
  return span;
}

/** The instructions of a constructor that Mixin takes for field initialisers, with the labels between them. */
export function initialiserOf(insns: readonly Insn[]): Insn[] {
  const { first, last, closed } = spanOf(insns);
  if (first === 0 || last < first) return [];
  const taken: Insn[] = [];
  const lastReturn = closed ? undefined : insns.findLast(isReturn);
  let taking = false;
  let onLastLine = false;
  let label: Label | undefined;
  for (const insn of insns.slice(insns.findIndex(isConstructorCall))) {
    if (insn === lastReturn) break;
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
