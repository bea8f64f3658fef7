import { slashed } from '../classfile/descriptor.js';
import type { ClassPath } from '../game/types.js';
import type { Deciders } from '../mixin/deciders.js';
import type { Pack } from '../pack/types.js';

/** Answers what the pack's config plugins would, without running them on the host. */
export function createDeciders(_pack: Pack, classPath: ClassPath): Deciders {
  return {
    openPlugin({ plugin }) {
      if (!classPath.bytes(slashed(plugin))) return undefined;
      const unknown = () => ({ known: false, reason: `the plugin ${plugin} was not evaluated` }) as const;
      return { refmap: unknown, shouldApply: unknown, extraMixins: unknown };
    },
    registeredConfigs: () => [],
    canceller: () => ({ known: true, value: undefined }),
    loadedClasses: () => new Map(),
  };
}
