import type { Guard, Turn } from './guards.js';
import type { Use } from './uses.js';

/** The types of the `catch` clauses that may stop an error. */
export type Catchers = ReadonlySet<string>;

/** What is taken to happen on the way through a guard. */
interface Passage {
  /** Undefined for a use that does not fail. Only those that a path gets to are asked about. */
  failureAt(use: Use): Catchers | undefined;
  /** Whether `instanceof` with this type is taken to hold. */
  isInstance?(type: string): boolean;
}

/** The uses at which the paths through a guard fail, if they all do. Empty if one gets through. */
export function unavoidableFailures(guard: Guard, passage: Passage): Use[] {
  const { steps } = guard;
  const failures: Use[] = [];
  const throws: number[] = [];
  const seen = new Set<Use | Turn>();
  const pending = [0];
  for (let position; (position = pending.pop()) !== undefined;) {
    const step = steps[position];
    if (!step) return [];
    if (seen.has(step)) continue;
    seen.add(step);
    if ('targets' in step) {
      if (step.targets.length === 0) throws.push(step.at);
      pending.push(...targetsOf(step, passage).flatMap((target) => stepAt(guard, target)));
      continue;
    }
    const catchers = passage.failureAt(step);
    const handler = catchers && handlerFor(guard, step, catchers);
    if (!catchers) pending.push(position + 1);
    else if (handler === undefined) failures.push(step);
    else pending.push(...stepAt(guard, handler));
  }
  // A throw ahead of the failures checks a precondition. One behind them is the branch that is taken instead.
  const isAvoided = throws.some((at) => failures.some((use) => use.at < at));
  return isAvoided ? [] : failures.sort((a, b) => a.at - b.at);
}

function targetsOf({ targets, ifInstance }: Turn, passage: Passage): number[] {
  return ifInstance && passage.isInstance?.(ifInstance.type) ? [ifInstance.target] : targets;
}

/** The first step from a position on: past the last for a way out, and none for a jump back ahead of the guard. */
function stepAt({ start, steps }: Guard, position: number): number[] {
  if (position < start) return [];
  const next = steps.findIndex(({ at }) => at >= position);
  return [next < 0 ? steps.length : next];
}

function handlerFor({ catches }: Guard, { at }: Use, catchers: Catchers): number | undefined {
  return catches.findLast(({ type, start, end }) => start < at && at < end && catchers.has(type))?.handler;
}
