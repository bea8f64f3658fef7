import { fallsThrough, isReturn, previousReal, type Insn, type Origin } from '../../classfile/insn.js';
import type { Code, MethodNode, TryCatch } from '../../classfile/model.js';
import * as Op from '../../classfile/opcodes.js';
import { reachable } from '../reachable.js';
import type { Use } from './uses.js';

/**
 * A stretch of one author's code in which a test may pass over a reference, or a handler may catch its failure.
 * Positions are the indexes of instructions.
 */
export interface Guard {
  start: number;
  /** The first position behind it, where all its paths have joined. */
  end: number;
  /** In the order of the code. */
  steps: (Use | Turn)[];
  /** Only those after which the method carries on. */
  catches: { type: string; start: number; end: number; handler: number }[];
}

/** A place where execution may go elsewhere than to the next instruction. */
export interface Turn {
  at: number;
  /** Empty for a throw. */
  targets: number[];
  /** For the test of an `instanceof`, where it goes when that holds. */
  ifInstance?: { type: string; target: number } | undefined;
}

const METHOD_END = Infinity;
const MAY_CATCH_LINK_FAULT = /^java\/lang\/(Throwable|\w*Error|(Runtime)?Exception)$/;
const PROBE = /^java\/lang\/Class(Loader)?\.(forName|loadClass|get(Declared)?(Method|Field|Constructor))$/;

export type TypedCatch = TryCatch & { type: string };

/**
 * Finds the guards of a method as it is shown one instruction after another. Only an author's own tests guard their
 * code: the branches of the method that it was put into decide when it runs, not whether it links.
 */
export class GuardFinder {
  private readonly latest = new Map<Origin | undefined, Guard>();
  private readonly recovering: TypedCatch[];

  constructor(
    private readonly method: MethodNode,
    code: Code,
    private readonly blocks: readonly TypedCatch[],
  ) {
    this.recovering = blocks.filter(({ handler }) => recovers(code, handler));
  }

  /** The guard that this position of an author's code lies in. */
  around(origin: Origin | undefined, at: number): Guard | undefined {
    const guard = this.latest.get(origin);
    return guard && at < guard.end ? guard : undefined;
  }

  pass(insn: Insn): void {
    const { origin, index: at } = insn;
    const turn = turnAt(insn);
    // What follows a throw, or a return that Mixin makes for a handler, is not guarded by that.
    const endsPathOnly = insn.op === Op.ATHROW || (isReturn(insn) && origin !== this.method.origin);
    if (turn && endsPathOnly) this.around(origin, at)?.steps.push(turn);
    else if (turn) this.fork(origin, turn);
    else if (this.blocks.length > 0) this.passInTryBlocks(insn);
  }

  private passInTryBlocks(insn: Insn): void {
    const at = insn.index;
    // Whatever but a probe throws is taken to come at the block's end, so that it guards only the code behind it.
    const left = isProbe(insn)
      ? this.blocks.filter(({ start, end }) => start.index < at && at < end.index)
      : this.recovering.filter(({ end }) => end === insn);
    const handlers = left.map(({ handler }) => handler);
    if (handlers[0]) this.fork(handlers[0].origin, { at, targets: [at + 1, ...handlers.map(indexOf)] });

    for (const { type, start, end, handler } of this.recovering) {
      if (insn !== start || !MAY_CATCH_LINK_FAULT.test(type)) continue;
      const guard = this.extend(handler.origin, at, Math.max(end.index, handler.index) + 1);
      guard.catches.push({ type, start: at, end: end.index, handler: handler.index });
    }
  }

  private fork(origin: Origin | undefined, turn: Turn): void {
    const furthest = turn.targets.reduce((a, b) => Math.max(a, b));
    this.extend(origin, turn.at, furthest).steps.push(turn);
  }

  private extend(origin: Origin | undefined, at: number, end: number): Guard {
    const guard = this.around(origin, at) ?? { start: at, end, steps: [], catches: [] };
    guard.end = Math.max(guard.end, end);
    this.latest.set(origin, guard);
    return guard;
  }
}

const indexOf = ({ index }: Insn) => index;

const isProbe = (insn: Insn) => insn.kind === 'method' && PROBE.test(`${insn.owner}.${insn.name}`);

function turnAt(insn: Insn): Turn | undefined {
  const at = insn.index;
  if (insn.kind === 'switch') return { at, targets: [insn.fallback, ...insn.targets].map(indexOf) };
  if (insn.kind === 'jump') {
    const targets = fallsThrough(insn) ? [at + 1, insn.target.index] : [insn.target.index];
    return { at, targets, ifInstance: instanceTest(insn, insn.target) };
  }
  if (isReturn(insn)) return { at, targets: [METHOD_END] };
  return insn.op === Op.ATHROW ? { at, targets: [] } : undefined;
}

function instanceTest(jump: Insn, target: Insn): Turn['ifInstance'] {
  const tested = previousReal(jump);
  if (tested?.kind !== 'type' || tested.op !== Op.INSTANCEOF) return undefined;
  if (jump.op === Op.IFNE) return { type: tested.type, target: target.index };
  return jump.op === Op.IFEQ ? { type: tested.type, target: jump.index + 1 } : undefined;
}

/** False for a handler that always throws again, as that of try-with-resources does. */
function recovers(code: Code, handler: Insn): boolean {
  const onward = reachable(code, (insn) => (insn === code.insns.first ? [handler] : undefined));
  return [...onward].some((insn) => isReturn(insn) || (insn.kind === 'jump' && insn.target.index < handler.index));
}
