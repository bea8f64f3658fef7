import type { Guard } from '../../../jvm/linker/guards.js';
import { calls, type Use } from '../../../jvm/linker/uses.js';
import type { Party } from '../../../mixin/outcome.js';
import type { MethodUses, PatchedClass } from '../../patching/patch.js';
import { firstProblem, unavoidableProblems, type Course } from '../guarded.js';
import type { Linker } from '../linker.js';
import type { ProblemAt } from './mod-code.js';

/** Every use is either in a mixin's method, or was inserted by a mixin. */
export const authorOf = (method: MethodUses, use: Use): Party => (use.origin as Party | undefined) ?? method.party!;

/** What the code that mixins put into one class is bound to meet. */
export class MergedMethods {
  private readonly ofMethods = new Map<MethodUses, ProblemAt | undefined>();
  private readonly ofGuards = new Map<Guard, Map<Use, ProblemAt>>();

  constructor(
    readonly linker: Linker,
    readonly patched: PatchedClass,
  ) {}

  /** The problem in a mod's ordinary class that a call leads to. One that a guard may avoid is left out. */
  follow(method: MethodUses, use: Use): ProblemAt | undefined {
    const { guard } = use;
    if (!guard) return this.linker.modCode.follow(use, method.uses);
    if (!this.linker.modCode.mayFollow(use)) return undefined;
    if (!this.ofGuards.has(guard)) {
      this.ofGuards.set(guard, unavoidableProblems(this.linker, guard, this.courseOf(method, use)));
    }
    return this.ofGuards.get(guard)!.has(use) ? this.linker.modCode.follow(use, method.uses) : undefined;
  }

  /** The code around a use. */
  courseOf(method: MethodUses, use: Use): Course<ProblemAt> {
    return { mod: authorOf(method, use).mod, problemAt: (each) => this.problemAt(method, each) };
  }

  private problemAt(method: MethodUses, use: Use): ProblemAt | undefined {
    const { linker, patched } = this;
    const direct = linker.link(patched.header, method.name, use);
    if (direct) return direct;
    const callee = use.owner === patched.header.name && patched.methods.find((each) => each.party && calls(use, each));
    const deeper = callee ? this.problemIn(callee) : linker.modCode.follow(use, method.uses);
    return deeper && !linker.isKeptBackBy(use, deeper) ? deeper : undefined;
  }

  /** A method that is entered again while it is being looked at, as in recursion, has no problem to add. */
  private problemIn(method: MethodUses): ProblemAt | undefined {
    if (!this.ofMethods.has(method)) {
      this.ofMethods.set(method, undefined);
      const uses = method.uses.filter(({ isDead }) => !isDead);
      this.ofMethods.set(method, uses[0] && firstProblem(this.linker, uses, this.courseOf(method, uses[0])));
    }
    return this.ofMethods.get(method);
  }
}
