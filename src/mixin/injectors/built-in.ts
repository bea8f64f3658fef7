import type { InjectorKind } from '../injection/kind.js';
import { injectionAnnotation } from '../injection/names.js';

/** One of Mixin's own injectors, which its annotation's name identifies. */
export function builtIn(kind: Omit<InjectorKind, 'recognises'>): InjectorKind {
  const own = injectionAnnotation(kind.name);
  return { ...kind, recognises: (desc) => desc === own };
}
