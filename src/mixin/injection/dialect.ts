import type { MixinRuntime } from '../../pack/types.js';

/** How injection differs between the Fabric fork, upstream Mixin and their versions. */
export interface Dialect {
  isFork: boolean;
  /** From 0.8.6: `CTOR_HEAD`, `unsafe`, specifiers outside slices, and the `fuzz` of `INVOKE_ASSIGN`. */
  hasRicherPoints: boolean;
  /** From 0.8.7: redirects apply last, `order` counts, and argument modifiers see through a redirect. */
  hasOrder: boolean;
}

export function dialectOf({ flavour, version }: Pick<MixinRuntime, 'flavour' | 'version'>): Dialect {
  const isAtLeast = (wanted: string): boolean => {
    const [have, want] = [version, wanted].map((text) => text.split('.').map((part) => parseInt(part)));
    const difference = want!.map((part, index) => (have![index] ?? 0) - part).find((step) => step !== 0);
    return (difference ?? 0) >= 0;
  };
  return { isFork: flavour === 'fabric', hasRicherPoints: isAtLeast('0.8.6'), hasOrder: isAtLeast('0.8.7') };
}
