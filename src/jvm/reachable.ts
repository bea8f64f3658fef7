import { fallsThrough, type Insn } from '../classfile/insn.js';
import type { Code, TryCatch } from '../classfile/model.js';

/** Every instruction that can run, where `onward` may narrow the ways on from an instruction. */
export function reachable(code: Code, onward: (insn: Insn) => readonly (Insn | undefined)[] | undefined): Set<Insn> {
  const insns = code.insns.toArray();
  const seen = new Set<Insn>();
  const follow = (start: Insn | undefined): void => {
    const pending = [start];
    while (pending.length > 0) {
      const insn = pending.pop();
      if (!insn || seen.has(insn)) continue;
      seen.add(insn);
      pending.push(...(onward(insn) ?? successors(insn)));
    }
  };
  const isNewlyEntered = ({ start, end, handler }: TryCatch): boolean =>
    !seen.has(handler) && insns.slice(start.index, end.index).some((covered) => seen.has(covered));
  follow(insns[0]);
  for (let block; (block = code.tryCatches.find(isNewlyEntered));) follow(block.handler);
  return seen;
}

function successors(insn: Insn): (Insn | undefined)[] {
  if (insn.kind === 'switch') return [insn.fallback, ...insn.targets];
  const next = fallsThrough(insn) ? insn.next : undefined;
  return insn.kind === 'jump' ? [next, insn.target] : [next];
}
