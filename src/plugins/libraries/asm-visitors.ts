import { OBJECT_TYPE, STRING_TYPE } from '../../classfile/descriptor.js';
import type { Annotation, AnnotationValue, ClassNode } from '../../classfile/model.js';
import { JObject, stop, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';

const ANNOTATION_VISITOR = 'Lorg/objectweb/asm/AnnotationVisitor;';
const THREE_STRINGS = STRING_TYPE.repeat(3);
const VISIT = `(II${THREE_STRINGS}[${STRING_TYPE})V`;
const VISIT_FIELD = `(I${THREE_STRINGS}${OBJECT_TYPE})Lorg/objectweb/asm/FieldVisitor;`;
const VISIT_METHOD = `(I${THREE_STRINGS}[${STRING_TYPE})Lorg/objectweb/asm/MethodVisitor;`;
const SHOWN = /^visit(|End|Annotation|Array|Enum|Field|Method)$/;

/** Shows a class's declarations and annotations to a visitor of the pack's that asks for no more than those. */
export class Tour {
  constructor(
    private readonly vm: Vm,
    private readonly constantOf: (element: AnnotationValue) => Value,
  ) {}

  class(visitor: Value, node: ClassNode): void {
    const { vm } = this;
    const texts = (names: string[]) => vm.fit(names, `[${STRING_TYPE}`);
    const { major, access, name, signature = null, superName = null, interfaces } = node;
    this.send(visitor, 'visit', VISIT, major, access, name, signature, superName, texts(interfaces));
    this.annotations(visitor, node.annotations);
    for (const { access, name, desc, signature = null, constantValue, annotations } of node.fields) {
      const constant = vm.fit(constantValue?.value);
      this.member(this.send(visitor, 'visitField', VISIT_FIELD, access, name, desc, signature, constant), annotations);
    }
    for (const { access, name, desc, signature = null, exceptions, annotations } of node.methods) {
      const thrown = exceptions.length > 0 ? texts(exceptions) : null;
      this.member(this.send(visitor, 'visitMethod', VISIT_METHOD, access, name, desc, signature, thrown), annotations);
    }
    this.send(visitor, 'visitEnd', '()V');
  }

  private member(visitor: Value, annotations: Annotation[]): void {
    this.annotations(visitor, annotations);
    this.send(visitor, 'visitEnd', '()V');
  }

  private annotations(visitor: Value, annotations: Annotation[]): void {
    for (const { desc, visible, values } of annotations) {
      this.elements(
        this.send(visitor, 'visitAnnotation', `(${STRING_TYPE}Z)${ANNOTATION_VISITOR}`, desc, Number(visible)),
        values,
      );
    }
  }

  private elements(visitor: Value, elements: Iterable<[string | null, AnnotationValue]>): void {
    for (const [name, element] of visitor ? elements : []) {
      if (element.tag === 'e') {
        this.send(visitor, 'visitEnum', `(${THREE_STRINGS})V`, name, element.type, element.value);
      } else if (element.tag === '@') {
        this.elements(
          this.send(
            visitor,
            'visitAnnotation',
            `(${STRING_TYPE}${STRING_TYPE})${ANNOTATION_VISITOR}`,
            name,
            element.value.desc,
          ),
          element.value.values,
        );
      } else if (element.tag === '[') {
        this.elements(
          this.send(visitor, 'visitArray', `(${STRING_TYPE})${ANNOTATION_VISITOR}`, name),
          element.value.map((item) => [null, item]),
        );
      } else this.send(visitor, 'visit', `(${STRING_TYPE}${OBJECT_TYPE})V`, name, this.constantOf(element));
    }
    this.send(visitor, 'visitEnd', '()V');
  }

  private send(visitor: Value, name: string, desc: string, ...args: Value[]): Value {
    if (!(visitor instanceof JObject)) return null;
    for (const cls of this.vm.classOf(visitor).lineage()) {
      const other = [...cls.methods()].find((method) => method.name.startsWith('visit') && !SHOWN.test(method.name));
      if (other) stop(`it reads a class with ${other.name}, which is not modelled`);
    }
    return this.vm.call(visitor, name, desc, ...args);
  }
}
