import type { ClassHeader } from '../classfile/model.js';
import type { Mod, PackOptions, PackProblem } from '../pack/types.js';

export interface GameOptions extends Pick<PackOptions, 'download' | 'onProgress'> {
  /** The game's jars, of which earlier ones override later ones. */
  game?: string[];
  /** Files that rename the game's classes to their run-time names. */
  mappings?: string[];
  /** Files with readable names. */
  names?: string[];
  requireGame?: boolean;
}

/** Why a class has no bytes. */
export type Absence =
  /** Nothing that the game could load has it: the package's owner is at hand, and lacks it. */
  | 'missing'
  /** It belongs to a mod that is not installed. */
  | 'absent-mod'
  /** It is marked for the other side, so the loader refuses it. */
  | 'wrong-side'
  /** It is a game class, and the game is not at hand. */
  | 'game-not-given'
  /** It may come from the loader, the JDK or a library that is not at hand. */
  | 'unknown';

/** The classes and resources of a pack and its game, as Mixin receives them. Names are internal. */
export interface ClassPath {
  /** After renaming, access files and side stripping. Throws `InputError` for a damaged entry. */
  bytes(name: string): Uint8Array | undefined;
  /** Also knows the JDK's classes. Undefined for a damaged class. */
  header(name: string): ClassHeader | undefined;
  /** Changes whenever the class's bytes do, and costs no read. Undefined where only the bytes can tell. */
  stamp(name: string): string | undefined;
  resource(name: string): Uint8Array | undefined;
  ownerOf(name: string): Mod | 'game' | 'library' | undefined;
  /** For a class that has no bytes. */
  absence(name: string): Absence;
  /** Every class of the game and the mods. */
  classNames(): Iterable<string>;
  /** The classes at hand that access files name. Their `bytes` belong in emitted output, mixins or not. */
  changedByAccessFiles(): string[];
  /**
   * Whether the mappings know this game class, or a member that it may declare or inherit.
   * Undefined where they cannot tell, or there are none.
   */
  mappingsKnow(owner: string, name?: string, desc?: string): boolean | undefined;
  /** The game's jars that were used, for the report. Empty without the game. */
  gameJars: string[];
  problems: PackProblem[];
  notes: string[];
}

/** Turns run-time names such as `class_1297` and `method_5773` into readable ones. */
export interface Names {
  /** Replaces every run-time name in the text. */
  readable(text: string): string;
}
