import * as Acc from '../../classfile/access.js';
import { poolReferences } from '../../classfile/header.js';
import type { ClassHeader, ClassNode } from '../../classfile/model.js';
import * as Op from '../../classfile/opcodes.js';
import { readClass } from '../../classfile/read.js';
import { unlessDamaged } from '../../game/class-index.js';
import { Hierarchy } from '../../jvm/hierarchy.js';
import { inheritanceProblem, type LinkProblem, loadProblem } from '../../jvm/linker/link.js';
import { type Declared, declaredMethod, isOverridable, resolveMember } from '../../jvm/linker/resolve.js';
import { type Use, usesOf } from '../../jvm/linker/uses.js';
import { verifyClass } from '../../jvm/verifier/verify.js';
import { patchClass } from '../patching/patch.js';
import type { Scenario } from '../patching/scenario.js';
import type { Linker } from './linker.js';

/** A problem in the code of `through`, a class that merged code leads to. */
export type ProblemAt = LinkProblem & { through?: string };

const DEEPEST_CALL = 8;

/** Follows merged code into the mods' ordinary classes, and into those that mixins generate. */
export class ModCode {
  private readonly scenario: Scenario;
  private readonly classes = new Map<string, ClassNode | undefined>();
  private readonly needs = new Map<string, string[]>();
  private readonly answers = new Map<string, ProblemAt | undefined>();

  constructor(private readonly linker: Linker) {
    this.scenario = linker.scenario;
  }

  /** The first problem that a call is bound to meet. */
  follow(use: Use, depth = 0): ProblemAt | undefined {
    const { scenario } = this;
    // A patched class may have got the method from an interface that a mod added.
    const mayLeadThere = use.name !== '' && (this.isOfMod(use.owner) || scenario.patched(use.owner));
    const found = mayLeadThere && depth <= DEEPEST_CALL ? resolveMember(scenario.hierarchy, use) : 'unknown';
    if (typeof found === 'string' || !this.isFollowed(found.owner.name)) return undefined;
    const { owner, member } = found;
    // A mixin's anonymous class is made in order to be called, mostly by code that is not followed here.
    const entered = member.name === '<init>' && scenario.generated(owner.name) ? owner.methods : [member];
    let problem = Acc.isStatic(member) || member.name === '<init>' ? this.initialise(owner, depth) : undefined;
    for (const { name, desc } of entered) if (desc[0] === '(') problem ??= this.enter(owner, name + desc, depth);
    return problem && !this.mayRunAnother(use, found) ? problem : undefined;
  }

  /** The unloadable classes that verifying a class asks for. It does so for every method, whether or not that runs. */
  neededToVerify(name: string): string[] {
    if (!this.needs.has(name)) this.needs.set(name, this.findNeeds(name));
    return this.needs.get(name)!;
  }

  private findNeeds(name: string): string[] {
    const { scenario } = this;
    const isGone = (other: string) =>
      other !== name && other[0] !== '[' && loadProblem(this.linker, other) !== undefined;
    const needed = unlessDamaged(() => {
      // A patched class's bytes are not kept, and are seldom asked for here.
      const bytes = scenario.patched(name)
        ? patchClass(scenario.world, name, scenario.mixinsOf(name)).bytes
        : this.bytesOf(name);
      if (!bytes || !poolReferences(bytes).classes.some(isGone)) return [];
      const loadable = new Hierarchy((other) => (isGone(other) ? undefined : scenario.hierarchy.header(other)));
      return verifyClass(bytes, loadable).assumptions.map(({ className }) => className);
    });
    return needed?.filter(isGone) ?? [];
  }

  /** Whether a virtual call may end in an override, and so never reach the method that it names. */
  private mayRunAnother({ op, owner }: Use, { member }: Declared): boolean {
    if ((op !== Op.INVOKEVIRTUAL && op !== Op.INVOKEINTERFACE) || !isOverridable(member)) return false;
    const { index, hierarchy, world } = this.scenario;
    return [...index.subtypesOf(owner), ...world.plan.byTarget.keys()].some((name) => {
      const type = name === owner ? undefined : hierarchy.header(name);
      return type && declaredMethod(type, member.name, member.desc) && hierarchy.isSubtype(name, owner);
    });
  }

  private isOfMod(name: string): boolean {
    return this.scenario.generated(name) !== undefined || this.scenario.world.modOf(name) !== undefined;
  }

  /** An accessor interface gets other code than it declares. */
  private isFollowed(name: string): boolean {
    return this.isOfMod(name) && !this.scenario.world.environment.mixinNamed(name);
  }

  private initialise(type: ClassHeader, depth: number): ProblemAt | undefined {
    return this.once(type.name, () => {
      const parent =
        type.superName && this.isFollowed(type.superName) && this.scenario.hierarchy.header(type.superName);
      const inherited = parent ? this.initialise(parent, depth) : undefined;
      const refusal = this.scenario.patched(type.name) ? undefined : this.refusalOf(type);
      return inherited ?? (refusal && { ...refusal, through: type.name }) ?? this.enter(type, '<clinit>()V', depth);
    });
  }

  private refusalOf(type: ClassHeader): LinkProblem | undefined {
    const { world, hierarchy } = this.scenario;
    // What a mixin makes final is reported with that mixin.
    const misfit = inheritanceProblem(world.hierarchy, type) && inheritanceProblem(hierarchy, type);
    const [needed] = this.neededToVerify(type.name);
    return misfit ?? (needed === undefined ? undefined : loadProblem(this.linker, needed));
  }

  private enter(owner: ClassHeader, key: string, depth: number): ProblemAt | undefined {
    return this.once(`${owner.name}.${key}`, () => {
      // A method that mixins changed answers for itself.
      if (this.scenario.patched(owner.name)?.methods.some(({ name, desc }) => name + desc === key)) return undefined;
      const method = this.read(owner.name)?.methods.find(({ name, desc }) => name + desc === key);
      for (const use of (method && unlessDamaged(() => usesOf(method, 'all'))) ?? []) {
        if (use.guarded) continue;
        const direct = this.linker.link(owner, method!.name, use);
        if (direct) return { ...direct, through: owner.name };
        const deeper = use.deferred ? undefined : this.follow(use, depth + 1);
        if (deeper) return deeper;
      }
      return undefined;
    });
  }

  /** A question that is asked again while it is being answered, as in recursion, has no problem to add. */
  private once(question: string, answer: () => ProblemAt | undefined): ProblemAt | undefined {
    if (!this.answers.has(question)) this.answers.set(question, undefined).set(question, answer());
    return this.answers.get(question);
  }

  private bytesOf(name: string): Uint8Array | undefined {
    return this.scenario.generated(name)?.bytes ?? this.scenario.world.classPath.bytes(name);
  }

  private read(name: string): ClassNode | undefined {
    if (!this.classes.has(name)) {
      const node = unlessDamaged(() => {
        const bytes = this.bytesOf(name);
        return bytes && readClass(bytes);
      });
      this.classes.set(name, node);
    }
    return this.classes.get(name);
  }
}
