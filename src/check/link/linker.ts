import * as Acc from '../../classfile/access.js';
import type { ClassHeader, ClassNode } from '../../classfile/model.js';
import { dotted } from '../../classfile/descriptor.js';
import * as Op from '../../classfile/opcodes.js';
import { readClass } from '../../classfile/read.js';
import { unlessDamaged } from '../../game/class-index.js';
import type { Hierarchy } from '../../jvm/hierarchy.js';
import { type LinkContext, type LinkProblem, linkUse } from '../../jvm/linker/link.js';
import { declaredMethod, resolveMember } from '../../jvm/linker/resolve.js';
import { type Use, usesOf } from '../../jvm/linker/uses.js';
import type { LinkFault } from '../../../rules/support/evidence.js';
import { staticAccessorName } from '../../mixin/merge/names.js';
import type { Scenario } from '../scenario.js';
import { isKnownAbsent } from '../world.js';

/** A problem in the code of `site`, a class that merged code leads to. */
export type ProblemAt = LinkProblem & { site?: string };

/** Mixin and MixinExtras make or replace these at run time, whatever a jar holds under such a name. */
const RUNTIME_SUPPORT = /^(org\/spongepowered\/asm|com\/llamalad7\/mixinextras)\//;
const DEEPEST_CALL = 8;

/** Links references over one scenario's patched classes. */
export class Linker implements LinkContext {
  readonly hierarchy: Hierarchy;
  private readonly absences = new Map<string, LinkFault['absence']>();
  private readonly classes = new Map<string, ClassNode | undefined>();
  private readonly followed = new Map<string, ProblemAt | undefined>();

  constructor(readonly scenario: Scenario) {
    this.hierarchy = scenario.hierarchy;
  }

  isUnloadable(name: string): boolean {
    return this.absenceOf(name) !== undefined;
  }

  absenceOf(name: string): LinkFault['absence'] {
    const known = this.absences.get(name);
    if (known || this.absences.has(name)) return known;
    const absence = this.findAbsence(name);
    this.absences.set(name, absence);
    return absence;
  }

  link(from: ClassHeader, within: string, use: Use): LinkProblem | undefined {
    if (RUNTIME_SUPPORT.test(use.owner)) return undefined;
    return (
      linkUse(this, from, within, use) ?? (use.op === Op.INVOKESTATIC ? this.staticAccessorProblem(use) : undefined)
    );
  }

  /** The first problem that a call is bound to meet in the ordinary classes of `mod`, or in generated ones. */
  follow(use: Use, mod: string, depth = 0): ProblemAt | undefined {
    const isGenerated = this.scenario.generated(use.owner) !== undefined;
    if (use.name === '' || depth > DEEPEST_CALL || (!isGenerated && this.scenario.world.modOf(use.owner) !== mod))
      return undefined;
    const found = resolveMember(this.hierarchy, use);
    if (typeof found === 'string') return undefined;
    const { owner, member } = found;
    if (owner.name !== use.owner && this.scenario.world.modOf(owner.name) !== mod) return undefined;
    const initialises = Acc.isStatic(member) || member.name === '<init>';
    const entered = [initialises ? '<clinit>()V' : '', member.desc[0] === '(' ? member.name + member.desc : ''];
    // A mixin's anonymous class is made in order to be called, mostly by code that is not followed here.
    if (isGenerated && member.name === '<init>') entered.push(...owner.methods.map(({ name, desc }) => name + desc));
    for (const method of entered) {
      const problem = method === '' ? undefined : this.enter(owner, method, mod, depth);
      if (problem) return problem;
    }
    return undefined;
  }

  /** A class as the JVM gets it. */
  read(name: string): ClassNode | undefined {
    if (!this.classes.has(name)) {
      const { scenario } = this;
      const bytes = () =>
        (scenario.patched(name) ?? scenario.generated(name))?.bytes ?? scenario.world.classPath.bytes(name);
      this.classes.set(
        name,
        unlessDamaged(() => (bytes() ? readClass(bytes()!) : undefined)),
      );
    }
    return this.classes.get(name);
  }

  /** A static accessor calls its namesake in the target, which is not there if the mixin was dropped half-way. */
  private staticAccessorProblem({ owner, name, desc, isInterface }: Use): LinkProblem | undefined {
    const mixin = isInterface ? this.scenario.world.mixinOf({ mixin: owner }) : undefined;
    const target = mixin?.kind === 'accessor' ? this.scenario.patched(mixin.targets[0]!) : undefined;
    const isDropped = target?.outcome.failures.some(
      ({ party, consequence }) => consequence === 'mixin-dropped' && party.mixin === dotted(owner),
    );
    if (!isDropped || declaredMethod(target!.header, staticAccessorName(mixin!, name), desc)) return undefined;
    return { kind: 'missing-member', subject: { owner, name, desc } };
  }

  private enter(owner: ClassHeader, key: string, mod: string, depth: number): ProblemAt | undefined {
    const id = `${owner.name}.${key}`;
    if (this.followed.has(id)) return this.followed.get(id);
    this.followed.set(id, undefined);
    // A patched class answers for itself, and an accessor interface gets other code than it declares.
    if (this.scenario.patched(owner.name) || this.scenario.world.environment.mixinNamed(owner.name)) return undefined;
    const method = this.read(owner.name)?.methods.find(({ name, desc }) => name + desc === key);
    for (const use of (method && unlessDamaged(() => usesOf(method, 'all'))) ?? []) {
      if (use.guarded) continue;
      const direct = this.link(owner, method!.name, use);
      if (!direct && use.deferred) continue;
      const problem = direct ? { ...direct, site: owner.name } : this.follow(use, mod, depth + 1);
      this.followed.set(id, problem);
      if (problem) return problem;
    }
    return undefined;
  }

  private findAbsence(name: string): LinkFault['absence'] {
    const { scenario } = this;
    const { world } = scenario;
    if (scenario.generated(name)) return undefined;
    if (scenario.isRemoved(name)) return 'absent-mod';
    const absence = world.absenceOf(name);
    if (absence) return isKnownAbsent(absence) ? absence : undefined;
    return world.isInMixinPackage(name) && !this.isLoadableInMixinPackage(name) ? 'mixin-package' : undefined;
  }

  /** Accessor interfaces, the compiler's helper classes, and whatever a plugin loaded before the package was closed. */
  private isLoadableInMixinPackage(name: string): boolean {
    const { world } = this.scenario;
    const { deciders, hierarchy, plan } = world;
    const mixin = world.mixinOf({ mixin: name });
    if (mixin) return mixin.kind === 'accessor';
    const isPlugin = plan.configs.some(({ plugin }) => plugin?.replaceAll('.', '/') === name);
    return isPlugin || deciders.loadedClasses().has(name) || Acc.has(hierarchy.header(name)!, Acc.SYNTHETIC);
  }
}
