import type { ClassPath } from '../game/types.js';
import type { Party } from '../mixin/outcome.js';
import type { Archive, Mod, Pack } from '../pack/types.js';

/** What is known of one transformer's edit of one class. */
export interface Patch {
  /** Internal name. */
  target: string;
  /**
   * `method` and `field`: it declares these members. `class`: it declares the class, and `members` are the methods that
   * its code names. `mention`: it declares nothing, and its constants name the class and these methods.
   */
  scope: 'method' | 'field' | 'class' | 'mention';
  /** `name(desc)`, or a name alone. */
  members: string[];
  /** The part of the transformer that makes it, such as an annotated method. */
  handler?: string | undefined;
}

/** Code that changes classes outside Mixin. It is read, and never run or applied. */
export interface Transformer {
  mod: string;
  /** In words: `JavaScript coremod`. */
  system: string;
  /** A dotted class name, or a script's name. */
  name: string;
  /** When it sees a class, measured against Mixin. */
  runs: 'before' | 'after';
  /** Whether its system's own rules tell what two of its patches do to each other. */
  isModelled: boolean;
  patches: Patch[];
}

/** A patch or script that its own tool refuses or skips. */
export interface PatchFault {
  effect: 'crash' | 'lost';
  party: Party;
  /** Another patch that takes part. */
  rival?: Party | undefined;
  /** Follows the party's name: `patches Furnace.burn, which does not exist`. */
  detail: string;
  consequence: string;
  target?: string | undefined;
  member?: string | undefined;
  file?: string | undefined;
  condition?: string | undefined;
}

/** A patch that its tool drops without a word, because of another. */
export interface Discard {
  system: string;
  target: string;
  /** Undefined where the whole patch class is dropped. */
  member: string | undefined;
  loser: Party;
  winner: Party;
  /** `open`: either may be the loser. `decides`: in the other order nothing is lost. */
  order: 'known' | 'open' | 'decides';
}

/** The mixins that a script makes as the game starts. `archive` holds the config and its classes. */
export interface GeneratedConfig {
  owner: Mod;
  archive: Archive;
  name: string;
}

/** What one system's reader finds in a pack. */
export interface Reading {
  transformers?: Transformer[];
  generated?: GeneratedConfig[];
  faults?: PatchFault[];
  discards?: Discard[];
  /** Mixins and patch classes whose outcome is not known, with their dotted targets. */
  unapplied?: { name: string; mod: string; reason: string; targets: string[] }[];
  /** Scripts that stand in the pack as mods do. */
  owners?: Mod[];
  notes?: string[];
}

export interface Scene {
  pack: Pack;
  classPath: ClassPath;
}

/** Each reader first looks for a cheap sign of its system, and does nothing more without one. */
export type Reader = (scene: Scene) => Reading | Promise<Reading>;
