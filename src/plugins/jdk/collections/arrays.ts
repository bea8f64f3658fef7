import { OBJECT_TYPE } from '../../../classfile/descriptor.js';
import { order } from '../../vm/arithmetic.js';
import { adapt } from '../../vm/dynamic.js';
import type { Library } from '../../vm/natives.js';
import { JArray, raise, type Mirror, type Value } from '../../vm/values.js';
import type { Vm } from '../../vm/vm.js';
import { ArrayView, elementsOf, JList } from './containers.js';
import { JStream } from './streams.js';

export const bytesOf = (array: JArray, from = 0, count = array.length - from): Buffer =>
  Buffer.from(array.items.slice(from, from + count) as number[]);

export function copyRange(vm: Vm, source: JArray, from: number, target: JArray, to: number, count: number): void {
  if (Math.min(from, to, count) < 0 || from + count > source.length || to + count > target.length) {
    raise('ArrayIndexOutOfBoundsException');
  }
  vm.budget.spend(count >> 2);
  const { items } = target;
  source.items.slice(from, from + count).forEach((value, i) => (items[to + i] = value));
}

export function copyOfRange(vm: Vm, array: JArray, from: number, to: number): JArray {
  const copy = vm.newArray(array.type, to - from);
  copyRange(vm, array, from, copy, 0, Math.min(to, array.length) - from);
  return copy;
}

export const boxedItems = (vm: Vm, array: JArray): Value[] =>
  elementsOf(vm, array).map((value) => adapt(value, array.type.slice(1), OBJECT_TYPE));

export function arrays(vm: Vm): Library {
  const asList = (array: JArray) => new JList(vm, boxedItems(vm, array));
  return {
    'java/util/Arrays': {
      statics: {
        asList: (array: JArray) => new ArrayView(vm, array),
        stream: (array: JArray, from?: number, to?: number) =>
          new JStream(elementsOf(vm, array).slice(from, to), [array]),
        copyOf: (array: JArray, length: number) => copyOfRange(vm, array, 0, length),
        copyOfRange: (array: JArray, from: number, to: number) => copyOfRange(vm, array, from, to),
        fill: (array: JArray, value: Value) =>
          elementsOf(vm, array).forEach(
            (_, i) => (array.items[i] = typeof value === 'boolean' ? Number(value) : value),
          ),
        sort: (array: JArray, comparator?: Value) => {
          vm.budget.spend(array.length * 8);
          array.items.sort(array.holdsObjects ? (a, b) => vm.compare(a, b, comparator) : order);
        },
        equals: (left: JArray | null, right: JArray | null) =>
          left && right ? asList(left).equals(vm, asList(right)) : left === right,
        hashCode: (array: JArray | null) => array && asList(array).hash(vm),
        toString: (array: JArray | null) => (array ? asList(array).text(vm) : 'null'),
      },
    },
    'java/lang/reflect/Array': {
      statics: {
        'newInstance(Class,int)': (type: Mirror, length: number) => vm.newArray(`[${type.desc}`, length),
        getLength: (array: JArray) => array.length,
        get: (array: JArray, index: number) => boxedItems(vm, array)[index],
      },
    },
  };
}
