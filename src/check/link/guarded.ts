import type { Guard } from '../../jvm/linker/guards.js';
import type { LinkProblem } from '../../jvm/linker/link.js';
import { unavoidableFailures } from '../../jvm/linker/paths.js';
import type { Use } from '../../jvm/linker/uses.js';
import type { Linker } from './linker.js';

/** One method's code, and what goes wrong in it. */
export interface Course<Problem extends LinkProblem> {
  /** Who wrote it. */
  mod: string | undefined;
  /** The problem that a use is bound to meet once it is reached. */
  problemAt(use: Use): Problem | undefined;
  /** The class of the object that `instanceof` is taken to test. */
  instance?: string | undefined;
}

/** The problems of a guard that no path through it avoids, so that it guards nothing. */
export function unavoidableProblems<Problem extends LinkProblem>(
  linker: Linker,
  guard: Guard,
  { mod, problemAt, instance }: Course<Problem>,
): Map<Use, Problem> {
  const met = new Map<Use, Problem>();
  const failing = unavoidableFailures(guard, {
    failureAt(use) {
      const problem = problemAt(use);
      if (problem) met.set(use, problem);
      return problem && linker.catchersOf(problem);
    },
    isInstance: (type) => instance !== undefined && linker.hierarchy.isSubtype(instance, type) === true,
  });
  const unavoidable = failing.map((use): [Use, Problem] => [use, met.get(use)!]);
  if (unavoidable.length === 0) return new Map();
  // A problem that is in doubt may leave its path open, and so proves nothing of the others.
  const isInDoubt = (problem: Problem) => linker.isInDoubt(problem, mod);
  return new Map([...met.values()].some(isInDoubt) ? unavoidable.filter(([, each]) => isInDoubt(each)) : unavoidable);
}

/** Whether a use with this problem is sure to be reached within its guard, and the error not to be caught there. */
export function isUnavoidable(linker: Linker, use: Use, problem: LinkProblem, course: Course<LinkProblem>): boolean {
  if (!use.guard) return true;
  // A failure that comes first hides this one only until it is mended.
  const mended = new Set<Use>();
  const problemAt = (each: Use) => {
    if (each === use) return problem;
    return mended.has(each) ? undefined : course.problemAt(each);
  };
  for (;;) {
    const failing: Map<Use, LinkProblem> = unavoidableProblems(linker, use.guard, { ...course, problemAt });
    if (failing.size === 0 || failing.has(use)) return failing.size > 0;
    for (const each of failing.keys()) mended.add(each);
  }
}

/** The first problem that running a method is bound to meet. */
export function firstProblem<Problem extends LinkProblem>(
  linker: Linker,
  uses: readonly Use[],
  course: Course<Problem>,
): Problem | undefined {
  const passed = new Set<Guard>();
  for (const use of uses) {
    const { guard } = use;
    if (guard && passed.has(guard)) continue;
    if (guard) passed.add(guard);
    const [problem] = guard ? unavoidableProblems(linker, guard, course).values() : [course.problemAt(use)];
    if (problem) return problem;
  }
  return undefined;
}
