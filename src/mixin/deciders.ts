import type { ConfigDeclaration } from '../pack/types.js';

// What the plan needs to know of mod code that Mixin would run. `src/plugins` answers without running it on the host.

/** An answer, or the reason why there is none, naming the call that stopped the evaluation. */
export type Decision<T> =
  | { known: true; value: T }
  | {
      known: false;
      reason: string;
      /** The exception that the code certainly throws in place of an answer. */
      throws?: string;
    };

/** One config's plugin, after `onLoad`. Class names are dotted, as the plugin sees them. */
export interface ConfigPlugin {
  /** The exception that `onLoad` certainly throws, for which Mixin drops the config. */
  loadThrows?: string | undefined;
  refmap(): Decision<string | undefined>;
  shouldApply(target: string, mixin: string): Decision<boolean>;
  /** `getMixins`: names relative to the config's package. */
  extraMixins(): Decision<string[]>;
}

export interface Deciders {
  /** Runs `onLoad`. Undefined when the class is absent, which Mixin only logs. Call in Mixin's order. */
  openPlugin(config: { name: string; mod: string; plugin: string; package: string }): ConfigPlugin | undefined;
  /** Configs that code registers, after the declared ones; the list grows as plugins run. `undecided` says why one may not be registered. */
  registeredConfigs(): (ConfigDeclaration & { undecided?: string })[];
  /** The mod whose MixinSquared canceller removes this mixin, if any. Dotted names. */
  canceller(targets: readonly string[], mixin: string): Decision<string | undefined>;
  /** Classes (internal names) that plugins have made the JVM load so far, each with the first mod to do so. */
  loadedClasses(): ReadonlyMap<string, { mod: string; plugin: string }>;
}
