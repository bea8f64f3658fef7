import type { ClassNode, MethodNode } from '../classfile/model.js';
import type { Hierarchy } from '../jvm/hierarchy.js';
import type { MixinRuntime } from '../pack/types.js';
import type { Outcome, Party } from './outcome.js';
import type { PlannedMixin } from './plan.js';

/** What applying a class may ask about the rest of the pack. */
export interface Environment {
  /** Of the classes before any mixin. */
  hierarchy: Hierarchy;
  runtime: MixinRuntime;
  /** Whether some config registers injection points of its own. */
  declaresCustomPoints: boolean;
  /** A new, editable copy of a class. */
  readClass(name: string): ClassNode | undefined;
  /** The mixin with this internal name, if a config lists one, whether it is active or not. */
  mixinNamed(name: string): PlannedMixin | undefined;
  /** The mixins of another class, in order. */
  mixinsOf(target: string): readonly PlannedMixin[];
}

/** The state of one target class while its mixins are applied. */
export interface Application {
  target: ClassNode;
  environment: Environment;
  outcome: Outcome;
  /** Classes that the patched code needs, by name. Two targets that make the same name make the same class. */
  generated: Map<string, ClassNode>;
  /** Generated classes that join the nest of a nested target. Its host class must list them. */
  nestMembers?: { host: string; members: string[] };
}

/** A mixin's method that is now in the target, under a name of its own and with its annotations. */
export interface MergedMethod {
  method: MethodNode;
  declaredName: string;
  /** The same object as `method.origin`. */
  party: Party;
}

/** A mixin whose members have been merged, as the injection passes see it. */
export interface MergedMixin {
  mixin: PlannedMixin;
  /** Its place in the order in which the target's mixins apply. */
  position: number;
  /** In the order of declaration. */
  methods: MergedMethod[];
  /** Set by whichever pass drops an optional mixin; later passes then skip it. */
  dropped: boolean;
}
