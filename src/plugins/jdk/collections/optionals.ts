import { ignore, type Library, type NativeClass } from '../../vm/natives.js';
import { JObject, nonNull, Opaque, raise, Thrown, type JThrowable, type Value } from '../../vm/values.js';
import type { Vm } from '../../vm/vm.js';

export class JOptional extends JObject {
  constructor(readonly value: Value) {
    super('java/util/Optional');
  }

  override references(): Value[] {
    return [this.value];
  }

  override equals(vm: Vm, other: Value): boolean {
    return other instanceof JOptional && vm.equals(this.value, other.value);
  }

  override hash(vm: Vm): number {
    return vm.hash(this.value);
  }

  override text(vm: Vm): string {
    return this.value === null ? 'Optional.empty' : `Optional[${vm.text(this.value)}]`;
  }
}

export function optionals(vm: Vm): Library {
  const whenPresent = (use: (value: Value, callback: Value) => unknown) => (self: JOptional, callback: Value) =>
    self.value === null ? null : use(self.value, callback);
  const wrapped = (value: Value) => (value instanceof Opaque ? value : new JOptional(value));
  const optional: NativeClass = {
    statics: { of: (value: Value) => wrapped(nonNull(value)), ofNullable: wrapped, empty: ignore },
    methods: {
      isPresent: (self: JOptional) => self.value !== null,
      isEmpty: (self: JOptional) => self.value === null,
      'get getAsInt orElseThrow': (self: JOptional, make?: Value) => {
        if (self.value === null && make) throw new Thrown(vm.apply(make) as JThrowable);
        return self.value ?? raise('java/util/NoSuchElementException', 'No value present');
      },
      orElse: (self: JOptional, other: Value) => self.value ?? other,
      orElseGet: (self: JOptional, make: Value) => self.value ?? vm.accept(make),
      or: (self: JOptional, make: Value) => (self.value === null ? vm.accept(make) : self),
      map: whenPresent((value, change) => wrapped(vm.accept(change, value))),
      'flatMap ifPresent': whenPresent((value, callback) => vm.accept(callback, value)),
      filter: whenPresent((value, test) => wrapped(vm.test(test, value) ? value : null)),
      ifPresentOrElse: (self: JOptional, use: Value, otherwise: Value) =>
        self.value === null ? vm.accept(otherwise) : vm.accept(use, self.value),
      stream: (self: JOptional) => (self.value === null ? [] : [self.value]),
    },
  };
  return { 'java/util/Optional java/util/OptionalInt': optional };
}
