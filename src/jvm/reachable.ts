import { fallsThrough, type Insn } from '../classfile/insn.js';
import type { Code } from '../classfile/model.js';

/** Every instruction that can run, where `onward` may narrow the ways on from an instruction. */
export function reachable(code: Code, onward: (insn: Insn) => readonly (Insn | undefined)[] | undefined): Set<Insn> {
  const insns = code.insns.toArray();
  const seen = new Set<Insn>();
  const pending: (Insn | undefined)[] = [insns[0]];
  let handlers = code.tryCatches;
  while (pending.length > 0) {
    const insn = pending.pop();
    if (insn && !seen.has(insn)) pending.push(...(onward(insn) ?? successors(insn)));
    if (insn) seen.add(insn);
    if (pending.length > 0) continue;
    handlers = handlers.filter(({ start, end, handler }) => {
      const entered = insns.slice(start.index, end.index).some((covered) => seen.has(covered));
      if (entered) pending.push(handler);
      return !entered;
    });
  }
  return seen;
}

function successors(insn: Insn): (Insn | undefined)[] {
  if (insn.kind === 'switch') return [insn.fallback, ...insn.targets];
  const next = fallsThrough(insn) ? insn.next : undefined;
  return insn.kind === 'jump' ? [next, insn.target] : [next];
}
