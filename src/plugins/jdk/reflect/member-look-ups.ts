import { REMOVED_METHODS } from '../../../../rules/plugins/removed-methods.js';
import * as Acc from '../../../classfile/access.js';
import {
  classOfType,
  dotted,
  javaMember,
  OBJECT,
  OBJECT_TYPE,
  PRIMITIVES,
  typeOfClass,
} from '../../../classfile/descriptor.js';
import { MethodNode } from '../../../classfile/model.js';
import { jdkHeader } from '../../../jvm/jdk.js';
import { oldestJava } from '../../sandbox/machines.js';
import type { Sandbox } from '../../sandbox/sandbox.js';
import type { JClass } from '../../vm/classes.js';
import { findNative, type Members } from '../../vm/natives.js';
import { raise, stop, type Mirror, type Value } from '../../vm/values.js';
import type { Vm } from '../../vm/vm.js';
import { elementsOf } from '../collections/containers.js';
import { kindOf, Reflected, type MemberKind, type MemberNode } from './reflected.js';

/** A method or constructor of a library, which is known to exist only if it is modelled or in the JDK's index. */
function libraryMember({ vm, pack }: Sandbox, cls: JClass, name: string, parameters: string): Reflected {
  const mirror = vm.mirror(typeOfClass(cls.name));
  const declared = jdkHeader(cls.name)?.methods.find(
    (method) => method.name === name && method.desc.startsWith(parameters),
  );
  if (declared) return new Reflected(cls, new MethodNode(declared.access, name, declared.desc), mirror);
  if (oldestJava(pack.minecraft) >= (REMOVED_METHODS[`${cls.name}.${name}`] ?? Infinity)) {
    raise('NoSuchMethodException', name);
  }
  const desc = parameters + (name === '<init>' ? 'V' : OBJECT_TYPE);
  const isStatic = name !== '<init>' && findNative(cls.model?.statics, name, desc, 0) !== undefined;
  if (!isStatic && !cls.method(name, desc, false) && !findNative(cls.model?.declares, name, desc, 0)) {
    stop(`it looks for ${javaMember(cls.name, name, desc)} by reflection`);
  }
  return new Reflected(cls, new MethodNode(Acc.PUBLIC | (isStatic ? Acc.STATIC : 0), name, desc), mirror);
}

function declared(vm: Vm, cls: JClass, kind: MemberKind): Reflected[] {
  if (cls.name === OBJECT || PRIMITIVES[cls.name]) return [];
  const node = cls.node ?? stop(`it looks into ${dotted(cls.name)} by reflection`);
  const members: MemberNode[] =
    kind === 'Field'
      ? node.fields
      : node.methods.filter((method) => method.name !== '<clinit>' && kindOf(method) === kind);
  vm.budget.spend(members.length);
  return members.map((member) => new Reflected(cls, member, vm.mirror(typeOfClass(cls.name))));
}

/** The public members of a class, and of the pack's types above it. */
function visible(vm: Vm, cls: JClass, kind: MemberKind): Reflected[] {
  const above = kind === 'Constructor' ? [] : [...cls.names].map((name) => vm.classes.peek(name));
  const types = [cls, ...above.filter((type) => type !== cls && type.node)];
  return types.flatMap((type) => declared(vm, type, kind)).filter(({ node }) => Acc.has(node, Acc.PUBLIC));
}

/** The type above a class of the pack that may have a public method which the pack does not declare. */
function libraryAbove(vm: Vm, cls: JClass, name: string, parameters: string): JClass | undefined {
  const mayHave = (type: JClass) =>
    jdkHeader(type.name)?.methods.some(
      (method) => method.name === name && method.desc.startsWith(parameters) && Acc.has(method, Acc.PUBLIC),
    ) ?? !type.node;
  return [...cls.names].map((type) => vm.classes.peek(type)).find(mayHave);
}

/** `getField`, `getDeclaredMethods` and the rest of their twelve. */
export function memberLookUps(sandbox: Sandbox): Members {
  const { vm } = sandbox;
  const classOf = ({ desc }: Mirror) => vm.classes.peek(classOfType(desc));
  const parametersOf = (types: Value) =>
    `(${(types ? (elementsOf(vm, types) as Mirror[]) : []).map(({ desc }) => desc).join('')})`;
  const lookUps = (scope: string, list: typeof declared): Members => {
    const callable = (cls: JClass, kind: MemberKind, name: string, parameters: string) => {
      if (!cls.node) return libraryMember(sandbox, cls, name, parameters);
      const found = list(vm, cls, kind).find(({ node }) => node.name === name && node.desc.startsWith(parameters));
      if (found) return found;
      const library = list === visible && kind === 'Method' && libraryAbove(vm, cls, name, parameters);
      return library ? libraryMember(sandbox, library, name, parameters) : raise('NoSuchMethodException', name);
    };
    return {
      [`get${scope}Fields`]: (self: Mirror) => list(vm, classOf(self), 'Field'),
      [`get${scope}Methods`]: (self: Mirror) => list(vm, classOf(self), 'Method'),
      [`get${scope}Constructors`]: (self: Mirror) => list(vm, classOf(self), 'Constructor'),
      [`get${scope}Field`]: (self: Mirror, name: string) =>
        list(vm, classOf(self), 'Field').find(({ node }) => node.name === name) ?? raise('NoSuchFieldException', name),
      [`get${scope}Method`]: (self: Mirror, name: string, types: Value) =>
        callable(classOf(self), 'Method', name, parametersOf(types)),
      [`get${scope}Constructor`]: (self: Mirror, types: Value) =>
        callable(classOf(self), 'Constructor', '<init>', parametersOf(types)),
    };
  };
  return { ...lookUps('Declared', declared), ...lookUps('', visible) };
}
