import { classOfType, OBJECT_TYPE } from '../../../classfile/descriptor.js';
import type { Annotation, AnnotationValue } from '../../../classfile/model.js';
import { uniqueBy } from '../../../collections.js';
import { adapt } from '../../vm/dynamic.js';
import { Facade, type Members } from '../../vm/natives.js';
import type { Mirror, Value } from '../../vm/values.js';
import type { Vm } from '../../vm/vm.js';
import { enumNamed } from '../lang/objects.js';

function elementValue(vm: Vm, element: AnnotationValue): unknown {
  switch (element.tag) {
    case '[':
      return element.value.map((item) => elementValue(vm, item));
    case '@':
      return instanceOf(vm, element.value);
    case 'c':
      return vm.mirror(element.value);
    case 'e':
      return enumNamed(vm, vm.mirror(element.type), element.value);
    default:
      return element.value;
  }
}

export const defaultValue = (vm: Vm, element: AnnotationValue, type: string): Value =>
  adapt(vm.fit(elementValue(vm, element), type), type, OBJECT_TYPE);

function instanceOf(vm: Vm, { desc, values }: Annotation): Facade {
  const type = classOfType(desc);
  const defaults = vm.classes
    .peek(type)
    .node?.methods.flatMap(({ name, annotationDefault }) =>
      annotationDefault ? [[name, annotationDefault] as const] : [],
    );
  const members: Members = { annotationType: () => vm.mirror(desc) };
  for (const [name, element] of [...(defaults ?? []), ...values]) members[name] = () => elementValue(vm, element);
  return new Facade(type, members);
}

/** The methods of `AnnotatedElement`, for receivers that `annotationsOf` can read. */
export function annotatedElement<T>(
  vm: Vm,
  ownOf: (self: T) => readonly Annotation[],
  inheritedOf: (self: T) => readonly Annotation[] = () => [],
): Members {
  const allOf = (self: T) => uniqueBy([...ownOf(self), ...inheritedOf(self)], ({ desc }) => desc);
  const visible = (annotations: readonly Annotation[], type?: Mirror) =>
    annotations.filter(({ visible, desc }) => visible && (!type || desc === type.desc));
  const instances = (annotations: readonly Annotation[], type?: Mirror) =>
    visible(annotations, type).map((annotation) => instanceOf(vm, annotation));
  return {
    isAnnotationPresent: (self: T, type: Mirror) => visible(allOf(self), type).length > 0,
    getAnnotation: (self: T, type: Mirror) => instances(allOf(self), type)[0],
    getDeclaredAnnotation: (self: T, type: Mirror) => instances(ownOf(self), type)[0],
    getAnnotations: (self: T) => instances(allOf(self)),
    getDeclaredAnnotations: (self: T) => instances(ownOf(self)),
  };
}
