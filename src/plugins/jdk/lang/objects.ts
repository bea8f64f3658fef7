import { classOfType, typeOfClass } from '../../../classfile/descriptor.js';
import { ignore, inPackage, itself, type Library, type Members } from '../../vm/natives.js';
import {
  binaryName,
  JArray,
  JEnum,
  JObject,
  JThrowable,
  Opaque,
  raise,
  stop,
  type Mirror,
  type Value,
} from '../../vm/values.js';
import type { Vm } from '../../vm/vm.js';
import { copyOfRange } from '../collections/arrays.js';
import { elementsOf } from '../collections/containers.js';

export function enumConstants(vm: Vm, { desc }: Mirror): JEnum[] {
  const owner = classOfType(desc);
  const cls = vm.classes.load(owner);
  if (cls.model?.values) return cls.model.values.map((name) => vm.constant(owner, name) as JEnum);
  vm.initialise(cls);
  const member = { owner, name: 'values', desc: `()[${desc}` };
  return elementsOf(vm, vm.invoke(cls.method(member.name, member.desc, true), member, [])) as JEnum[];
}

export function enumNamed(vm: Vm, type: Mirror, name: string): JEnum {
  const found = enumConstants(vm, type).find((constant) => constant.name === name);
  return found ?? raise('IllegalArgumentException', `No enum constant ${binaryName(type.desc)}.${name}`);
}

/** An enum of a library, with the static methods that every enum has. */
export function enumClass(vm: Vm, owner: string, values: string[], methods: Members = {}): Library {
  const type = () => vm.mirror(typeOfClass(owner));
  return {
    [owner]: {
      values,
      methods,
      statics: { values: () => enumConstants(vm, type()), valueOf: (name: string) => enumNamed(vm, type(), name) },
    },
  };
}

function shallowCopy(vm: Vm, object: JObject): JObject {
  if (object.constructor !== JObject) stop('it clones an object of a library, which is not modelled');
  return Object.assign(vm.allocate(vm.classOf(object)), { fields: [...object.fields] });
}

/** From the arguments of any exception's constructor. */
function throwable(args: Value[]): JThrowable {
  const cause = args.find((arg) => arg instanceof JThrowable);
  const message = args.length === 1 && cause ? cause.describe() : args.find((arg) => typeof arg === 'string');
  const doubt = args.find((arg) => arg instanceof Opaque);
  return Object.assign(new JThrowable('', message ?? null, cause), { isOwn: true, doubt });
}

export function objects(vm: Vm): Library {
  return inPackage('java/lang', {
    Object: {
      methods: {
        equals: (self: JObject, other: Value) => self.equals(vm, other),
        hashCode: (self: JObject) => self.hash(vm),
        toString: (self: JObject) => self.text(vm),
        getClass: (self: Value) => vm.mirror(typeOfClass(vm.classOf(self).name)),
        clone: (self: Value) =>
          self instanceof JArray ? copyOfRange(vm, self, 0, self.length) : shallowCopy(vm, self as JObject),
        'notify notifyAll': ignore,
      },
    },
    'Record Number': { statics: { new: ignore } },
    Enum: {
      statics: {
        new: (name: string, ordinal: number) => new JEnum('', name, ordinal),
        valueOf: (type: Mirror, name: string) => enumNamed(vm, type, name),
      },
      methods: {
        name: (self: JEnum) => self.name,
        getDeclaringClass: (self: JEnum) => {
          const declaring = [...vm.classOf(self).lineage()].find(({ parent }) => parent?.name === 'java/lang/Enum');
          return vm.mirror(typeOfClass(declaring!.name));
        },
        ordinal: (self: JEnum) => self.ordinal,
        compareTo: (self: JEnum, other: JEnum) => self.ordinal - other.ordinal,
      },
    },
    Throwable: {
      sharesConstructors: true,
      inert: true,
      statics: {
        'new*': (...args: Value[]) => throwable(args),
      },
      methods: {
        'getMessage getLocalizedMessage': (self: JThrowable) => self.doubt ?? self.message,
        'getCause getTargetException': (self: JThrowable) => self.doubt ?? self.cause,
        initCause: (self: JThrowable, cause: Value) => Object.assign(self, { cause }),
        fillInStackTrace: itself,
        'printStackTrace* addSuppressed* setStackTrace*': ignore,
      },
    },
  });
}
