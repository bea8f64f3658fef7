import type { MixinRuntime } from '../../pack/types.js';

// What each build of Mixin offers.

/** The Fabric fork's level that brought enum extension and made injectors search before initialisers merge. */
export const LEVEL_0_17_1 = 17001;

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

const isCurrentFork = (runtime: MixinRuntime): boolean => isFork(runtime) && runtime.compatibility >= LEVEL_0_17_1;

export const hasEnumExtension = isCurrentFork;

/** Older builds replace another mixin's type only in a mixin that has inner classes or inherits from a mixin. */
export const alwaysResolvesMixinTypes = isCurrentFork;

/** Older builds accept a mixin of a class in `java.*`, and never get to apply it. */
export const refusesJdkTargets = (runtime: MixinRuntime): boolean => isFork(runtime) && runtime.compatibility >= 17000;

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
