import { createHash } from 'node:crypto';
import * as Acc from '../../classfile/access.js';
import { findAnnotation, stringOf } from '../../classfile/annotations.js';
import type { MethodNode } from '../../classfile/model.js';
import { isAnnotated, SHADOW, SURROGATE, type Annotated } from '../annotations.js';
import { injectorKindOf, isInjector, looksLikeInjector } from '../injection/registry.js';
import type { PlannedMixin } from '../plan.js';
import { softInterfacesOf } from '../soft-interfaces.js';

// The names that a mixin's members get in a target. Each follows from the mixin alone, so that applying a class
// never depends on what was applied before.

export const shadowPrefix = (member: Annotated): string =>
  stringOf(findAnnotation(member, SHADOW), 'prefix') ?? 'shadow$';

/** A private method with what looks like a custom injector counts, so that two of one name are not taken to clash. */
export const isHandler = (method: MethodNode): boolean =>
  method.annotations.some(
    (annotation) =>
      annotation.desc === SURROGATE ||
      isInjector(annotation) ||
      (Acc.has(method, Acc.PRIVATE) && looksLikeInjector(annotation)),
  );

/** A method's name without its `@Shadow` or `@Implements` prefix. */
export function bareName(mixin: PlannedMixin, method: MethodNode): string {
  const { name } = method;
  const prefix = isAnnotated(method, SHADOW) ? shadowPrefix(method) : softPrefixOf(mixin, method);
  return prefix !== undefined && name.startsWith(prefix) ? name.slice(prefix.length) : name;
}

export function softPrefixOf(mixin: PlannedMixin, { name }: MethodNode): string | undefined {
  if (!name.includes('$')) return undefined;
  return softInterfacesOf(mixin.declared()).find(({ prefix }) => name.startsWith(prefix))?.prefix;
}

/** The name that a method has whatever the target holds. */
export function settledName(mixin: PlannedMixin, method: MethodNode): string {
  return isHandler(method) ? handlerName(mixin, method) : bareName(mixin, method);
}

/** A surrogate is named like the handler that it stands in for. */
function handlerName(mixin: PlannedMixin, method: MethodNode): string {
  const namesakes = isAnnotated(method, SURROGATE)
    ? mixin.declared().methods.filter(({ name }) => name === method.name)
    : [method];
  const injector = namesakes.map(({ annotations }) => annotations.find(isInjector)).find(Boolean);
  return `${(injector && injectorKindOf(injector)?.prefix) ?? 'handler'}$${stamp(mixin)}$${method.name}`;
}

export const uniqueMethodName = (mixin: PlannedMixin, name: string): string => `md$${stamp(mixin)}$${name}`;
export const uniqueFieldName = (mixin: PlannedMixin, name: string): string => `fd$${stamp(mixin)}$${name}`;
export const staticAccessorName = (mixin: PlannedMixin, name: string): string => `${name}_$md$${stamp(mixin)}`;

/** Tells one mixin from all others, and names its mod for whoever reads a stack trace. */
function stamp({ name, config }: PlannedMixin): string {
  // FNV-1a, as a cryptographic hash for every handler would cost too much.
  let hash = 0x811c9dc5;
  for (let index = 0; index < name.length; index++) hash = Math.imul(hash ^ name.charCodeAt(index), 0x01000193);
  return `${(hash >>> 0).toString(36)}$${config.mod.replace(/[^\w-]/g, '_')}`;
}

/** The name of a target's own copy of a mixin's inner class. */
export function innerClassName(original: string, target: string): string {
  const simple = original.slice(original.lastIndexOf('$') + 1);
  const id = createHash('sha256').update(original).digest('hex').slice(0, 32);
  return `${target}$${/^\d+$/.test(simple) ? 'Anonymous' : simple}$${id}`;
}
