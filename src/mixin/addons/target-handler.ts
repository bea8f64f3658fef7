import { booleanOf, stringOf } from '../../classfile/annotations.js';
import { simpleName } from '../../classfile/descriptor.js';
import type { MethodNode } from '../../classfile/model.js';
import { invalidInjector } from '../injection/fault.js';
import type { Handler } from '../injection/handler.js';
import { Mark } from '../injection/marks.js';
import { mergedBy } from '../injection/target-method.js';
import { parseMember } from '../selectors/member.js';
import type { Selector } from '../selectors/selector.js';

/** The handlers of a class that have been read so far. */
const HANDLERS = new Mark<Map<MethodNode, Handler>>();

export function noteHandler(handler: Handler): undefined {
  handler.patch.ensure(HANDLERS, () => new Map()).set(handler.method, handler);
}

/** MixinSquared's selector, which picks a method of another mixin by the name that it was declared with. */
export function targetHandler(handler: Handler): Selector {
  const { mixin, party, patch } = handler;
  const annotation = handler.method.annotations.find(({ desc }) => desc.endsWith('/TargetHandler;'));
  if (!annotation) throw invalidInjector('uses @MixinSquared:Handler without a @TargetHandler');
  const author = stringOf(annotation, 'mixin') ?? '';
  if (author === party.mixin) throw invalidInjector('has a @TargetHandler that names its own mixin');
  const wanted = parseMember(stringOf(annotation, 'name') ?? '', (reference) => mixin.remap(reference));
  const prefix = stringOf(annotation, 'prefix');

  const isWanted = (method: MethodNode): boolean => {
    const origin = mergedBy(method);
    if (origin?.mixin !== author || !origin.member?.startsWith(`${wanted.name}(`)) return false;
    if (prefix && method.name.split('$', 1)[0] !== prefix) return false;
    // While injectors search, MixinExtras keeps a handler's sugar out of its descriptor.
    const other = patch.get(HANDLERS)?.get(method);
    const isExact = [undefined, other?.desc, method.desc].includes(wanted.desc);
    if (isExact && other) patch.targetOf(method).parameters = other.parameters;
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
