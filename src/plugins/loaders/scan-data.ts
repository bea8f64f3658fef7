import { dotted, typeOfClass } from '../../classfile/descriptor.js';
import { poolHasText } from '../../classfile/header.js';
import type { Annotation, AnnotationValue, ClassNode } from '../../classfile/model.js';
import type { Archive } from '../../pack/types.js';
import { mapOf } from '../jdk/collections/tables.js';
import { AsmType, nodeValue } from '../libraries/asm.js';
import { Facade } from '../vm/natives.js';
import type { JEnum, Mirror, Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';

export const ELEMENT_TYPE = 'java/lang/annotation/ElementType';
const ANNOTATION_ATTRIBUTES = ['RuntimeVisibleAnnotations', 'RuntimeInvisibleAnnotations'];

interface Found {
  owner: ClassNode;
  target: 'TYPE' | 'FIELD' | 'METHOD';
  member: string;
  annotation: Annotation;
}

function scan(vm: Vm, archive: Archive): Found[] {
  return [...archive.names()]
    .filter((name) => name.endsWith('.class'))
    .flatMap((name) => {
      const bytes = archive.read(name)!;
      vm.budget.spend(bytes.length >> 4);
      if (!ANNOTATION_ATTRIBUTES.some((attribute) => poolHasText(bytes, attribute))) return [];
      const owner = vm.classes.parse(bytes, name);
      const on = (target: Found['target'], member: string, annotations: Annotation[]) =>
        annotations.map((annotation) => ({ owner, target, member, annotation }));
      return [
        ...on('TYPE', dotted(owner.name), owner.annotations),
        ...owner.fields.flatMap((field) => on('FIELD', field.name, field.annotations)),
        ...owner.methods.flatMap((method) => on('METHOD', method.name + method.desc, method.annotations)),
      ];
    });
}

function elementValue(vm: Vm, element: AnnotationValue): Value {
  if (element.tag === '[') return vm.fit(element.value.map((item) => elementValue(vm, item)));
  if (element.tag === '@') return elements(vm, element.value);
  if (element.tag !== 'e') return nodeValue(vm, element);
  return new Facade('java/lang/Record', { 'value getValue': () => element.value, 'desc getDesc': () => element.type });
}

const elements = (vm: Vm, { values }: Annotation) =>
  mapOf(
    vm,
    [...values].map(([name, element]) => [name, elementValue(vm, element)]),
    'hash',
  );

/** `ModFileScanData`: the annotations that Forge and NeoForge find in a jar. */
export function scanData(vm: Vm, archive: Archive): Facade {
  let found: Found[] | undefined;
  const all = () => (found ??= scan(vm, archive));
  const describe = ({ owner, target, member, annotation }: Found) =>
    new Facade('java/lang/Record', {
      'annotationType getAnnotationType': () => new AsmType(annotation.desc),
      'clazz getClassType': () => new AsmType(typeOfClass(owner.name)),
      'targetType getTargetType': () => vm.constant(ELEMENT_TYPE, target),
      'memberName getMemberName': () => member,
      'annotationData getAnnotationData': () => elements(vm, annotation),
    });
  return new Facade('java/lang/Object', {
    getAnnotations: () => all().map(describe),
    getAnnotatedBy: (type: Mirror, on: JEnum) =>
      all()
        .filter(({ annotation, target }) => annotation.desc === type.desc && target === on.name)
        .map(describe),
  });
}
