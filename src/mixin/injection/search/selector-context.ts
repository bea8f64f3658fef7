import type { SelectorContext } from '../../selectors/selector.js';
import { Unknowable } from '../fault.js';
import type { Handler } from '../handler.js';

/** The context of the selectors that stand directly in a handler's injector annotation. */
export function selectorContext(handler: Handler): SelectorContext {
  return {
    mixin: handler.mixin,
    targetName: handler.application.target.name,
    handlerName: handler.method.name,
    handlerAnnotations: handler.method.annotations,
    injector: handler.annotation,
    scopes: [],
    custom(id, argument) {
      const make = handler.patch.extensions.find(({ selectors }) => selectors?.[id])?.selectors?.[id];
      if (!make) throw new Unknowable('custom-extension', `uses the custom selector @${id}`);
      return make(argument, handler);
    },
  };
}
