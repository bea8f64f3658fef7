import type { Hierarchy } from '../../jvm/hierarchy.js';
import type { ConfigDeclaration, MixinRuntime, Side } from '../../pack/types.js';
import type { Deciders } from '../deciders.js';
import type { Outline } from './outline.js';

export interface PlanInputs {
  /** In the order that the loader registers them. */
  declarations: readonly ConfigDeclaration[];
  runtime: MixinRuntime;
  side: Side;
  /** A config or refmap. `mod` is the mod that asks for it. */
  resource(name: string, mod: string): Uint8Array | undefined;
  classBytes(name: string): Uint8Array | undefined;
  /** Whether a class without bytes is known not to exist, rather than just not at hand. */
  isMissing?(name: string): boolean;
  /** May answer from an earlier run, in place of reading the class. */
  recall?: ((name: string, read: () => Outline | undefined) => Outline | undefined) | undefined;
  hierarchy: Hierarchy;
  deciders: Deciders;
}
