import { classOfType, dotted, slashed, typeOfClass } from '../../classfile/descriptor.js';
import type { Annotation, AnnotationValue, ClassNode, FieldNode, MethodNode } from '../../classfile/model.js';
import { bytesOf } from '../jdk/collections/arrays.js';
import { Input } from '../jdk/io/io.js';
import { Facade, ignore, inPackage, type Library, type Members } from '../vm/natives.js';
import { binaryName, box, JArray, JObject, Mirror, nonNull, raise, stop, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';
import { Tour } from './asm-visitors.js';

// ASM, as far as code reads a class's declarations and annotations with it. Instructions are not modelled.

const ASM = 'org/objectweb/asm';

export class AsmType extends JObject {
  constructor(readonly desc: string) {
    super(`${ASM}/Type`);
  }

  override equals(_vm: Vm, other: Value): boolean {
    return other instanceof AsmType && other.desc === this.desc;
  }

  override hash(vm: Vm): number {
    return vm.hash(this.desc);
  }

  override text(): string {
    return this.desc;
  }
}

/** An annotation's element as an `AnnotationNode` holds it. */
export function nodeValue(vm: Vm, element: AnnotationValue): Value {
  switch (element.tag) {
    case '[':
      return vm.fit(element.value.map((item) => nodeValue(vm, item)));
    case '@':
      return annotationNode(vm, element.value);
    case 'c':
      return new AsmType(element.value);
    case 'e':
      return new JArray('[Ljava/lang/String;', [element.type, element.value]);
    case 's':
      return element.value;
    default:
      return box(element.tag, element.value);
  }
}

export function annotationNode(vm: Vm, annotation: Annotation): Facade<Annotation> {
  const values = () =>
    annotation.values.size > 0
      ? [...annotation.values].flatMap(([name, element]) => [name, nodeValue(vm, element)])
      : null;
  return new Facade(`${ASM}/tree/AnnotationNode`, { desc: () => annotation.desc, values }, annotation);
}

function declaration(vm: Vm, node: ClassNode | FieldNode | MethodNode): Members {
  const annotations = (visible: boolean) => () => {
    const found = node.annotations.filter((annotation) => annotation.visible === visible);
    return found.length > 0 ? found.map((annotation) => annotationNode(vm, annotation)) : null;
  };
  return {
    name: () => node.name,
    access: () => node.access,
    signature: () => node.signature,
    visibleAnnotations: annotations(true),
    invisibleAnnotations: annotations(false),
  };
}

export function classNode(vm: Vm, node: ClassNode): Facade<ClassNode> {
  const member = (kind: string) => (declared: FieldNode | MethodNode) =>
    new Facade(`${ASM}/tree/${kind}`, { ...declaration(vm, declared), desc: () => declared.desc }, declared);
  const members = {
    ...declaration(vm, node),
    version: () => node.major,
    superName: () => node.superName,
    interfaces: () => node.interfaces,
    fields: () => node.fields.map(member('FieldNode')),
    methods: () => node.methods.map(member('MethodNode')),
  };
  return new Facade(`${ASM}/tree/ClassNode`, members, node);
}

/** A class that code asks for as data. Undefined when it is absent. */
export function classData(vm: Vm, binary: string): ClassNode | undefined {
  const name = slashed(binary);
  if (!vm.classes.exists(name)) return undefined;
  return vm.classes.peek(name).node ?? stop(`it reads the class ${dotted(name)}, which is not at hand`);
}

function readClassFrom(vm: Vm, source: Value): ClassNode {
  if (source instanceof Input) return vm.classes.parse(source.bytes(), 'a class');
  if (source instanceof JArray) return vm.classes.parse(bytesOf(source), 'a class');
  return (source && classData(vm, vm.text(source))) || raise('java/io/IOException', 'Class not found');
}

export function asm(vm: Vm): Library {
  const reader = (source: Value) => {
    const node = readClassFrom(vm, source);
    const accept = (visitor: Value) => {
      if (!(visitor instanceof Facade)) return new Tour(vm, (element) => nodeValue(vm, element)).class(visitor, node);
      if (visitor.cls?.node) stop('it reads a class into a ClassNode of its own, which is not modelled');
      Object.assign(visitor, { members: classNode(vm, node).members, subject: node });
    };
    return new Facade(`${ASM}/ClassReader`, {
      'accept*': accept,
      getClassName: () => node.name,
      getSuperName: () => node.superName,
      getInterfaces: () => node.interfaces,
      getAccess: () => node.access,
    });
  };
  const descOf = (type: Value) => (type instanceof Mirror ? type.desc : vm.text(nonNull(type)));
  return inPackage(ASM, {
    Opcodes: {},
    'ClassVisitor FieldVisitor MethodVisitor AnnotationVisitor': {
      statics: { 'new(int)': ignore },
      methods: { 'visit* visitEnd visitAnnotation* visitArray* visitEnum* visitField* visitMethod*': ignore },
    },
    ClassReader: { statics: { new: reader } },
    'tree/ClassNode': { is: [`${ASM}/ClassVisitor`], statics: { 'new*': () => new Facade('', {}) } },
    'tree/AnnotationNode tree/FieldNode tree/MethodNode': {},
    Type: {
      statics: {
        'getType(Class) getType(String)': (type: Value) => new AsmType(descOf(type)),
        getObjectType: (name: string) => new AsmType(typeOfClass(name)),
        'getDescriptor(Class)': descOf,
        'getInternalName(Class)': (type: Mirror) => classOfType(type.desc),
      },
      methods: {
        getDescriptor: (self: AsmType) => self.desc,
        getInternalName: (self: AsmType) => classOfType(self.desc),
        getClassName: (self: AsmType) => binaryName(self.desc),
      },
    },
  });
}
