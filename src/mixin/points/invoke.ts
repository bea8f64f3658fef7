import type { FieldInsn, Insn, MethodInsn } from '../../classfile/insn.js';
import * as Op from '../../classfile/opcodes.js';
import { InjectionFault, invalidInjector } from '../injection/fault.js';
import { describeSelector, wantedBy, type Selector } from '../selectors/selector.js';
import { atOrdinal, type Finder, type PointKind, type PointSpec, type Range } from './point.js';
import { intArgument, targetSelector } from './spec.js';

/** The instructions that a selector matches, within its quantifier. */
export function selectInsns<T extends MethodInsn | FieldInsn>(
  selector: Selector,
  { target, insns }: Range,
  isCandidate: (insn: Insn) => insn is T,
): T[] {
  const found = insns.filter((insn): insn is T => isCandidate(insn) && selector.matches(insn));
  if (found.length >= selector.min) return found.slice(0, selector.max);
  const detail = `needs ${selector.min} of ${describeSelector(selector)} in ${target.title}, and finds ${found.length}`;
  throw new InjectionFault('too-few-hits', detail);
}

const isCall = (insn: Insn): insn is MethodInsn => insn.kind === 'method';

function callFinder(selector: Selector, pick: (calls: MethodInsn[], range: Range) => readonly Insn[]): Finder {
  return {
    sought: () => (selector.text ? `call to ${describeSelector(selector)}` : 'call'),
    wanted: wantedBy(selector, 'method'),
    find: (range) => pick(selectInsns(selector, range, isCall), range),
  };
}

export const invoke: PointKind = (spec) => callFinder(targetSelector(spec), (calls) => atOrdinal(calls, spec.ordinal));

export const invokeString: PointKind = (spec) => {
  const selector = targetSelector(spec);
  const literal = spec.args.get('ldc');
  if (literal === undefined) throw invalidInjector('uses INVOKE_STRING without the argument ldc');
  if (selector.desc !== '(Ljava/lang/String;)V') {
    throw invalidInjector('uses INVOKE_STRING, whose target must be a void method that takes one String');
  }
  const passesLiteral = ({ prev }: Insn): boolean =>
    prev?.kind === 'ldc' && prev.constant.type === 'string' && prev.constant.value === literal;
  const finder = callFinder(selector, (calls, { insns }) =>
    atOrdinal(calls, spec.ordinal).filter((call) => call !== insns[0] && passesLiteral(call)),
  );
  return { ...finder, sought: () => `${finder.sought()} with ${JSON.stringify(literal)}` };
};

export const invokeAssign: PointKind = (spec, { patch }) => {
  const { hasRicherPoints } = patch.dialect;
  const fuzz = hasRicherPoints ? Math.max(1, intArgument(spec, 'fuzz', 1)) : 1;
  const maySkip = skippable(spec);
  // Newer versions take any use of a variable for the assignment, a read included.
  const assigns = (insn: Insn): boolean => insn.kind === 'var' && (hasRicherPoints || insn.op >= Op.ISTORE);
  const afterAssignment = (call: Insn, insns: readonly Insn[]): Insn => {
    const start = insns.indexOf(call) + 1;
    const stop = insns.slice(start, start + fuzz).find((insn) => assigns(insn) || !maySkip(insn.op));
    const last = stop && assigns(stop) ? stop : call;
    return last === insns.at(-1) ? last : last.next!;
  };
  const finder = callFinder(targetSelector(spec), (calls, { insns }) =>
    atOrdinal(calls, spec.ordinal)
      .filter((call) => !call.desc.endsWith(')V'))
      .map((call) => afterAssignment(call, insns)),
  );
  return { ...finder, sought: () => `${finder.sought()} that gives a value`, findsSuccessor: true };
};

/** The opcodes that may lie between a call and its assignment: arithmetic and casts, unless `skip` lists others. */
function skippable({ args }: PointSpec): (op: number) => boolean {
  const listed = args.get('skip');
  if (listed === undefined) {
    return (op) => (op >= Op.IADD && op <= Op.I2S) || op === Op.DUP || op === Op.CHECKCAST || op === Op.INSTANCEOF;
  }
  const byName = new Map<string, number>(Object.entries(Op));
  const opcodes = listed
    .split(/[ ,;]/)
    .map((word) => byName.get(word.replace(/^Opcodes\./, '')) ?? Number(word))
    .filter((op) => op > 0 && op < Op.GOTO_W);
  return (op) => opcodes.length === 0 || opcodes.includes(op);
}
