import type { Extension } from '../injection/kind.js';
import { betterInject } from './better-inject.js';
import { noteHandler, targetHandler } from './target-handler.js';

/** Libraries other than MixinExtras that extend Mixin. */
export const addons: Extension = {
  kinds: [betterInject],
  selectors: { 'mixinsquared:handler': (_argument, handler) => targetHandler(handler) },
  attach: noteHandler,
};
