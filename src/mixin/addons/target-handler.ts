import { booleanOf, stringOf } from '../../classfile/annotations.js';
import { simpleName } from '../../classfile/descriptor.js';
import type { Annotation, MethodNode } from '../../classfile/model.js';
import { takesRelay } from '../extras/sugar/local.js';
import { invalidInjector } from '../injection/fault.js';
import type { Handler } from '../injection/handler.js';
import type { HandlerCall, HandlerHooks } from '../injection/kind.js';
import { Mark } from '../injection/marks.js';
import { mergedBy } from '../injection/target-method.js';
import { inject } from '../injectors/inject.js';
import { parseMember } from '../selectors/member.js';
import type { Selector } from '../selectors/selector.js';

/** The handlers of a class that have been read so far. */
const HANDLERS = new Mark<Map<MethodNode, Handler>>();

const annotationOf = ({ method }: Handler): Annotation | undefined =>
  method.annotations.find(({ desc }) => desc.endsWith('/TargetHandler;'));

export function noteHandler(handler: Handler): HandlerHooks | undefined {
  handler.patch.ensure(HANDLERS, () => new Map()).set(handler.method, handler);
  return annotationOf(handler) && { injected: (calls) => calls.forEach(checkArguments) };
}

/** Once a handler is applied it has its sugar again. `@Inject` then asks for those arguments too, but cannot pass them. */
function checkArguments({ match: { handler, target } }: HandlerCall): void {
  if (handler.kind !== inject || handler.parameters.length < 2 || !target.hidesParameters) return;
  if (handler.patch.get(HANDLERS)?.get(target.method)?.calls.length === 0) return;
  const detail = 'takes the arguments of a handler that has @Local or @Share parameters, which Mixin cannot pass';
  throw invalidInjector(detail, { method: target.id });
}

/** MixinSquared's selector, which picks a method of another mixin by the name that it was declared with. */
export function targetHandler(handler: Handler): Selector {
  const { mixin, party, patch } = handler;
  const annotation = annotationOf(handler);
  if (!annotation) throw invalidInjector('uses @MixinSquared:Handler without a @TargetHandler');
  const author = stringOf(annotation, 'mixin') ?? '';
  if (author === party.mixin) throw invalidInjector('has a @TargetHandler that names its own mixin');
  const wanted = parseMember(stringOf(annotation, 'name') ?? '', mixin.remap);
  const prefix = stringOf(annotation, 'prefix');

  const isWanted = (method: MethodNode): boolean => {
    const origin = mergedBy(method);
    if (origin?.mixin !== author || !origin.member?.startsWith(`${wanted.name}(`)) return false;
    if (prefix && method.name.split('$', 1)[0] !== prefix) return false;
    // While injectors search, MixinExtras keeps a handler's sugar out of its descriptor.
    const other = patch.get(HANDLERS)?.get(method);
    const seen = other && !takesRelay(other) ? other : undefined;
    const isExact = wanted.desc === undefined || wanted.desc === (seen ?? method).desc;
    if (isExact && seen) patch.targetOf(method).parameters = seen.parameters;
    return isExact;
  };
  return {
    form: 'custom',
    text: `${simpleName(author)}.${wanted.text}`,
    min: 0,
    max: 1,
    matches: (_member, method) => !booleanOf(annotation, 'print') && method !== undefined && isWanted(method),
  };
}
