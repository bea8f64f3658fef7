import type { MixinRuntime } from '../../pack/types.js';
import { isAtLeast, isFork } from '../config/runtime.js';

/** How injection differs between builds of Mixin. Where the fork's builds of one version differ, the kinder counts. */
export interface Dialect {
  /** The Fabric fork, which has compatibility levels and lets `@Inject` into constructors by default. */
  isFork: boolean;
  /** `CTOR_HEAD`, `unsafe`, the `fuzz` of `INVOKE_ASSIGN`, and no cancelling of constructors. */
  hasRicherPoints: boolean;
  /** Specifiers such as `:LAST` count outside slices too. */
  hasSpecifiers: boolean;
  /** A static handler may serve an instance method. */
  allowsStaticHandlers: boolean;
  /** NEW with a descriptor tests its own constructor call, and not just any later one. */
  pairsConstructors: boolean;
  /** Redirects apply last, and `order` counts. */
  hasOrder: boolean;
  /** Argument modifiers see a redirected call's own arguments. */
  seesThroughRedirects: boolean;
  /** Every class is read with expanded frames, which changes the locals that Mixin sees. */
  expandsAllFrames: boolean;
}

export function dialectOf(runtime: MixinRuntime): Dialect {
  const [fork, from086, from087] = [isFork(runtime), isAtLeast(runtime, '0.8.6'), isAtLeast(runtime, '0.8.7')];
  return {
    isFork: fork,
    hasRicherPoints: from086,
    hasSpecifiers: fork || from086,
    allowsStaticHandlers: from086,
    pairsConstructors: fork || from086,
    hasOrder: from087,
    seesThroughRedirects: fork || from087,
    expandsAllFrames: !fork && !from087,
  };
}
