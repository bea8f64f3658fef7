import * as Acc from '../../classfile/access.js';
import type { ClassHeader } from '../../classfile/model.js';
import { dotted, slashed } from '../../classfile/descriptor.js';
import * as Op from '../../classfile/opcodes.js';
import type { Hierarchy } from '../../jvm/hierarchy.js';
import { type LinkContext, type LinkProblem, linkUse } from '../../jvm/linker/link.js';
import { declaredMethod } from '../../jvm/linker/resolve.js';
import type { Use } from '../../jvm/linker/uses.js';
import type { LinkFault } from '../../../rules/support/evidence.js';
import { staticAccessorName } from '../../mixin/merge/names.js';
import type { Scenario } from '../patching/scenario.js';
import { isKnownAbsent } from '../world.js';
import { ModCode } from './mod-code.js';

/** Mixin and MixinExtras make or replace these at run time, whatever a jar holds under such a name. */
const RUNTIME_SUPPORT = /^(org\/spongepowered\/asm|com\/llamalad7\/mixinextras)\//;

/** Links references over one scenario's patched classes. */
export class Linker implements LinkContext {
  readonly hierarchy: Hierarchy;
  readonly modCode: ModCode;
  private readonly absences = new Map<string, LinkFault['absence']>();

  constructor(readonly scenario: Scenario) {
    this.hierarchy = scenario.hierarchy;
    this.modCode = new ModCode(this);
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

  /** Accessors with a target, the compiler's helper classes, and whatever a plugin loaded before the package was closed. */
  private isLoadableInMixinPackage(name: string): boolean {
    const { world } = this.scenario;
    const { deciders, hierarchy, plan } = world;
    const mixin = world.mixinOf({ mixin: name });
    if (mixin) return mixin.kind === 'accessor' && !mixin.targets.every((target) => world.isSurelyAbsent(target));
    const isPlugin = plan.configs.some(({ plugin }) => plugin !== undefined && slashed(plugin) === name);
    return isPlugin || deciders.loadedClasses().has(name) || Acc.has(hierarchy.header(name)!, Acc.SYNTHETIC);
  }
}
