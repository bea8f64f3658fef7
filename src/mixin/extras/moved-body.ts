import { methodDescriptor, methodType } from '../../classfile/descriptor.js';
import type { MemberHeader } from '../../classfile/model.js';
import { isRefClass } from './sugar/ref-class.js';

/** In the name of a method that holds what a `@WrapMethod` wraps. */
export const MOVED = '$mixinextras$wrapped';

/** `name(desc)` of the method that a `@WrapMethod` moved this one out of, if it did. */
export function originalOfMoved({ name, desc }: MemberHeader): string | undefined {
  const end = name.lastIndexOf(MOVED);
  if (end < 0) return undefined;
  const { parameters, result } = methodType(desc);
  const own = parameters.filter((type) => !isRefClass(type));
  return name.slice(0, end) + methodDescriptor(own, result);
}
