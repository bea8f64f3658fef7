import type { Annotation, AnnotationValue, ClassNode } from '../../classfile/model.js';
import { JObject, stop, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';

const TEXT = 'Ljava/lang/String;';
const ANY = 'Ljava/lang/Object;';
const ANNOTATION_VISITOR = 'Lorg/objectweb/asm/AnnotationVisitor;';
const SHOWN = /^visit(|End|Annotation|Array|Enum|Field|Method)$/;

/** Shows a class's declarations and annotations to a visitor of the pack's that asks for no more than those. */
export class Tour {
  constructor(
    private readonly vm: Vm,
    private readonly constantOf: (element: AnnotationValue) => Value,
  ) {}

  class(visitor: Value, node: ClassNode): void {
    const { vm } = this;
    const texts = (names: string[]) => vm.fit(names, `[${TEXT}`);
    this.send(
      visitor,
      'visit',
      `(II${TEXT.repeat(3)}[${TEXT})V`,
      node.major,
      node.access,
      node.name,
      node.signature ?? null,
      node.superName ?? null,
      texts(node.interfaces),
    );
    this.annotations(visitor, node.annotations);
    for (const { access, name, desc, signature = null, constantValue, annotations } of node.fields) {
      const visit = `(I${TEXT.repeat(3)}${ANY})Lorg/objectweb/asm/FieldVisitor;`;
      this.member(
        this.send(visitor, 'visitField', visit, access, name, desc, signature, vm.fit(constantValue?.value)),
        annotations,
      );
    }
    for (const { access, name, desc, signature = null, exceptions, annotations } of node.methods) {
      const visit = `(I${TEXT.repeat(3)}[${TEXT})Lorg/objectweb/asm/MethodVisitor;`;
      this.member(
        this.send(
          visitor,
          'visitMethod',
          visit,
          access,
          name,
          desc,
          signature,
          exceptions.length > 0 ? texts(exceptions) : null,
        ),
        annotations,
      );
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
        this.send(visitor, 'visitAnnotation', `(${TEXT}Z)${ANNOTATION_VISITOR}`, desc, Number(visible)),
        values,
      );
    }
  }

  private elements(visitor: Value, elements: Iterable<[string | null, AnnotationValue]>): void {
    for (const [name, element] of visitor ? elements : []) {
      if (element.tag === 'e')
        this.send(visitor, 'visitEnum', `(${TEXT.repeat(3)})V`, name, element.type, element.value);
      else if (element.tag === '@')
        this.elements(
          this.send(visitor, 'visitAnnotation', `(${TEXT}${TEXT})${ANNOTATION_VISITOR}`, name, element.value.desc),
          element.value.values,
        );
      else if (element.tag === '[')
        this.elements(
          this.send(visitor, 'visitArray', `(${TEXT})${ANNOTATION_VISITOR}`, name),
          element.value.map((item) => [null, item]),
        );
      else this.send(visitor, 'visit', `(${TEXT}${ANY})V`, name, this.constantOf(element));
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
