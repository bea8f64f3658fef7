import { memoised } from '../collections.js';
import { classesIn, classOfType, methodType, withClassesRenamed } from './descriptor.js';
import type { Bootstrap, Constant, FrameType, IndyInsn, Insn, MemberRef } from './insn.js';
import type { Annotation, AnnotationValue, ClassNode, Code, FieldNode, MethodNode } from './model.js';

/** New names for old. Every argument is in the old names, and undefined keeps a name. */
interface Renaming {
  className?(name: string): string | undefined;
  fieldName?(owner: string, name: string, desc: string): string | undefined;
  methodName?(owner: string, name: string, desc: string): string | undefined;
}

const LAMBDA_FACTORY = 'java/lang/invoke/LambdaMetafactory';

const TYPE_PARAMETER = /[^:;<>()[/.*+^-]+:/;
const TYPE_VARIABLE = /T[^;]+;/;
const INNER_CLASS = /\.[^;<.]+/;
const CLASS_BEFORE_ARGUMENTS = /L([^;<.]+)/;
/** The other names in a signature are matched too, so that an `L` in one of them is not taken for a class. */
const NAME_IN_SIGNATURE = new RegExp(
  [TYPE_PARAMETER, TYPE_VARIABLE, INNER_CLASS, CLASS_BEFORE_ARGUMENTS].map(({ source }) => source).join('|'),
  'g',
);

const mentionedClasses = memoised(classesIn);

/** Renames classes and members in place, wherever a class or a part of one mentions them. */
export class Renamer {
  constructor(private readonly renaming: Renaming) {}

  /** An internal name or an array descriptor. */
  className(name: string): string {
    return name[0] === '[' ? this.desc(name) : (this.renaming.className?.(name) ?? name);
  }

  /** A field or method descriptor. */
  desc(desc: string): string {
    const isKept = mentionedClasses(desc).every((name) => this.className(name) === name);
    return isKept ? desc : withClassesRenamed(desc, (name) => this.className(name));
  }

  /** Inner classes of generic classes (`Outer<T>.Inner`) keep their simple names. */
  signature(signature: string | undefined): string | undefined {
    return signature?.replace(NAME_IN_SIGNATURE, (all, name?: string) => (name ? `L${this.className(name)}` : all));
  }

  /** Decodes every body. */
  class(node: ClassNode): void {
    const owner = node.name;
    const rename = (name: string): string => this.className(name);
    for (const field of node.fields) this.field(field, owner);
    for (const method of node.methods) this.method(method, owner);
    for (const component of node.recordComponents ?? []) this.field(component, owner);
    node.name = rename(owner);
    node.superName &&= rename(node.superName);
    node.interfaces = node.interfaces.map(rename);
    node.signature = this.signature(node.signature);
    node.nestHost &&= rename(node.nestHost);
    node.nestMembers = node.nestMembers?.map(rename);
    node.permittedSubclasses = node.permittedSubclasses?.map(rename);
    node.annotations = this.annotations(node.annotations);
    this.nesting(node);
  }

  /** `owner` is the old name of the class that declares it. */
  field(field: Omit<FieldNode, 'access'>, owner: string): void {
    field.name = this.memberName(owner, field.name, field.desc);
    field.desc = this.desc(field.desc);
    field.signature = this.signature(field.signature);
    field.annotations = this.annotations(field.annotations);
  }

  /** `owner` is the old name of the class that declares it. */
  method(method: MethodNode, owner: string): void {
    method.name = this.memberName(owner, method.name, method.desc);
    method.desc = this.desc(method.desc);
    method.signature = this.signature(method.signature);
    method.exceptions = method.exceptions.map((name) => this.className(name));
    method.annotations = this.annotations(method.annotations);
    method.parameterAnnotations = method.parameterAnnotations.map((annotations) => this.annotations(annotations));
    method.annotationDefault &&= this.annotationValue(method.annotationDefault);
    if (method.code) this.code(method.code);
  }

  code(code: Code): void {
    for (let insn = code.insns.first; insn; insn = insn.next) this.insn(insn);
    for (const block of code.tryCatches) block.type &&= this.className(block.type);
    for (const variable of code.localVariables) {
      variable.desc = this.desc(variable.desc);
      variable.signature = this.signature(variable.signature);
    }
  }

  insn(insn: Insn): void {
    if (insn.kind === 'field' || insn.kind === 'method') this.reference(insn);
    else if (insn.kind === 'type') insn.type = this.className(insn.type);
    else if (insn.kind === 'multi-array') insn.desc = this.desc(insn.desc);
    else if (insn.kind === 'ldc') this.constant(insn.constant);
    else if (insn.kind === 'indy') {
      insn.name = this.callSiteName(insn);
      this.dynamic(insn);
    } else if (insn.kind === 'frame') {
      const rename = (type: FrameType): FrameType => (typeof type === 'string' ? this.desc(type) : type);
      insn.locals = insn.locals.map(rename);
      insn.stack = insn.stack.map(rename);
    }
  }

  /** Makes new ones, as copies of a member share their annotations. */
  private annotations(annotations: readonly Annotation[]): Annotation[] {
    return annotations.map((annotation) => this.annotation(annotation));
  }

  private annotation({ desc, visible, values }: Annotation): Annotation {
    const renamed = Array.from(values, ([name, value]) => [name, this.annotationValue(value)] as const);
    return { desc: this.desc(desc), visible, values: new Map(renamed) };
  }

  private annotationValue(element: AnnotationValue): AnnotationValue {
    const { tag } = element;
    if (tag === 'c') return { tag, value: this.desc(element.value) };
    if (tag === '@') return { tag, value: this.annotation(element.value) };
    if (tag === '[') return { tag, value: element.value.map((item) => this.annotationValue(item)) };
    if (tag !== 'e') return element;
    const { type, value } = element;
    return { tag, type: this.desc(type), value: this.memberName(classOfType(type), value, type) };
  }

  private nesting({ innerClasses, enclosingMethod: enclosing }: ClassNode): void {
    for (const inner of innerClasses) {
      const name = this.className(inner.name);
      if (inner.innerName && name !== inner.name && name.includes('$')) {
        // A local class has a number before its own name, as in `Outer$1Local`.
        inner.innerName = name.slice(name.lastIndexOf('$') + 1).replace(/^\d+/, '') || inner.innerName;
      }
      inner.name = name;
      inner.outerName &&= this.className(inner.outerName);
    }
    if (!enclosing) return;
    if (enclosing.name && enclosing.desc) {
      enclosing.name = this.memberName(enclosing.owner, enclosing.name, enclosing.desc);
      enclosing.desc = this.desc(enclosing.desc);
    }
    enclosing.owner = this.className(enclosing.owner);
  }

  private memberName(owner: string, name: string, desc: string): string {
    const { renaming } = this;
    if (desc[0] === '(') return renaming.methodName?.(owner, name, desc) ?? name;
    return renaming.fieldName?.(owner, name, desc) ?? name;
  }

  private reference(member: MemberRef): void {
    member.name = this.memberName(member.owner, member.name, member.desc);
    member.owner = this.className(member.owner);
    member.desc = this.desc(member.desc);
  }

  /** A lambda's call site is named after the interface method that it implements. */
  private callSiteName({ name, desc, bootstrap }: IndyInsn): string {
    const [implemented] = bootstrap.args;
    if (bootstrap.handle.owner !== LAMBDA_FACTORY || implemented?.type !== 'method-type') return name;
    return this.memberName(classOfType(methodType(desc).result), name, implemented.value);
  }

  private dynamic(site: { desc: string; bootstrap: Bootstrap }): void {
    site.desc = this.desc(site.desc);
    this.reference(site.bootstrap.handle);
    for (const argument of site.bootstrap.args) this.constant(argument);
  }

  private constant(constant: Constant): void {
    if (constant.type === 'class') constant.value = this.className(constant.value);
    else if (constant.type === 'method-type') constant.value = this.desc(constant.value);
    else if (constant.type === 'handle') this.reference(constant.value);
    else if (constant.type === 'dynamic') this.dynamic(constant.value);
  }
}
