import type { ClassNode } from '../classfile/model.js';
import type { Failure } from './outcome.js';
import type { Outline } from './planning/outline.js';

/** A mixin config, with what it inherits from its parent filled in. */
export interface MixinConfig {
  name: string;
  mod: string;
  /** Dotted, without a trailing dot. */
  package: string;
  required: boolean;
  priority: number;
  defaultRequire: number;
  conformVisibility: boolean;
  requireOverwriteAnnotations: boolean;
  /** The Fabric fork's behaviour level: 9002 for 0.9.2, 17001 for 0.17.1. */
  compatibility: number;
  /** Dotted. */
  plugin: string | undefined;
  /** The MixinExtras version that the config says it needs. */
  extrasMinVersion: string | undefined;
}

/** An `accessor` is an interface with nothing but accessors and invokers, and the only kind that can be loaded. */
export type MixinKind = 'class' | 'interface' | 'accessor' | 'enum';

export interface PlannedMixin {
  /** Internal name. */
  name: string;
  config: MixinConfig;
  kind: MixinKind;
  priority: number;
  /** Breaks ties in priority: the order in which Mixin creates its mixins. */
  order: number;
  pseudo: boolean;
  outline: Outline;
  /** Internal names of the targets that it is, or may be, applied to. */
  targets: string[];
  /** Why it is not known whether this mixin is active. */
  undecided: string | undefined;
  /** The class as declared. Shared, so never edited: copy what is merged. */
  declared(): ClassNode;
  /** Looks a string of this mixin's annotations up in its refmap. */
  remap(reference: string): string;
  /** Its part of the refmap, as text. */
  remappings(): string;
}

/** A listed mixin that takes no part: switched off, or skipped or dropped by Mixin before any class loads. */
export interface IdleMixin {
  name: string;
  mod: string;
  state: 'off' | 'dropped';
  reason: string;
}

export interface Plan {
  configs: MixinConfig[];
  /** Active and undecided mixins, by `order`. */
  mixins: PlannedMixin[];
  idle: IdleMixin[];
  /** Every mixin that could be read, idle or not, by name. Mixin knows them all when it rewrites code. */
  known: ReadonlyMap<string, PlannedMixin>;
  /** Each target's mixins in the order that they apply. Targets without bytes are here too. */
  byTarget: Map<string, PlannedMixin[]>;
  /** Faults in reading configs and preparing mixins, absent targets aside. */
  failures: Failure[];
  /** Configs whose plugins may add mixins that are not in the plan. */
  unknownAdditions: { config: MixinConfig; reason: string }[];
  /** Whether some config registers injection points of its own. */
  declaresCustomPoints: boolean;
}
