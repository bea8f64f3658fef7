import * as Acc from '../../classfile/access.js';
import type { ClassHeader } from '../../classfile/model.js';
import { Hierarchy } from '../../jvm/hierarchy.js';
import type { PlannedMixin } from '../../mixin/plan.js';
import { PackIndex } from '../pack-index.js';
import type { World } from '../world.js';
import { patchClass, type EmittedClass, type PatchedClass } from './patch.js';

/** Picks, and may reorder, the mixins of one target. */
type Selection = (mixins: readonly PlannedMixin[]) => readonly PlannedMixin[];

type Patcher = (target: string, mixins: readonly PlannedMixin[]) => PatchedClass;

/** What all scenarios of one world share: most classes get the same mixins in each, and are patched once. */
class Shared {
  readonly index: PackIndex;
  readonly patches = new Map<string, PatchedClass | Error>();
  readonly generated = new Map<string, EmittedClass>();

  constructor(
    world: World,
    readonly patch: Patcher = (target, mixins) => patchClass(world, target, mixins),
  ) {
    this.index = new PackIndex(world);
  }
}

/** A world in which only some mixins apply. Blame, checked fixes and fuzzing all compare scenarios. */
export class Scenario {
  /** Of the patched classes. Looking a class up patches it. */
  readonly hierarchy = new Hierarchy((name) => this.patchedHeader(name));
  private readonly results = new Map<string, PatchedClass | Error | undefined>();

  constructor(
    readonly world: World,
    private readonly select: Selection = (mixins) => mixins,
    /** Mods whose classes are gone as well as their mixins. */
    readonly removed: ReadonlySet<string> = new Set(),
    private readonly shared = new Shared(world),
  ) {}

  /** The whole pack, with its classes patched by `patch`. */
  static using(world: World, patch: Patcher): Scenario {
    return new Scenario(world, undefined, undefined, new Shared(world, patch));
  }

  /** This scenario, noting what is asked of it. */
  observed(): ObservedScenario {
    return new ObservedScenario(this, new Set(), this.select, this.shared);
  }

  get index(): PackIndex {
    return this.shared.index;
  }

  /** This scenario with a further selection. */
  narrowed(select: Selection, removed: Iterable<string> = []): Scenario {
    const gone = new Set([...this.removed, ...removed]);
    return new Scenario(this.world, (mixins) => select(this.select(mixins)), gone, this.shared);
  }

  without(mods: ReadonlySet<string>): Scenario {
    return this.narrowed((mixins) => mixins.filter(({ config }) => !mods.has(config.mod)), mods);
  }

  mixinsOf(target: string): readonly PlannedMixin[] {
    return this.select(this.world.plan.byTarget.get(target) ?? []);
  }

  /** Whether a class has mixins, and bytes to apply them to. */
  canPatch(target: string): boolean {
    const { classPath } = this.world;
    if (this.mixinsOf(target).length === 0 || this.isRemoved(target)) return false;
    return classPath.ownerOf(target) !== undefined && this.world.absenceOf(target) !== 'wrong-side';
  }

  isRemoved(className: string): boolean {
    return this.removed.size > 0 && this.removed.has(this.world.modOf(className) ?? '');
  }

  /** Undefined for a class that has no mixins or no bytes; an error where patching it went wrong. */
  result(target: string): PatchedClass | Error | undefined {
    if (!this.results.has(target)) this.results.set(target, this.patch(target));
    return this.results.get(target);
  }

  patched(target: string): PatchedClass | undefined {
    const result = this.world.plan.byTarget.has(target) ? this.result(target) : undefined;
    return result instanceof Error ? undefined : result;
  }

  generated(name: string): EmittedClass | undefined {
    return this.shared.generated.get(name);
  }

  /** Whether a class is in a mod's jar, or is made by a mixin. */
  isOfMod(name: string): boolean {
    return this.generated(name) !== undefined || this.world.modOf(name) !== undefined;
  }

  unpatchedBytes(name: string): Uint8Array | undefined {
    return this.generated(name)?.bytes ?? this.world.classPath.bytes(name);
  }

  private patch(target: string): PatchedClass | Error | undefined {
    if (!this.canPatch(target)) return undefined;
    const mixins = this.mixinsOf(target);
    const key = `${target} ${mixins.map(({ order }) => order).join()}`;
    const { patches, generated } = this.shared;
    if (!patches.has(key)) {
      try {
        const patched = this.shared.patch(target, mixins);
        for (const type of patched.generated) generated.set(type.header.name, type);
        patches.set(key, patched);
      } catch (error) {
        patches.set(key, error instanceof Error ? error : new Error(String(error)));
      }
    }
    return patches.get(key);
  }

  private patchedHeader(name: string): ClassHeader | undefined {
    if (this.isRemoved(name)) return undefined;
    const result = this.world.plan.byTarget.has(name) ? this.result(name) : undefined;
    // What the mixins add to such a class is not known, so nothing may be concluded from it.
    if (result instanceof Error) return undefined;
    const header = result?.header ?? this.generated(name)?.header ?? this.world.hierarchy.header(name);
    const isAccessor = this.world.environment.mixinNamed(name)?.kind === 'accessor';
    return header && isAccessor ? { ...header, access: header.access | Acc.PUBLIC } : header;
  }
}

class ObservedScenario extends Scenario {
  /** Set once a question was asked whose answer any class of the pack could change. */
  hasSeenAll = false;

  constructor(
    private readonly seen: Scenario,
    readonly lookups: Set<string>,
    select: Selection,
    shared: Shared,
  ) {
    super(seen.world.observed(lookups), select, seen.removed, shared);
  }

  override get index(): PackIndex {
    this.hasSeenAll = true;
    return super.index;
  }

  override narrowed(select: Selection, removed?: Iterable<string>): Scenario {
    this.hasSeenAll = true;
    return super.narrowed(select, removed);
  }

  override result(target: string): PatchedClass | Error | undefined {
    this.lookups.add(target);
    return this.seen.result(target);
  }

  override generated(name: string): EmittedClass | undefined {
    this.lookups.add(name);
    return super.generated(name);
  }
}
