import * as Acc from '../../../classfile/access.js';
import { findAnnotation } from '../../../classfile/annotations.js';
import {
  classOfType,
  dotted,
  isReference,
  javaType,
  packageOf,
  qualifiedType,
  typeOfClass,
} from '../../../classfile/descriptor.js';
import type { Annotation, ClassNode } from '../../../classfile/model.js';
import { jdkHeader } from '../../../jvm/jdk.js';
import { readManifest } from '../../../pack/manifest.js';
import type { Sandbox } from '../../sandbox/sandbox.js';
import { Facade, type Members } from '../../vm/natives.js';
import { checkCast } from '../../vm/object-steps.js';
import { binaryName, raise, stop, type Mirror, type Value } from '../../vm/values.js';
import type { Vm } from '../../vm/vm.js';
import { URL } from '../io/paths.js';
import { enumConstants } from '../lang/objects.js';
import { annotatedElement } from './annotations.js';
import { memberLookUps } from './member-look-ups.js';
import { classLoader, resource, resourceStream } from './resources.js';

const nameOf = ({ desc }: Mirror) => classOfType(desc);
const isClass = ({ desc }: Mirror) => desc[0] === 'L';
const classOf = (vm: Vm, self: Mirror) => vm.classes.peek(nameOf(self));
const mirrorOf = (vm: Vm, name: string | undefined) => name && vm.mirror(typeOfClass(name));

const nodeOf = (vm: Vm, self: Mirror): ClassNode =>
  classOf(vm, self).node ?? stop(`it looks into ${binaryName(self.desc)} by reflection`);

/** What a nested class of the pack says of itself. */
const nestingOf = (vm: Vm, self: Mirror) =>
  classOf(vm, self).node?.innerClasses.find(({ name }) => name === nameOf(self));

function simpleNameOf(vm: Vm, self: Mirror): string {
  if (self.desc[0] === '[') return `${simpleNameOf(vm, vm.mirror(self.desc.slice(1)))}[]`;
  const nesting = nestingOf(vm, self);
  if (nesting) return nesting.innerName ?? '';
  const name = javaType(self.desc);
  return classOf(vm, self).node ? name : name.slice(name.lastIndexOf('$') + 1);
}

const ownAnnotations = (vm: Vm, self: Mirror): Annotation[] =>
  isClass(self) && !self.desc.startsWith('Ljava/') ? nodeOf(vm, self).annotations : [];

function inheritedAnnotations(vm: Vm, self: Mirror): Annotation[] {
  const isInherited = ({ desc }: Annotation) => {
    const { node } = vm.classes.peek(classOfType(desc));
    return node && findAnnotation(node, 'Ljava/lang/annotation/Inherited;');
  };
  const above = [...classOf(vm, self).lineage()].slice(1).flatMap(({ node }) => node?.annotations ?? []);
  return above.filter(isInherited);
}

const names = (vm: Vm): Members => ({
  getName: (self: Mirror) => binaryName(self.desc),
  getTypeName: (self: Mirror) => qualifiedType(self.desc),
  getCanonicalName: (self: Mirror) => qualifiedType(self.desc).replaceAll('$', '.'),
  getSimpleName: (self: Mirror) => simpleNameOf(vm, self),
  descriptorString: (self: Mirror) => self.desc,
});

/** Where a class comes from. */
function origins(sandbox: Sandbox): Members {
  const beside = (self: Mirror, name: string) => (name[0] === '/' ? name : `${packageOf(nameOf(self))}/${name}`);
  const jarOf = (self: Mirror) => {
    const owner = sandbox.classPath.ownerOf(nameOf(self));
    return typeof owner === 'object'
      ? owner.archive
      : stop(`it asks for the jar of ${binaryName(self.desc)}, which is not at hand`);
  };
  const packageName = (self: Mirror) => dotted(packageOf(nameOf(self)));
  return {
    getPackageName: packageName,
    getPackage: (self: Mirror) =>
      new Facade('java/lang/Package', {
        getName: () => packageName(self),
        getImplementationVersion: () => readManifest(jarOf(self)).get('Implementation-Version'),
      }),
    getProtectionDomain: (self: Mirror) => {
      const source = new Facade('java/security/CodeSource', { getLocation: () => sandbox.jarPath(jarOf(self), URL) });
      return new Facade('java/security/ProtectionDomain', { getCodeSource: () => source });
    },
    getModule: () => new Facade('java/lang/Module', { 'isExported* isOpen* canRead*': () => true }),
    getClassLoader: (self: Mirror) => (self.desc.startsWith('Ljava/') ? null : classLoader(sandbox)),
    getResource: (self: Mirror, name: string) => resource(sandbox, beside(self, name)),
    getResourceAsStream: (self: Mirror, name: string) => resourceStream(sandbox, beside(self, name)),
    desiredAssertionStatus: () => false,
  };
}

function kinds({ vm, classPath }: Sandbox): Members {
  const headerOf = (self: Mirror) => classPath.header(nameOf(self)) ?? jdkHeader(nameOf(self)) ?? nodeOf(vm, self);
  const flag = (mask: number) => (self: Mirror) => isClass(self) && Acc.has(headerOf(self), mask);
  const isInterface = flag(Acc.INTERFACE);
  // The class of a constant with a body has the flag too, and is no enum.
  const isEnum = (self: Mirror) => flag(Acc.ENUM)(self) && classOf(vm, self).parent?.name === 'java/lang/Enum';
  return {
    isPrimitive: (self: Mirror) => !isReference(self.desc),
    isArray: (self: Mirror) => self.desc[0] === '[',
    isInterface,
    isEnum,
    isAnnotation: flag(Acc.ANNOTATION),
    isRecord: (self: Mirror) => classOf(vm, self).names.has('java/lang/Record'),
    isAnonymousClass: (self: Mirror) => simpleNameOf(vm, self) === '',
    isMemberClass: (self: Mirror) => nestingOf(vm, self)?.outerName,
    getModifiers: (self: Mirror) =>
      isClass(self)
        ? (nestingOf(vm, self) ?? headerOf(self)).access & ~Acc.SUPER
        : Acc.PUBLIC | Acc.FINAL | Acc.ABSTRACT,
    getSuperclass: (self: Mirror) =>
      !isReference(self.desc) || isInterface(self) ? null : mirrorOf(vm, classOf(vm, self).parent?.name),
    getEnumConstants: (self: Mirror) => (vm.isSubtype(nameOf(self), 'java/lang/Enum') ? enumConstants(vm, self) : null),
  };
}

function relations(vm: Vm): Members {
  const isAssignable = (to: Mirror, from: Mirror) =>
    to === from || (isReference(to.desc) && isReference(from.desc) && vm.isSubtype(nameOf(from), nameOf(to)));
  return {
    isInstance: (self: Mirror, value: Value) => isReference(self.desc) && vm.isInstance(value, nameOf(self)),
    isAssignableFrom: isAssignable,
    cast: (self: Mirror, value: Value) => {
      checkCast(vm, value, nameOf(self));
      return value;
    },
    asSubclass: (self: Mirror, other: Mirror) => (isAssignable(other, self) ? self : raise('ClassCastException')),
    'getComponentType componentType': (self: Mirror) => (self.desc[0] === '[' ? vm.mirror(self.desc.slice(1)) : null),
    getInterfaces: (self: Mirror) => classOf(vm, self).interfaces.map(({ name }) => mirrorOf(vm, name)),
    getDeclaringClass: (self: Mirror) => mirrorOf(vm, nestingOf(vm, self)?.outerName),
    getEnclosingClass: (self: Mirror) =>
      mirrorOf(vm, nestingOf(vm, self)?.outerName ?? classOf(vm, self).node?.enclosingMethod?.owner),
    getDeclaredClasses: (self: Mirror) =>
      nodeOf(vm, self)
        .innerClasses.filter(({ outerName }) => outerName === nameOf(self))
        .map(({ name }) => mirrorOf(vm, name)),
  };
}

/** The methods of `java.lang.Class`. */
export function classMethods(sandbox: Sandbox): Members {
  const { vm } = sandbox;
  return {
    ...names(vm),
    ...origins(sandbox),
    ...kinds(sandbox),
    ...relations(vm),
    ...memberLookUps(sandbox),
    ...annotatedElement(
      vm,
      (self: Mirror) => ownAnnotations(vm, self),
      (self) => inheritedAnnotations(vm, self),
    ),
    newInstance: (self: Mirror) => vm.construct(nameOf(self)),
  };
}
