import * as Acc from '../../../classfile/access.js';
import { methodType, OBJECT_TYPE, typeOfClass } from '../../../classfile/descriptor.js';
import { MethodNode } from '../../../classfile/model.js';
import type { Sandbox } from '../../sandbox/sandbox.js';
import { adapt } from '../../vm/dynamic.js';
import { ignore, inPackage, type Library, type Members } from '../../vm/natives.js';
import { raise, Thrown, type Value } from '../../vm/values.js';
import { elementsOf } from '../collections/containers.js';
import { annotatedElement, defaultValue } from './annotations.js';
import { classMethods } from './class-methods.js';
import { genericType } from './generics.js';
import type { Reflected } from './reflected.js';
import { forName } from './resources.js';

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
            self.write(vm, receiver, adapt(value, OBJECT_TYPE, self.node.desc)),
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
