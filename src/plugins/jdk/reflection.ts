import { REMOVED_METHODS } from '../../../rules/plugins/removed-methods.js';
import * as Acc from '../../classfile/access.js';
import {
  classOfType,
  dotted,
  isReference,
  javaMember,
  methodType,
  packageOf,
  PRIMITIVES,
  simpleName,
  typeOfClass,
} from '../../classfile/descriptor.js';
import { HANDLE_CONSTRUCTOR, HANDLE_STATIC, HANDLE_VIRTUAL } from '../../classfile/handle-kinds.js';
import { MethodNode, type ClassNode, type FieldNode } from '../../classfile/model.js';
import { jdkHeader } from '../../jvm/jdk.js';
import { readManifest } from '../../pack/manifest.js';
import { oldestJava } from '../machines.js';
import type { Sandbox } from '../sandbox.js';
import type { JClass } from '../vm/classes.js';
import { adapt, invokeHandle } from '../vm/dynamic.js';
import { Facade, findNative, ignore, inPackage, type Library, type Members } from '../vm/natives.js';
import { binaryName, JObject, nonNull, raise, stop, Thrown, type Mirror, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';
import { annotatedElement, defaultValue } from './annotations.js';
import { elementsOf } from './containers.js';
import { genericType } from './generics.js';
import { enumConstants } from './lang.js';
import { URL } from './paths.js';
import { classLoader, forName, resource, resourceStream } from './resources.js';

const ANY = 'Ljava/lang/Object;';
type MemberNode = FieldNode | MethodNode;

/** A `Field`, `Method` or `Constructor`. */
export class Reflected extends JObject {
  constructor(
    readonly owner: JClass,
    readonly node: MemberNode,
    private readonly declaring: Mirror,
  ) {
    super(`java/lang/reflect/${node.desc[0] !== '(' ? 'Field' : node.name === '<init>' ? 'Constructor' : 'Method'}`);
  }

  read(vm: Vm, receiver: Value): Value {
    const [values, slot] = this.place(vm, receiver);
    return adapt(values[slot]!, this.node.desc, ANY);
  }

  write(vm: Vm, receiver: Value, value: Value): void {
    const [values, slot] = this.place(vm, receiver);
    values[slot] = value;
  }

  private place(vm: Vm, receiver: Value): [Value[], number] {
    const isStatic = Acc.isStatic(this.node);
    if (isStatic) vm.initialise(this.owner);
    return [
      isStatic ? this.owner.statics : (nonNull(receiver) as JObject).fields,
      this.owner.field(this.node.name)!.slot,
    ];
  }

  invoke(vm: Vm, receiver: Value, args: Value[]): Value {
    const { name, desc } = this.node;
    const { parameters, result } = methodType(desc);
    const tag = name === '<init>' ? HANDLE_CONSTRUCTOR : Acc.isStatic(this.node) ? HANDLE_STATIC : HANDLE_VIRTUAL;
    const fitted = args.map((arg, i) => adapt(arg, ANY, parameters[i]!));
    return adapt(
      invokeHandle(
        vm,
        { tag, owner: this.owner.name, name, desc },
        tag === HANDLE_VIRTUAL ? [receiver, ...fitted] : fitted,
      ),
      result,
      ANY,
    );
  }

  override references(): unknown[] {
    return [this.declaring];
  }

  override equals(_vm: Vm, other: Value): boolean {
    return other instanceof Reflected && other.node === this.node;
  }

  override hash(vm: Vm): number {
    return vm.hash(this.node.name);
  }
}

const MODIFIERS = {
  Public: Acc.PUBLIC,
  Private: Acc.PRIVATE,
  Protected: Acc.PROTECTED,
  Static: Acc.STATIC,
  Final: Acc.FINAL,
  Transient: Acc.TRANSIENT,
  Abstract: Acc.ABSTRACT,
  Volatile: Acc.VOLATILE,
  Interface: Acc.INTERFACE,
};

/** A method or constructor of a library, which is known to exist only if it is modelled or in the JDK's index. */
function libraryMember({ vm, pack }: Sandbox, cls: JClass, name: string, parameters: string): Reflected {
  const mirror = vm.mirror(typeOfClass(cls.name));
  const declared = jdkHeader(cls.name)?.methods.find(
    (method) => method.name === name && method.desc.startsWith(parameters),
  );
  if (declared) return new Reflected(cls, new MethodNode(declared.access, name, declared.desc), mirror);
  if (oldestJava(pack.minecraft) >= (REMOVED_METHODS[`${cls.name}.${name}`] ?? Infinity))
    raise('NoSuchMethodException', name);
  const desc = parameters + (name === '<init>' ? 'V' : ANY);
  const isStatic = name !== '<init>' && findNative(cls.model?.statics, name, desc, 0) !== undefined;
  if (!isStatic && !cls.method(name, desc, false) && !findNative(cls.model?.declares, name, desc, 0)) {
    stop(`it looks for ${javaMember(cls.name, name, desc)} by reflection`);
  }
  return new Reflected(cls, new MethodNode(Acc.PUBLIC | (isStatic ? Acc.STATIC : 0), name, desc), mirror);
}

function memberLookUps(sandbox: Sandbox, classOf: (mirror: Mirror) => JClass): Members {
  const { vm } = sandbox;
  const declared = (cls: JClass, kind: string): Reflected[] => {
    if (cls.name === 'java/lang/Object' || PRIMITIVES[cls.name]) return [];
    const node = cls.node ?? stop(`it looks into ${dotted(cls.name)} by reflection`);
    const members: MemberNode[] =
      kind === 'Field'
        ? node.fields
        : node.methods.filter(({ name }) => (kind === 'Method' ? name[0] !== '<' : name === '<init>'));
    vm.budget.spend(members.length);
    return members.map((member) => new Reflected(cls, member, vm.mirror(typeOfClass(cls.name))));
  };
  const visible = (cls: JClass, kind: string) => {
    const types =
      kind === 'Constructor'
        ? [cls]
        : [...cls.names].map((name) => vm.classes.peek(name)).filter((type) => type === cls || type.node);
    return types.flatMap((type) => declared(type, kind)).filter(({ node }) => Acc.has(node, Acc.PUBLIC));
  };
  const members: Members = {};
  for (const kind of ['Field', 'Method', 'Constructor']) {
    for (const [scope, list] of [
      ['Declared', declared],
      ['', visible],
    ] as const) {
      members[`get${scope}${kind}s`] = (self: Mirror) => list(classOf(self), kind);
      members[`get${scope}${kind}*`] = (self: Mirror, ...args: Value[]) => {
        const name = kind === 'Constructor' ? '<init>' : args.shift();
        const prefix =
          kind === 'Field'
            ? ''
            : `(${(args[0] ? (elementsOf(vm, args[0]) as Mirror[]) : []).map(({ desc }) => desc).join('')})`;
        const cls = classOf(self);
        if (!cls.node && kind !== 'Field') return libraryMember(sandbox, cls, name as string, prefix);
        const found = list(cls, kind).find(({ node }) => node.name === name && node.desc.startsWith(prefix));
        return found ?? raise(kind === 'Field' ? 'NoSuchFieldException' : 'NoSuchMethodException', name as string);
      };
    }
  }
  return members;
}

function classMethods(sandbox: Sandbox): Members {
  const { vm } = sandbox;
  const nameOf = ({ desc }: Mirror) => classOfType(desc);
  const classOf = (self: Mirror) => vm.classes.peek(nameOf(self));
  const nodeOf = (self: Mirror): ClassNode =>
    classOf(self).node ?? stop(`it looks into ${binaryName(self.desc)} by reflection`);
  const isClass = (self: Mirror) => self.desc[0] === 'L';
  const mirrorOf = (name: string | undefined) => name && vm.mirror(typeOfClass(name));
  const flag = (mask: number) => (self: Mirror) =>
    isClass(self) && Acc.has(sandbox.classPath.header(nameOf(self)) ?? nodeOf(self), mask);
  const entryOf = (self: Mirror) => classOf(self).node?.innerClasses.find(({ name }) => name === nameOf(self));
  const beside = (self: Mirror, name: string) => (name[0] === '/' ? name : `${packageOf(nameOf(self))}/${name}`);
  const jarOf = (self: Mirror) => {
    const owner = sandbox.classPath.ownerOf(nameOf(self));
    return typeof owner === 'object'
      ? owner.archive
      : stop(`it asks for the jar of ${binaryName(self.desc)}, which is not at hand`);
  };
  const packageName = (self: Mirror) => dotted(packageOf(nameOf(self)));
  const isAssignable = (to: Mirror, from: Mirror) =>
    to === from || (isReference(to.desc) && isReference(from.desc) && vm.isSubtype(nameOf(from), nameOf(to)));
  return {
    ...memberLookUps(sandbox, classOf),
    ...annotatedElement(vm, (self: Mirror) =>
      isClass(self) && !self.desc.startsWith('Ljava/') ? nodeOf(self).annotations : [],
    ),
    'getName getTypeName': (self: Mirror) => binaryName(self.desc),
    getCanonicalName: (self: Mirror) => binaryName(self.desc).replaceAll('$', '.'),
    getSimpleName: (self: Mirror) =>
      entryOf(self) ? (entryOf(self)!.innerName ?? '') : simpleName(binaryName(self.desc)),
    descriptorString: (self: Mirror) => self.desc,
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
    getClassLoader: () => classLoader(sandbox),
    getResource: (self: Mirror, name: string) => resource(sandbox, beside(self, name)),
    getResourceAsStream: (self: Mirror, name: string) => resourceStream(sandbox, beside(self, name)),
    desiredAssertionStatus: () => false,
    isInstance: (self: Mirror, value: Value) => isReference(self.desc) && vm.isInstance(value, nameOf(self)),
    isAssignableFrom: isAssignable,
    cast: (_self: Mirror, value: Value) => value,
    asSubclass: (self: Mirror, other: Mirror) => (isAssignable(other, self) ? self : raise('ClassCastException')),
    isPrimitive: (self: Mirror) => !isReference(self.desc),
    isArray: (self: Mirror) => self.desc[0] === '[',
    isInterface: flag(Acc.INTERFACE),
    isEnum: flag(Acc.ENUM),
    isAnnotation: flag(Acc.ANNOTATION),
    isRecord: (self: Mirror) => classOf(self).names.has('java/lang/Record'),
    isAnonymousClass: (self: Mirror) => entryOf(self) && !entryOf(self)!.innerName,
    isMemberClass: (self: Mirror) => entryOf(self)?.outerName,
    getModifiers: (self: Mirror) =>
      isClass(self)
        ? (entryOf(self) ?? sandbox.classPath.header(nameOf(self)) ?? nodeOf(self)).access & ~Acc.SUPER
        : Acc.PUBLIC | Acc.FINAL | Acc.ABSTRACT,
    'getComponentType componentType': (self: Mirror) => (self.desc[0] === '[' ? vm.mirror(self.desc.slice(1)) : null),
    getSuperclass: (self: Mirror) =>
      !isReference(self.desc) || flag(Acc.INTERFACE)(self) ? null : mirrorOf(classOf(self).parent?.name),
    getInterfaces: (self: Mirror) => classOf(self).interfaces.map(({ name }) => mirrorOf(name)),
    'getDeclaringClass getEnclosingClass': (self: Mirror) => mirrorOf(entryOf(self)?.outerName),
    getDeclaredClasses: (self: Mirror) =>
      nodeOf(self)
        .innerClasses.filter(({ outerName }) => outerName === nameOf(self))
        .map(({ name }) => mirrorOf(name)),
    getEnumConstants: (self: Mirror) => (vm.isSubtype(nameOf(self), 'java/lang/Enum') ? enumConstants(vm, self) : null),
    newInstance: (self: Mirror) => vm.construct(nameOf(self)),
  };
}

export function reflection(sandbox: Sandbox): Library {
  const { vm } = sandbox;
  const member: Members = {
    ...annotatedElement(vm, (self: Reflected) => self.node.annotations),
    getName: (self: Reflected) => self.node.name,
    getModifiers: (self: Reflected) => self.node.access,
    getDeclaringClass: (self: Reflected) => vm.mirror(typeOfClass(self.owner.name)),
    isSynthetic: (self: Reflected) => Acc.has(self.node, Acc.SYNTHETIC),
    'setAccessible*': ignore,
    'isAccessible trySetAccessible canAccess*': () => true,
    getParameterTypes: (self: Reflected) => methodType(self.node.desc).parameters.map((type) => vm.mirror(type)),
    getParameterCount: (self: Reflected) => methodType(self.node.desc).parameters.length,
  };
  const invoke = (self: Reflected, receiver: Value, args: Value) => {
    try {
      return self.invoke(vm, receiver, args ? elementsOf(vm, args) : []);
    } catch (error) {
      if (error instanceof Thrown) raise('java/lang/reflect/InvocationTargetException', null, error.exception);
      throw error;
    }
  };

  return {
    'java/lang/Class': {
      statics: {
        'forName(String) forName(String,boolean,ClassLoader)': (name: string, initialises?: boolean) =>
          forName(sandbox, name, initialises ?? true),
      },
      methods: classMethods(sandbox),
    },
    ...inPackage('java/lang/reflect', {
      Field: {
        methods: {
          ...member,
          getType: (self: Reflected) => vm.mirror(self.node.desc),
          getGenericType: (self: Reflected) => genericType(vm, self.node.signature ?? self.node.desc),
          'get getBoolean getInt getLong getFloat getDouble': (self: Reflected, receiver: Value) =>
            self.read(vm, receiver),
          set: (self: Reflected, receiver: Value, value: Value) =>
            self.write(vm, receiver, adapt(value, ANY, self.node.desc)),
          'setBoolean setInt setLong setFloat setDouble': (self: Reflected, receiver: Value, value: Value) =>
            self.write(vm, receiver, vm.fit(value, self.node.desc)),
        },
      },
      Method: {
        methods: {
          ...member,
          invoke,
          getDefaultValue: ({ node }: Reflected) =>
            node instanceof MethodNode && node.annotationDefault
              ? defaultValue(vm, node.annotationDefault, methodType(node.desc).result)
              : null,
          isDefault: ({ node, owner }: Reflected) =>
            Acc.isInterface(owner.node!) && !Acc.has(node, Acc.ABSTRACT | Acc.STATIC),
          getReturnType: (self: Reflected) => vm.mirror(methodType(self.node.desc).result),
        },
      },
      Constructor: { methods: { ...member, newInstance: (self: Reflected, args: Value) => invoke(self, null, args) } },
      Modifier: {
        statics: Object.fromEntries(
          Object.entries(MODIFIERS).map(([name, mask]) => [`is${name}`, (access: number) => access & mask]),
        ),
      },
    }),
  };
}
