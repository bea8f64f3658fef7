import * as Acc from '../../classfile/access.js';
import { dotted, OBJECT } from '../../classfile/descriptor.js';
import * as Tag from '../../classfile/pool-tags.js';
import { FRAMES_ALLOWED, FRAMES_REQUIRED, JAVA_11, JAVA_17, JAVA_5, JAVA_8 } from '../../classfile/versions.js';
import { findAttribute, type ClassFile, type Member } from './class-file.js';
import { reject } from './rejection.js';
import * as T from './types.js';

// What the JVM checks as it parses a class (JVMS 4.1 to 4.8), as far as editing a valid class can break it.

const MAX_PARAMETER_SLOTS = 255;
const FIELD_NAME = /^[^.;[/]+$/;
const METHOD_NAME = /^(?:[^.;[/<>]+|<init>|<clinit>)$/;

const FIRST_VERSIONS = new Map([
  [Tag.METHOD_HANDLE, FRAMES_REQUIRED],
  [Tag.METHOD_TYPE, FRAMES_REQUIRED],
  [Tag.INVOKE_DYNAMIC, FRAMES_REQUIRED],
  [Tag.DYNAMIC, JAVA_11],
]);

const CONSTANT_TAGS = new Map([
  [T.INT, Tag.INTEGER],
  [T.FLOAT, Tag.FLOAT],
  [T.LONG, Tag.LONG],
  [T.DOUBLE, Tag.DOUBLE],
  [T.named('java/lang/String'), Tag.STRING],
]);

export function checkClassFormat(file: ClassFile): void {
  const { superName, interfaces, attributes } = file;
  if (file.hasTrailingBytes) reject('the class file has bytes after its end');
  if (!hasLegalClassFlags(file)) reject('the class has modifiers that cannot go together');
  if (superName === undefined && file.name !== OBJECT) reject('the class has no superclass');
  if (Acc.isInterface(file) && superName !== OBJECT) reject('an interface cannot extend a class');
  for (const name of [file.name, superName ?? OBJECT, ...interfaces]) {
    if (T.isArray(T.named(name))) reject('an array is named where a class is needed');
  }
  const repeated = interfaces.find((name, index) => interfaces.indexOf(name) !== index);
  if (repeated) reject(`the class implements ${dotted(repeated)} twice`);
  if (file.major >= JAVA_11 && findAttribute(attributes, 'NestHost') && findAttribute(attributes, 'NestMembers')) {
    reject('the class is both the host of a nest and a member of another');
  }
  if (file.major >= JAVA_17 && Acc.has(file, Acc.FINAL) && findAttribute(attributes, 'PermittedSubclasses')) {
    reject('the class is both final and sealed');
  }
  if (file.major < JAVA_11) checkConstantKinds(file);
}

function checkConstantKinds({ pool, major }: ClassFile): void {
  for (let index = 1; index < pool.count; index++) {
    const tag = pool.tag(index);
    if (tag >= Tag.METHOD_HANDLE && major < (FIRST_VERSIONS.get(tag) ?? 0)) {
      reject(`the class uses lambdas or dynamic constants, which its class file version ${major} does not have`);
    }
  }
}

export function checkFieldFormat(file: ClassFile, field: Member): void {
  if (!FIELD_NAME.test(field.name)) reject(`"${field.name}" is not a legal name for a field`);
  if (!hasLegalFieldFlags(file, field)) reject(illegalFlags('field', field, file));
  const type = T.ofDescriptor(field.desc);
  const constant = Acc.isStatic(field) && findAttribute(field.attributes, 'ConstantValue');
  if (constant && file.pool.tag(constant.u2()) !== CONSTANT_TAGS.get(type)) {
    reject(`the field ${field.name} has a constant value of another type`);
  }
}

export function checkMethodFormat(file: ClassFile, method: Member): void {
  const { name } = method;
  const { slots } = checkedSignature(name, method.desc);
  const isClassInitializer = name === '<clinit>';
  if (isClassInitializer) {
    if (file.major >= FRAMES_REQUIRED && (!Acc.isStatic(method) || slots > 0)) {
      reject('a static initialiser must be static and take nothing');
    }
  } else if (name === '<init>' && Acc.isInterface(file)) reject('an interface cannot have a constructor');
  else if (!hasLegalMethodFlags(file, method)) reject(illegalFlags('method', method, file));
  if (slots + (Acc.isStatic(method) ? 0 : 1) > MAX_PARAMETER_SLOTS) {
    reject(`the method ${name} has too many parameters`);
  }
  const needsCode = isClassInitializer || !Acc.has(method, Acc.ABSTRACT | Acc.NATIVE);
  if (needsCode !== method.attributes.some((attribute) => attribute.name === 'Code')) {
    reject(needsCode ? `the method ${name} has no code` : `the method ${name} is abstract or native, yet has code`);
  }
}

/** The signature of a method that is declared or called. */
export function checkedSignature(name: string, desc: string): T.Signature {
  if (!METHOD_NAME.test(name)) reject(`"${name}" is not a legal name for a method`);
  const signature = T.signatureOf(desc);
  if (name[0] === '<' && signature.result !== T.VOID) reject('a constructor or initialiser cannot return a value');
  return signature;
}

function illegalFlags(kind: string, { name }: Member, file: ClassFile): string {
  const why = Acc.isInterface(file) ? 'are not allowed in an interface' : 'cannot go together';
  return `the ${kind} ${name} has modifiers that ${why}`;
}

function hasLegalClassFlags(file: ClassFile): boolean {
  const since5 = (flags: number): boolean => file.major >= JAVA_5 && Acc.has(file, flags);
  const isAbstract = Acc.has(file, Acc.ABSTRACT);
  const isFinal = Acc.has(file, Acc.FINAL);
  if (!Acc.isInterface(file)) return !(isAbstract && isFinal) && !since5(Acc.ANNOTATION);
  // Before Java 6, an interface is taken to be abstract whether it says so or not.
  return (isAbstract || file.major < FRAMES_ALLOWED) && !isFinal && !since5(Acc.SUPER | Acc.ENUM);
}

function hasOneVisibility({ access }: Member): boolean {
  const visibility = access & Acc.VISIBILITY;
  return visibility === 0 || visibility === Acc.PUBLIC || visibility === Acc.PRIVATE || visibility === Acc.PROTECTED;
}

function hasLegalFieldFlags(file: ClassFile, field: Member): boolean {
  if (!hasOneVisibility(field) || (Acc.has(field, Acc.FINAL) && Acc.has(field, Acc.VOLATILE))) return false;
  if (!Acc.isInterface(file)) return true;
  const required = Acc.PUBLIC | Acc.STATIC | Acc.FINAL;
  const forbidden = Acc.TRANSIENT | (file.major >= JAVA_5 ? Acc.ENUM : 0);
  return (field.access & (required | forbidden)) === required;
}

function hasLegalMethodFlags(file: ClassFile, method: Member): boolean {
  const { major } = file;
  const since5 = (flags: number): number => (major >= JAVA_5 ? flags : 0);
  const concreteOnly = Acc.STATIC | Acc.FINAL | Acc.NATIVE;
  if (method.name === '<init>') {
    const forbidden = concreteOnly | Acc.SYNCHRONIZED | Acc.ABSTRACT | since5(Acc.BRIDGE);
    return hasOneVisibility(method) && !Acc.has(method, forbidden);
  }
  const isAbstract = Acc.has(method, Acc.ABSTRACT);
  const strict = major < JAVA_17 ? Acc.STRICT : 0;
  if (isAbstract && Acc.has(method, concreteOnly | since5(Acc.SYNCHRONIZED | strict))) return false;
  if (Acc.isInterface(file) && major < JAVA_8) {
    return isAbstract && Acc.has(method, Acc.PUBLIC) && (major < JAVA_5 || hasOneVisibility(method));
  }
  if (!hasOneVisibility(method) || (isAbstract && Acc.has(method, Acc.PRIVATE))) return false;
  if (!Acc.isInterface(file)) return true;
  return Acc.has(method, Acc.PUBLIC | Acc.PRIVATE) && !Acc.has(method, Acc.FINAL | Acc.NATIVE | Acc.SYNCHRONIZED);
}
