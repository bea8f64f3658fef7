import type { LinkFault } from '../../../rules/support/evidence.js';
import * as Acc from '../../classfile/access.js';
import { dotted, slashed } from '../../classfile/descriptor.js';
import type { ClassHeader } from '../../classfile/model.js';
import * as Op from '../../classfile/opcodes.js';
import { memoised } from '../../collections.js';
import type { Hierarchy } from '../../jvm/hierarchy.js';
import { errorsOf } from '../../jvm/linker/errors.js';
import { linkUse, type LinkContext, type LinkProblem } from '../../jvm/linker/link.js';
import type { Catchers } from '../../jvm/linker/paths.js';
import { declaredMethod } from '../../jvm/linker/resolve.js';
import type { Use } from '../../jvm/linker/uses.js';
import { staticAccessorName } from '../../mixin/merge/names.js';
import type { Scenario } from '../patching/scenario.js';
import { isKnownAbsent } from '../world.js';
import { ModCode } from './code/mod-code.js';

/** Mixin and MixinExtras make or replace these at run time, whatever a jar holds under such a name. */
const RUNTIME_SUPPORT = /^(org\/spongepowered\/asm|com\/llamalad7\/mixinextras)\//;

/** What is thrown over a class that is at hand and refused: by Mixin, or by one loader or another. */
const REFUSALS: Partial<Record<NonNullable<LinkFault['absence']>, string[]>> = {
  'mixin-package': ['Error'],
  'wrong-side': ['RuntimeException', 'NoClassDefFoundError'],
};

/** Links references over one scenario's patched classes. */
export class Linker implements LinkContext {
  readonly hierarchy: Hierarchy;
  readonly modCode: ModCode;

  constructor(readonly scenario: Scenario) {
    this.hierarchy = scenario.hierarchy;
    this.modCode = new ModCode(this);
  }

  isUnloadable(name: string): boolean {
    return this.absenceOf(name) !== undefined;
  }

  readonly absenceOf = memoised((name: string) => this.findAbsence(name));

  link(from: ClassHeader, within: string, use: Use): LinkProblem | undefined {
    const isResolvedHere = use.lambda === undefined || use.lambda === 'made';
    if (!isResolvedHere || RUNTIME_SUPPORT.test(use.owner)) return undefined;
    return (
      linkUse(this, from, within, use) ?? (use.op === Op.INVOKESTATIC ? this.staticAccessorProblem(use) : undefined)
    );
  }

  /** Why the class that a problem is about cannot be loaded, if that is the problem. */
  absenceBehind({ kind, subject }: LinkProblem): LinkFault['absence'] {
    return kind === 'unloadable-class' ? this.absenceOf(subject.owner) : undefined;
  }

  /** A class of no installed mod may be among the game's libraries, or in a mod that `mod` is known to lack. */
  isInDoubt(problem: LinkProblem, mod: string | undefined): boolean {
    const { hasGame, pack } = this.scenario.world;
    return this.absenceBehind(problem) === 'absent-mod' && (!hasGame || pack.incomplete.has(mod ?? ''));
  }

  /** Putting code into a lambda is how mods keep it from a server, or leave it to a test for another mod. */
  isKeptBackBy({ lambda }: Use, problem: LinkProblem): boolean {
    if (lambda === undefined || lambda === 'made') return false;
    const absence = this.absenceBehind(problem);
    return absence === 'wrong-side' || (absence === 'absent-mod' && lambda === 'handed-on');
  }

  catchersOf(problem: LinkProblem): Catchers {
    const absence = this.absenceBehind(problem);
    const errors = (absence && REFUSALS[absence]) ?? errorsOf(problem);
    return new Set(errors.flatMap((error) => [...this.hierarchy.ancestry(`java/lang/${error}`).names]));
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

  private findAbsence(name: string): LinkFault['absence'] {
    const { scenario } = this;
    const { world } = scenario;
    if (scenario.generated(name)) return undefined;
    if (scenario.isRemoved(name)) return 'absent-mod';
    const absence = world.absenceOf(name);
    if (absence) return isKnownAbsent(absence) ? absence : undefined;
    return world.isInMixinPackage(name) && !this.isLoadableInMixinPackage(name) ? 'mixin-package' : undefined;
  }

  /** Accessors with a target, the compiler's helper classes, and what a plugin loaded before the package was closed. */
  private isLoadableInMixinPackage(name: string): boolean {
    const { world } = this.scenario;
    const { deciders, hierarchy, plan } = world;
    const mixin = world.mixinOf({ mixin: name });
    if (mixin) return mixin.kind === 'accessor' && !mixin.targets.every((target) => world.isSurelyAbsent(target));
    const isPlugin = plan.configs.some(({ plugin }) => plugin !== undefined && slashed(plugin) === name);
    return isPlugin || deciders.loadedClasses().has(name) || Acc.has(hierarchy.header(name)!, Acc.SYNTHETIC);
  }
}
