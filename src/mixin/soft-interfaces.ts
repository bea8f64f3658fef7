import { annotationsOf, booleanOf, findAnnotation, stringOf } from '../classfile/annotations.js';
import { classOfType } from '../classfile/descriptor.js';
import type { ClassNode } from '../classfile/model.js';
import type { Hierarchy } from '../jvm/hierarchy.js';
import { IMPLEMENTS } from './annotations.js';

/** An interface that a mixin adds through `@Implements`. Its methods are written with a prefix. */
export interface SoftInterface {
  name: string;
  prefix: string;
  unique: boolean;
}

export function softInterfacesOf(mixin: ClassNode): SoftInterface[] {
  return annotationsOf(findAnnotation(mixin, IMPLEMENTS), 'value').map((entry) => ({
    name: classOfType(stringOf(entry, 'iface') ?? ''),
    prefix: stringOf(entry, 'prefix') ?? '',
    unique: booleanOf(entry, 'unique') ?? false,
  }));
}

/** Whether an interface declares or inherits a method. Undefined where one that is not at hand may. */
export function interfaceHas(hierarchy: Hierarchy, type: string, name: string, desc: string): boolean | undefined {
  const { superclasses, interfaces, unknown } = hierarchy.ancestry(type);
  const found = [...superclasses.slice(0, 1), ...interfaces].some(({ methods }) =>
    methods.some((method) => method.name === name && method.desc === desc),
  );
  return found || (unknown.length === 0 ? false : undefined);
}
