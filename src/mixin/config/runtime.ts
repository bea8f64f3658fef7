import type { MixinRuntime } from '../../pack/types.js';

// What each build of Mixin offers.

/** The Fabric fork's behaviour levels, by what each one brought. */
export const Level = {
  NEW_LOCALS: 10000,
  SHIFTED_SPECIFIERS: 16005,
  PARAMETER_NAMES: 17000,
  NO_JDK_TARGETS: 17000,
  ENUM_EXTENSION: 17001,
  /** Injectors search before initialisers merge. */
  EARLY_SEARCH: 17001,
  RESOLVED_MIXIN_TYPES: 17001,
} as const;

const VERSION = /^(\d{1,5}(?:\.\d{1,5}){0,3})(?:-[\w-]+)?$/;

/** A version that Mixin cannot parse counts as 0. */
const partsOf = (version: string): number[] => VERSION.exec(version)?.[1]?.split('.').map(Number) ?? [];

export function isAtLeast(runtime: MixinRuntime, version: string): boolean {
  const [own, wanted] = [partsOf(runtime.version), partsOf(version)];
  const differences = [0, 1, 2, 3].map((index) => (own[index] ?? 0) - (wanted[index] ?? 0));
  return (differences.find((difference) => difference !== 0) ?? 0) >= 0;
}

export const isFork = (runtime: MixinRuntime): boolean => runtime.flavour === 'fabric';

/** Whether interface mixins may have injectors and private methods. */
export const hasFullInterfaceMixins = (runtime: MixinRuntime): boolean =>
  isFork(runtime) || isAtLeast(runtime, '0.8.6');

const isForkFrom =
  (level: number) =>
  (runtime: MixinRuntime): boolean =>
    isFork(runtime) && runtime.compatibility >= level;

export const hasEnumExtension = isForkFrom(Level.ENUM_EXTENSION);

/** Older builds replace another mixin's type only in a mixin that has inner classes or inherits from a mixin. */
export const alwaysResolvesMixinTypes = isForkFrom(Level.RESOLVED_MIXIN_TYPES);

/** Older builds accept a mixin of a class in `java.*`, and never get to apply it. */
export const refusesJdkTargets = isForkFrom(Level.NO_JDK_TARGETS);

/** The ids that `requiredFeatures` can ask for. Undefined for a build that does not know the key. */
export function featuresOf(runtime: MixinRuntime): string[] | undefined {
  return isAtLeast(runtime, '0.8.6') ? ['UNSAFE_INJECTION', 'INJECTORS_IN_INTERFACE_MIXINS'] : undefined;
}

/** The Java level in force before any config raises it, and the highest that a config may name. */
export function javaLevels(runtime: MixinRuntime): { initial: number; highest: number } {
  if (isFork(runtime)) return { initial: 8, highest: 25 };
  if (!isAtLeast(runtime, '0.8.4')) return { initial: 8, highest: 11 };
  // Every Forge that runs on a Java newer than 8 starts at 16.
  return { initial: 16, highest: isAtLeast(runtime, '0.8.6') ? 21 : 18 };
}
