import { classOfType, dimensionsOf, elementOf, isReference, OBJECT } from '../../classfile/descriptor.js';
import type { Application } from '../application.js';
import type { Handler } from './handler.js';
import { injectionAnnotation } from './names.js';

const COERCE = injectionAnnotation('Coerce');

/** In place of a parameter's index, asks about the handler's result. */
export const RESULT = -1;

/** Whether a parameter has `@Coerce`. */
export function isCoerced({ method }: Handler, index: number): boolean {
  const annotations = index === RESULT ? method.annotations : method.parameterAnnotations[index];
  return annotations?.some(({ desc }) => desc === COERCE) ?? false;
}

/** Whether `@Coerce` lets a handler declare one type for a value of another. True where that cannot be known. */
export function canCoerce(application: Application, declared: string, actual: string): boolean {
  if (!isReference(declared) || !isReference(actual)) return actual === 'I' && 'IBSCZ'.includes(declared);
  if (dimensionsOf(declared) !== dimensionsOf(actual)) return false;
  const [ancestor, type] = [elementOf(declared), elementOf(actual)];
  if (!isReference(ancestor) || !isReference(type)) return false;
  return mayInherit(application, classOfType(type), classOfType(ancestor));
}

/** Counts the interfaces that mixins add, and the mixins themselves. */
function mayInherit({ environment }: Application, type: string, ancestor: string): boolean {
  const { hierarchy } = environment;
  if (ancestor === OBJECT || hierarchy.isSubtype(type, ancestor) !== false) return true;
  return hierarchy
    .ancestry(type)
    .superclasses.flatMap(({ name }) => environment.mixinsOf(name))
    .some((mixin) => hierarchy.isSubtype(mixin.name, ancestor) !== false);
}
