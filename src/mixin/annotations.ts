import { findAnnotation } from '../classfile/annotations.js';
import type { Annotation } from '../classfile/model.js';

// The annotations by which a mixin declares itself and its members.

export const MIXIN_PACKAGE = 'org/spongepowered/asm/mixin';
const named = (name: string): string => `L${MIXIN_PACKAGE}/${name};`;

export const MIXIN = named('Mixin');
export const PSEUDO = named('Pseudo');
export const IMPLEMENTS = named('Implements');
export const SHADOW = named('Shadow');
export const UNIQUE = named('Unique');
export const OVERWRITE = named('Overwrite');
export const FINAL = named('Final');
export const MUTABLE = named('Mutable');
export const INTRINSIC = named('Intrinsic');
export const SOFT_OVERRIDE = named('SoftOverride');
export const DEBUG = named('Debug');
export const ACCESSOR = named('gen/Accessor');
export const INVOKER = named('gen/Invoker');
export const SURROGATE = named('injection/Surrogate');

export interface Annotated {
  annotations: readonly Annotation[];
}

export const isAnnotated = (owner: Annotated, desc: string): boolean => findAnnotation(owner, desc) !== undefined;

export const accessorAnnotation = (method: Annotated): Annotation | undefined =>
  findAnnotation(method, ACCESSOR) ?? findAnnotation(method, INVOKER);
