import { order } from '../../vm/arithmetic.js';
import { inPackage, itself, type Library, type NativeClass } from '../../vm/natives.js';
import { known, Lambda, nonNull, raise, type Value } from '../../vm/values.js';
import type { Vm } from '../../vm/vm.js';
import { elementsOf, JList } from './containers.js';

/** A function of a model's making. `captured` is what it keeps hold of. */
export const functional = (
  type: string,
  method: string,
  captured: Value[],
  body: (...args: Value[]) => Value,
): Lambda => new Lambda(`java/util/${type}`, method, (args) => body(...args), captured);

export const comparator = (captured: Value[], compare: (left: Value, right: Value) => number): Lambda =>
  functional('Comparator', 'compare', captured, compare);

export function memoize(vm: Vm, supplier: Value): Lambda {
  let value: Value | undefined;
  return functional('function/Supplier', 'get', [supplier], () =>
    value === undefined ? (value = vm.accept(supplier)) : value,
  );
}

const objectsClass = (vm: Vm): NativeClass => ({
  inert: true,
  statics: {
    requireNonNull: (value: Value, message?: Value) =>
      value ?? raise('NullPointerException', typeof message === 'string' ? message : null),
    requireNonNullElse: (value: Value, other: Value) => known(value) ?? nonNull(other),
    requireNonNullElseGet: (value: Value, make: Value) => known(value) ?? vm.apply(make),
    isNull: (value: Value) => known(value) === null,
    nonNull: (value: Value) => known(value) !== null,
    equals: (left: Value, right: Value) => vm.equals(left, right),
    hashCode: (value: Value) => vm.hash(value),
    hash: (values: Value) => new JList(vm, elementsOf(vm, values)).hash(vm),
    toString: (value: Value, fallback?: Value) =>
      value === null && fallback !== undefined ? fallback : vm.text(value),
  },
});

export function functions(vm: Vm): Library {
  const predicate = (captured: Value[], test: (value: Value) => boolean) =>
    functional('function/Predicate', 'test', captured, (value) => Number(test(value)));
  const mapping = (captured: Value[], apply: (value: Value) => Value) =>
    functional('function/Function', 'apply', captured, apply);
  const not = (test: Value) => predicate([test], (value) => !vm.test(test, value));
  const byKey = (key: Value, inner: Value = null) =>
    comparator([key, inner], (a, b) => {
      const [left, right] = [vm.apply(key, a), vm.apply(key, b)];
      return typeof left === 'number' || typeof left === 'bigint'
        ? order<Value>(left, right)
        : vm.compare(left, right, inner);
    });
  const then = (first: Value, second: Value) =>
    comparator([first, second], (a, b) => vm.compare(a, b, first) || vm.compare(a, b, second));
  const reversed = (inner: Value = null) => comparator([inner], (a, b) => vm.compare(b, a, inner));
  return inPackage('java/util', {
    Objects: objectsClass(vm),
    Comparator: {
      statics: {
        'comparing(Function) comparing(Function,Comparator) comparingInt comparingLong comparingDouble': byKey,
        naturalOrder: () => comparator([], (a, b) => vm.compare(a, b)),
        reverseOrder: reversed,
      },
      methods: {
        reversed,
        'thenComparing(Comparator)': then,
        'thenComparing thenComparingInt': (self: Value, key: Value) => then(self, byKey(key)),
      },
    },
    'function/Predicate': {
      statics: { not, isEqual: (other: Value) => predicate([other], (value) => vm.equals(other, value)) },
      methods: {
        negate: not,
        and: (self: Value, other: Value) =>
          predicate([self, other], (value) => vm.test(self, value) && vm.test(other, value)),
        or: (self: Value, other: Value) =>
          predicate([self, other], (value) => vm.test(self, value) || vm.test(other, value)),
      },
    },
    'function/Function function/UnaryOperator': {
      statics: { identity: () => mapping([], itself) },
      methods: {
        andThen: (self: Value, next: Value) => mapping([self, next], (value) => vm.apply(next, vm.apply(self, value))),
        compose: (self: Value, first: Value) =>
          mapping([self, first], (value) => vm.apply(self, vm.apply(first, value))),
      },
    },
    'function/Consumer': {
      methods: {
        andThen: (self: Value, next: Value) =>
          functional('function/Consumer', 'accept', [self, next], (value) => {
            vm.accept(self, value);
            return vm.accept(next, value);
          }),
      },
    },
  });
}
