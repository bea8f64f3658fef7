import { classOfType, methodDescriptor, methodType, OBJECT_TYPE } from '../../../classfile/descriptor.js';
import { adapt } from '../../vm/dynamic.js';
import { Facade, inPackage, itself, type Library } from '../../vm/natives.js';
import { JObject, raise, stop, type Mirror, type Value } from '../../vm/values.js';
import type { Vm } from '../../vm/vm.js';
import { spread } from '../collections/containers.js';
import { Reflected } from './reflected.js';

class Handle extends JObject {
  constructor(
    readonly member: Reflected,
    readonly run: (args: Value[]) => Value,
  ) {
    super('java/lang/invoke/MethodHandle');
  }

  override references(): unknown[] {
    return [this.member];
  }
}

/** Direct handles to the methods and fields of the pack's classes. */
export function methodHandles(vm: Vm): Library {
  const find = (owner: Mirror, name: string, type: Mirror | Facade<string>) => {
    const cls = vm.classes.peek(classOfType(owner.desc));
    if (!cls.node) stop(`it looks up ${name} with MethodHandles in a class that is not at hand`);
    const member = type instanceof Facade ? cls.method(name, type.subject!, false) : cls.field(name);
    if (!member?.node) return raise(type instanceof Facade ? 'NoSuchMethodException' : 'NoSuchFieldException', name);
    return new Reflected(member.owner, member.node, owner);
  };
  const caller = (member: Reflected) =>
    new Handle(member, (args) => {
      const hasReceiver = args.length > methodType(member.node.desc).parameters.length;
      return member.invoke(vm, hasReceiver ? args[0]! : null, args.slice(Number(hasReceiver)));
    });
  const getter = (member: Reflected) => new Handle(member, ([receiver = null]) => member.read(vm, receiver));
  const setter = (member: Reflected) =>
    new Handle(member, (args) => {
      member.write(vm, args[0]!, adapt(args.at(-1)!, OBJECT_TYPE, member.node.desc));
      return null;
    });
  const lookup = new Facade('java/lang/invoke/MethodHandles$Lookup', {
    'findVirtual findStatic': (owner: Mirror, name: string, type: Facade<string>) => caller(find(owner, name, type)),
    findConstructor: (owner: Mirror, type: Facade<string>) => caller(find(owner, '<init>', type)),
    'findGetter findStaticGetter': (owner: Mirror, name: string, type: Mirror) => getter(find(owner, name, type)),
    'findSetter findStaticSetter': (owner: Mirror, name: string, type: Mirror) => setter(find(owner, name, type)),
    'unreflect unreflectConstructor': caller,
    unreflectGetter: getter,
    unreflectSetter: setter,
  });
  const signature = (result: Mirror, ...rest: Value[]) => {
    const parameters = (rest.flatMap((arg) => spread([arg])) as Mirror[]).map(({ desc }) => desc);
    return new Facade('java/lang/invoke/MethodType', {}, methodDescriptor(parameters, result.desc));
  };
  return inPackage('java/lang/invoke', {
    MethodHandles: { statics: { 'lookup publicLookup privateLookupIn*': () => lookup } },
    MethodType: { statics: { 'methodType*': signature } },
    MethodHandle: {
      methods: {
        'invoke* invokeExact*': (self: Handle, ...args: Value[]) =>
          self.run(args.map((arg) => (typeof arg === 'boolean' ? Number(arg) : arg))),
        'asType*': itself,
      },
    },
  });
}
