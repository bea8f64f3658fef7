import type { MixinRuntime } from '../../pack/types.js';
import { isAtLeast, isFork } from '../config/runtime.js';

/** How injection differs between the Fabric fork, upstream Mixin and their versions. */
export interface Dialect {
  isFork: boolean;
  /** From 0.8.6: `CTOR_HEAD`, `unsafe`, specifiers outside slices, and the `fuzz` of `INVOKE_ASSIGN`. */
  hasRicherPoints: boolean;
  /** From 0.8.7: redirects apply last, `order` counts, and argument modifiers see through a redirect. */
  hasOrder: boolean;
}

export function dialectOf(runtime: MixinRuntime): Dialect {
  return {
    isFork: isFork(runtime),
    hasRicherPoints: isAtLeast(runtime, '0.8.6'),
    hasOrder: isAtLeast(runtime, '0.8.7'),
  };
}
