import * as Acc from './access.js';
import { emptyClass } from './create.js';
import { readClassNames } from './header.js';
import {
  ClassFormatError,
  MethodNode,
  type Annotation,
  type ClassNode,
  type FieldNode,
  type RecordComponent,
} from './model.js';
import { ConstantPool } from './pool.js';
import { toAnnotation, toAnnotationValue } from './read/annotations.js';
import { EncodedBody } from './read/body.js';
import { readStructure, type Attribute, type RawComponent, type RawMember } from './read/structure.js';

/**
 * Reads a class for editing. Method bodies are decoded when first used, so `bytes` must not change afterwards.
 * Type annotations and attributes that the JVM ignores are left out.
 * @throws ClassFormatError, as does the first use of a corrupt body.
 */
export function readClass(bytes: Uint8Array): ClassNode {
  const pool = new ConstantPool(bytes);
  const raw = readStructure(pool);
  const name = pool.className(raw.this_class);
  const node = emptyClass(name, { access: raw.access_flags, major: pool.major });
  node.superName = pool.optionalClassName(raw.super_class);
  node.minor = pool.minor;
  node.interfaces = raw.interfaces.map((index) => pool.className(index));
  for (const attribute of raw.attributes) readClassAttribute(node, attribute, pool);
  node.fields = raw.fields.map((field) => readField(field, pool));
  node.methods = raw.methods.map((method) => readMethod(method, name, pool));
  return node;
}

function readClassAttribute(node: ClassNode, attribute: Attribute, pool: ConstantPool): void {
  const { name, content } = attribute;
  if (name === 'SourceFile') node.sourceFile = pool.utf8(content.sourcefile_index);
  else if (name === 'BootstrapMethods') pool.readBootstraps(content);
  else if (name === 'NestHost') node.nestHost = pool.className(content.host_class_index);
  else if (name === 'NestMembers') node.nestMembers = content.classes.map((index) => pool.className(index));
  else if (name === 'PermittedSubclasses') node.permittedSubclasses = readClassNames(content, pool);
  else if (name === 'Record') node.recordComponents = content.map((component) => readComponent(component, pool));
  else if (name === 'InnerClasses') {
    node.innerClasses = content.classes.map((inner) => ({
      name: pool.className(inner.inner_class_info_index),
      outerName: pool.optionalClassName(inner.outer_class_info_index),
      innerName: pool.optionalUtf8(inner.inner_name_index),
      access: inner.inner_class_access_flags,
    }));
  } else if (name === 'EnclosingMethod') {
    const method = content.method_index;
    node.enclosingMethod = {
      owner: pool.className(content.class_index),
      name: method === 0 ? undefined : pool.name(method),
      desc: method === 0 ? undefined : pool.desc(method),
    };
  } else readCommonAttribute(node, attribute, pool);
}

function readComponent(raw: RawComponent, pool: ConstantPool): RecordComponent {
  const component = { name: pool.utf8(raw.name_index), desc: pool.utf8(raw.descriptor_index), annotations: [] };
  for (const attribute of raw.attributes) readCommonAttribute(component, attribute, pool);
  return component;
}

function readField(raw: RawMember, pool: ConstantPool): FieldNode {
  const field: FieldNode = {
    access: raw.access_flags,
    name: pool.utf8(raw.name_index),
    desc: pool.utf8(raw.descriptor_index),
    signature: undefined,
    constantValue: undefined,
    annotations: [],
    origin: undefined,
  };
  for (const attribute of raw.attributes) {
    if (attribute.name === 'ConstantValue') field.constantValue = pool.constant(attribute.content.constantvalue_index);
    else readCommonAttribute(field, attribute, pool);
  }
  return field;
}

function readMethod(raw: RawMember, owner: string, pool: ConstantPool): MethodNode {
  const method = new MethodNode(raw.access_flags, pool.utf8(raw.name_index), pool.utf8(raw.descriptor_index));
  if (method.desc[0] !== '(') throw new ClassFormatError(`the method ${method.name} has no valid descriptor`);
  for (const attribute of raw.attributes) {
    const { name, content } = attribute;
    if (name === 'Code') method.encoded = new EncodedBody(pool, content.at, content.end, owner, method);
    else if (name === 'Exceptions') {
      method.exceptions = content.exception_index_table.map((index) => pool.className(index));
    } else if (name === 'AnnotationDefault') {
      method.annotationDefault = toAnnotationValue(content.default_value, true, pool);
    } else if (name === 'MethodParameters') {
      method.parameters = content.parameters.map((parameter) => ({
        name: pool.optionalUtf8(parameter.name_index),
        access: parameter.access_flags,
      }));
    } else if (name === 'RuntimeVisibleParameterAnnotations' || name === 'RuntimeInvisibleParameterAnnotations') {
      const visible = name === 'RuntimeVisibleParameterAnnotations';
      content.parameter_annotations.forEach(({ annotations }, index) => {
        const ofParameter = (method.parameterAnnotations[index] ??= []);
        for (const annotation of annotations) ofParameter.push(toAnnotation(annotation, visible, pool));
      });
    } else readCommonAttribute(method, attribute, pool);
  }
  return method;
}

function readCommonAttribute(
  owner: { access?: number; signature?: string | undefined; annotations: Annotation[] },
  { name, content }: Attribute,
  pool: ConstantPool,
): void {
  if (name === 'Signature') owner.signature = pool.utf8(content.signature_index);
  else if (name === 'Synthetic' && owner.access !== undefined) owner.access |= Acc.SYNTHETIC;
  else if (name === 'RuntimeVisibleAnnotations' || name === 'RuntimeInvisibleAnnotations') {
    const visible = name === 'RuntimeVisibleAnnotations';
    for (const raw of content.annotations) owner.annotations.push(toAnnotation(raw, visible, pool));
  }
}
