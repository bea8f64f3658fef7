import { packageOf, simpleName, slashed } from '../classfile/descriptor.js';
import { readClass } from '../classfile/read.js';
import { unique } from '../collections.js';
import type { Absence, ClassPath } from '../game/types.js';
import { Hierarchy } from '../jvm/hierarchy.js';
import type { Environment } from '../mixin/application.js';
import type { Deciders } from '../mixin/deciders.js';
import type { Party } from '../mixin/outcome.js';
import type { Plan, PlannedMixin } from '../mixin/plan.js';
import { buildPlan } from '../mixin/planning/build-plan.js';
import type { Mod, Pack } from '../pack/types.js';
import { createDeciders } from '../plugins/deciders.js';
import { assume, type Assumptions } from './assume.js';
import type { ClassMemo } from './cache/class-memo.js';

/** Marks a lookup of a class's mixins, as opposed to the class. */
export const MIXINS_OF = '@';
/** Marks a lookup of why a class is absent. */
export const ABSENCE_OF = '?';

export const isKnownAbsent = (absence: Absence): boolean => absence !== 'game-not-given' && absence !== 'unknown';

/** One side of a pack, ready to have its mixins applied. */
export class World {
  readonly hierarchy: Hierarchy;
  readonly deciders: Deciders;
  readonly plan: Plan;
  readonly environment: Environment;
  private readonly mods: Map<string, Mod>;
  private readonly mixins: Map<string, PlannedMixin>;
  private readonly mixinPackages: Set<string>;

  constructor(
    readonly pack: Pack,
    readonly classPath: ClassPath,
    readonly assumptions: Assumptions,
    memo?: ClassMemo,
  ) {
    this.mods = new Map(pack.mods.map((mod) => [mod.id, mod]));
    this.hierarchy = new Hierarchy((name) => (memo ?? classPath).header(name));
    this.deciders = createDeciders(pack, classPath);
    const plan = buildPlan({
      declarations: pack.configs,
      runtime: pack.runtime,
      side: pack.side,
      // Quilt keeps each mod's configs apart. The other loaders take the first on the class path.
      resource: (name, mod) =>
        (pack.loader === 'quilt' ? this.mods.get(mod)?.archive.read(name) : undefined) ?? classPath.resource(name),
      classBytes: (name) => classPath.bytes(name),
      recall: memo?.outline.bind(memo),
      isMissing: (name) => isKnownAbsent(classPath.absence(name)),
      hierarchy: this.hierarchy,
      deciders: this.deciders,
    });
    this.plan = assume(plan, assumptions);
    this.mixins = new Map(this.plan.mixins.map((mixin) => [mixin.name, mixin]));
    this.mixinPackages = new Set(plan.configs.map((config) => slashed(config.package)));
    this.environment = {
      hierarchy: this.hierarchy,
      runtime: pack.runtime,
      declaresCustomPoints: plan.declaresCustomPoints,
      readClass(name) {
        const bytes = classPath.bytes(name);
        return bytes && readClass(bytes);
      },
      mixinNamed: (name) => plan.known.get(name),
      mixinsOf: (target) => this.plan.byTarget.get(target) ?? [],
    };
  }

  /** This world, noting each class that is asked about. */
  observed(lookups: Set<string>): World {
    const noting =
      <Answer>(ask: (name: string) => Answer, prefix = '') =>
      (name: string) => {
        lookups.add(prefix + name);
        return ask(name);
      };
    const { readClass, mixinNamed, mixinsOf } = this.environment;
    const hierarchy = new Hierarchy(noting((name) => this.hierarchy.header(name)));
    const environment: Environment = {
      ...this.environment,
      hierarchy,
      readClass: noting(readClass),
      mixinNamed: noting(mixinNamed),
      mixinsOf: noting(mixinsOf, MIXINS_OF),
    };
    const classPath = { ...this.classPath, absence: noting(this.classPath.absence, ABSENCE_OF) };
    return Object.assign(Object.create(this) as World, { hierarchy, environment, classPath });
  }

  get hasGame(): boolean {
    return this.classPath.gameJars.length > 0;
  }

  mod(id: string): Mod | undefined {
    return this.mods.get(id);
  }

  readonly nameOf = (id: string): string => this.mods.get(id)?.name ?? id;

  /** The id of the mod that has this class; undefined for the game and for libraries. */
  modOf(className: string): string | undefined {
    const owner = this.classPath.ownerOf(className);
    return typeof owner === 'object' ? owner.id : undefined;
  }

  activeMixin(name: string): PlannedMixin | undefined {
    return this.mixins.get(name);
  }

  mixinOf({ mixin }: Pick<Party, 'mixin'>): PlannedMixin | undefined {
    return mixin === undefined ? undefined : this.mixins.get(slashed(mixin));
  }

  /** In words, which of these mixins are not known to be active. Undefined when all are. */
  conditionOf(mixins: readonly (PlannedMixin | undefined)[]): string | undefined {
    const undecided = mixins.flatMap((mixin) =>
      mixin?.undecided ? `${simpleName(mixin.name)} of ${this.nameOf(mixin.config.mod)}` : [],
    );
    return undecided.length === 0 ? undefined : `a config plugin may switch off ${unique(undecided).join(' or ')}`;
  }

  /** Why a class is in no jar. Undefined when it is at hand. */
  absenceOf(className: string): Absence | undefined {
    return this.hierarchy.header(className) ? undefined : this.classPath.absence(className);
  }

  /** Why a target cannot be patched. Mappings can show that a game class is gone even when the game is not at hand. */
  targetAbsence(target: string): Absence | undefined {
    if (this.classPath.ownerOf(target) === undefined && this.hierarchy.header(target)) return 'unknown';
    const absence = this.absenceOf(target);
    return absence === 'game-not-given' && this.classPath.mappingsKnow(target) === false ? 'missing' : absence;
  }

  /** Without the game, a class of no installed mod could still come with the game's libraries. */
  isSurelyAbsent(className: string): boolean {
    const absence = this.absenceOf(className);
    return absence !== undefined && isKnownAbsent(absence) && (absence !== 'absent-mod' || this.hasGame);
  }

  isInMixinPackage(className: string): boolean {
    for (let inner = packageOf(className); inner !== ''; inner = packageOf(inner)) {
      if (this.mixinPackages.has(inner)) return true;
    }
    return false;
  }
}
