import * as Acc from '../../../classfile/access.js';
import type { NameAndType } from '../../../classfile/descriptor.js';
import { poolReferences } from '../../../classfile/header.js';
import type { ClassHeader } from '../../../classfile/model.js';
import * as Op from '../../../classfile/opcodes.js';
import { readClass } from '../../../classfile/read.js';
import { memoised } from '../../../collections.js';
import { unlessDamaged } from '../../../game/class-index.js';
import { Hierarchy } from '../../../jvm/hierarchy.js';
import { inheritanceProblem, loadProblem, type LinkProblem } from '../../../jvm/linker/link.js';
import { initialisedBefore, isOverridable, resolveMember, type Declared } from '../../../jvm/linker/resolve.js';
import { usesOf, type Use } from '../../../jvm/linker/uses.js';
import { verifyClass } from '../../../jvm/verifier/verify.js';
import { patchClass } from '../../patching/patch.js';
import type { Scenario } from '../../patching/scenario.js';
import { firstProblem } from '../guarded.js';
import type { Linker } from '../linker.js';
import { Implementations } from './implementations.js';

/** A problem in the code of `through`, a class that merged code leads to. */
export type ProblemAt = LinkProblem & { through?: string };

const DEEPEST_CALL = 8;
const STATIC_INITIALISER = { name: '<clinit>', desc: '()V' };

/** Follows merged code into the mods' ordinary classes, and into those that mixins generate. */
export class ModCode {
  private readonly scenario: Scenario;
  private readonly implementations: Implementations;
  private readonly answers = new Map<string, ProblemAt | undefined>();

  constructor(private readonly linker: Linker) {
    this.scenario = linker.scenario;
    this.implementations = new Implementations(linker);
  }

  /** Whether a use may lead into a mod's class. A patched class may have got a method from an added interface. */
  mayFollow({ owner, name, lambda }: Use): boolean {
    if (name === '' || lambda === 'made') return false;
    return this.scenario.isOfMod(owner) || this.scenario.patched(owner) !== undefined;
  }

  /** The first problem that a call is bound to meet. `beside` are all the uses of the method that makes it. */
  follow(use: Use, beside: readonly Use[], depth = 0): ProblemAt | undefined {
    const { scenario } = this;
    if (depth > DEEPEST_CALL || !this.mayFollow(use)) return undefined;
    const found = resolveMember(scenario.hierarchy, use);
    if (typeof found === 'string') return undefined;
    const isVirtual = (use.op === Op.INVOKEVIRTUAL || use.op === Op.INVOKEINTERFACE) && isOverridable(found.member);
    if (!isVirtual) return this.reach(found, depth);

    // Listing all that a call may run is slow, so it waits until a likely one is seen to fail.
    const likely = Acc.has(found.member, Acc.ABSTRACT) ? this.implementations.likely(use, beside) : found;
    const problem = likely && this.reach(likely, depth);
    const all = problem && this.implementations.all(use, found);
    return all?.every((method) => this.reach(method, depth)) ? problem : undefined;
  }

  /** The unloadable classes that verifying a class asks for. It does so for every method, whether or not that runs. */
  readonly neededToVerify = memoised((name: string): string[] => {
    const { scenario } = this;
    const isGone = (other: string) =>
      other !== name && other[0] !== '[' && loadProblem(this.linker, other) !== undefined;
    const needed = unlessDamaged(() => {
      // A patched class's bytes are not kept, and are seldom asked for here.
      const bytes = scenario.patched(name)
        ? patchClass(scenario.world, name, scenario.mixinsOf(name)).bytes
        : scenario.unpatchedBytes(name);
      if (!bytes || !poolReferences(bytes).classes.some(isGone)) return [];
      const loadable = new Hierarchy((other) => (isGone(other) ? undefined : scenario.hierarchy.header(other)));
      return verifyClass(bytes, loadable).assumptions.map(({ className }) => className);
    });
    return needed?.filter(isGone) ?? [];
  });

  private reach({ owner, member }: Declared, depth: number): ProblemAt | undefined {
    if (!this.isFollowed(owner.name)) return undefined;
    const isConstructor = member.name === '<init>';
    // A mixin's anonymous class is made in order to be called, mostly by code that is not followed here.
    const entered = isConstructor && this.scenario.generated(owner.name) ? owner.methods : [member];
    let problem = Acc.isStatic(member) || isConstructor ? this.initialise(owner, depth) : undefined;
    for (const method of entered) if (method.desc[0] === '(') problem ??= this.enter(owner, method, depth);
    return problem;
  }

  /** An accessor interface gets other code than it declares. */
  private isFollowed(name: string): boolean {
    return this.scenario.isOfMod(name) && !this.scenario.world.environment.mixinNamed(name);
  }

  private initialise(type: ClassHeader, depth: number): ProblemAt | undefined {
    const { name } = type;
    return this.once(name, () => {
      let inherited: ProblemAt | undefined;
      for (const above of initialisedBefore(this.scenario.hierarchy, type)) {
        if (this.isFollowed(above.name)) inherited ??= this.initialise(above, depth);
      }
      const refusal = this.scenario.patched(name) ? undefined : this.refusalOf(type);
      return inherited ?? (refusal && { ...refusal, through: name }) ?? this.enter(type, STATIC_INITIALISER, depth);
    });
  }

  private refusalOf(type: ClassHeader): LinkProblem | undefined {
    const { world, hierarchy } = this.scenario;
    // What a mixin makes final is reported with that mixin.
    const misfit = inheritanceProblem(world.hierarchy, type) && inheritanceProblem(hierarchy, type);
    const [needed] = this.neededToVerify(type.name);
    return misfit ?? (needed === undefined ? undefined : loadProblem(this.linker, needed));
  }

  private enter(owner: ClassHeader, { name, desc }: NameAndType, depth: number): ProblemAt | undefined {
    const { linker, scenario } = this;
    const isIt = (method: NameAndType) => method.name === name && method.desc === desc;
    return this.once(`${owner.name}.${name}${desc}`, () => {
      // A method that mixins changed answers for itself.
      if (scenario.patched(owner.name)?.methods.some(isIt)) return undefined;
      const method = this.read(owner.name)?.methods.find(isIt);
      const uses = (method && unlessDamaged(() => usesOf(method, 'all'))) ?? [];
      const problemAt = (use: Use): ProblemAt | undefined => {
        const direct = linker.link(owner, name, use);
        if (direct) return { ...direct, through: owner.name };
        return this.followFromModCode(use, uses, depth + 1);
      };
      return firstProblem(linker, uses, { mod: scenario.world.modOf(owner.name), problemAt });
    });
  }

  /** Ordinary classes make many lambdas, so these count only where they are sure to run. */
  private followFromModCode(use: Use, beside: readonly Use[], depth: number): ProblemAt | undefined {
    const problem = use.lambda === 'handed-on' ? undefined : this.follow(use, beside, depth);
    if (!problem || this.linker.isKeptBackBy(use, problem)) return undefined;
    // A list of things to do with another mod is empty without that mod.
    return use.lambda === 'applied' && this.linker.absenceBehind(problem) === 'absent-mod' ? undefined : problem;
  }

  /** A question that is asked again while it is being answered, as in recursion, has no problem to add. */
  private once(question: string, answer: () => ProblemAt | undefined): ProblemAt | undefined {
    if (!this.answers.has(question)) this.answers.set(question, undefined).set(question, answer());
    return this.answers.get(question);
  }

  private readonly read = memoised((name: string) =>
    unlessDamaged(() => {
      const bytes = this.scenario.unpatchedBytes(name);
      return bytes && readClass(bytes);
    }),
  );
}
