import type { Handler } from '../injection/handler.js';
import type { InjectorKind } from '../injection/kind.js';

/** Where MixinExtras lives, unless a mod has moved its own copy. */
export const HOME_PACKAGE = 'com/llamalad7/mixinextras';

/** What happens after Mixin's own injectors, in this order. */
export const Stage = {
  VALUES: 1,
  CONDITIONS: 2,
  OPERATIONS: 3,
  CANCELLATION: 4,
  REFS: 5,
  METHODS: 6,
  LEFTOVERS: 7,
} as const;

/** An injector whose annotation is in `folder` of any copy of MixinExtras. */
export function extrasKind(folder: string, kind: Omit<InjectorKind, 'recognises' | 'prefix'>): InjectorKind {
  const { name } = kind;
  const ending = `/${folder}/${name};`;
  const prefix = name.charAt(0).toLowerCase() + name.slice(1);
  return { namedSlices: true, ...kind, prefix, recognises: (desc) => desc.endsWith(ending) };
}

/** The `Operation` type of the copy that a handler's annotation is from. */
export function operationType({ annotation: { desc } }: Handler): string {
  return `${desc.slice(0, desc.lastIndexOf('/injector/'))}/injector/wrapoperation/Operation;`;
}
