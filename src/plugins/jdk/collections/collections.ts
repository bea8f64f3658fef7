import { OBJECT_TYPE } from '../../../classfile/descriptor.js';
import { forAll, ignore, inPackage, itself, type Library, type Members, type NativeClass } from '../../vm/natives.js';
import { JArray, nonNull, raise, stop, type Value } from '../../vm/values.js';
import type { Vm } from '../../vm/vm.js';
import {
  COPY_ON_WRITE_LIST,
  Cursor,
  drain,
  elementsOf,
  fixedList,
  initialElements,
  JCollection,
  JList,
  present,
  spread,
} from './containers.js';
import { JStream } from './streams.js';
import { fixedMap, fixedSet, JMap, JSet } from './tables.js';

export const listClass = (vm: Vm): NativeClass => ({
  statics: { 'new*': (...args: Value[]) => new JList(vm, initialElements(vm, args)) },
});

const has = (vm: Vm, source: Value, value: Value) => vm.call(source, 'contains', '(Ljava/lang/Object;)Z', value) !== 0;

const addAll = (vm: Vm, self: JCollection, source: Value) =>
  elementsOf(vm, source).filter((value) => self.add(value)).length > 0;

const sort = (vm: Vm, self: JList, comparator: Value = null) =>
  self.edit().sort((a, b) => vm.compare(a, b, comparator));

function removeWhere(vm: Vm, self: JCollection, test: (value: Value) => boolean): boolean {
  const doomed = [...elementsOf(vm, self).entries()].filter(([, value]) => test(value));
  doomed.forEach(([index, value], removed) => self.removeAt(index - removed, value));
  return doomed.length > 0;
}

/** Takes the element at one end out. Undefined where there is none. */
function take(self: JCollection, end: 'first' | 'last'): Value | undefined {
  const index = end === 'first' ? 0 : self.size() - 1;
  const value = self.values()[index];
  if (value !== undefined) self.removeAt(index, value);
  return value;
}

/** Queues, deques and sorted sets are all collections here. */
const QUEUE_METHODS: Members = {
  'getFirst element first firstElement': (self: JCollection) => present(self.values()[0]),
  'getLast last lastElement': (self: JCollection) => present(self.values().at(-1)),
  'peek peekFirst': (self: JList) => self.values()[0],
  peekLast: (self: JList) => self.values().at(-1),
  'poll pollFirst': (self: JCollection) => take(self, 'first'),
  pollLast: (self: JCollection) => take(self, 'last'),
  'pop removeFirst remove()': (self: JCollection) => present(take(self, 'first')),
  removeLast: (self: JCollection) => present(take(self, 'last')),
  'push addFirst offerFirst': (self: JList, value: Value) => {
    self.splice(0, 0, [value]);
    return true;
  },
  'offer addLast offerLast addElement': (self: JList, value: Value) => self.add(value),
  'descendingIterator reversed': (self: JCollection) => [...self.values()].reverse(),
};

const filled = (stack: JList) => (stack.size() > 0 ? stack : raise('java/util/EmptyStackException'));

const STACK_METHODS: Members = {
  push: (self: JList, value: Value) => self.add(value) && value,
  empty: (self: JList) => self.size() === 0,
  pop: (self: JList) => take(filled(self), 'last'),
  peek: (self: JList) => filled(self).values().at(-1),
};

function toArray(vm: Vm, self: Value, into?: Value): Value {
  const array = (into === undefined || into instanceof JArray ? into : vm.apply(into, 0)) as JArray | undefined;
  const values = elementsOf(vm, self);
  if (!array || array.length < values.length) return vm.fit(values, array?.type ?? `[${OBJECT_TYPE}`);
  [...values, null].slice(0, array.length).forEach((value, i) => (array.items[i] = value));
  return array;
}

const collectionMethods = (vm: Vm): Members => ({
  ...QUEUE_METHODS,
  size: (self: JCollection) => self.size(),
  isEmpty: (self: JCollection) => self.size() === 0,
  contains: (self: JCollection, value: Value) => self.contains(vm, value),
  containsAll: (self: Value, other: Value) => elementsOf(vm, other).every((value) => has(vm, self, value)),
  add: (self: JCollection, value: Value) => self.add(value),
  addAll: (self: JCollection, source: Value) => addAll(vm, self, source),
  'remove(Object)': (self: JCollection, value: Value) => self.remove(value),
  removeAll: (self: JCollection, other: Value) => removeWhere(vm, self, (value) => has(vm, other, value)),
  retainAll: (self: JCollection, other: Value) => removeWhere(vm, self, (value) => !has(vm, other, value)),
  removeIf: (self: JCollection, test: Value) => removeWhere(vm, self, (value) => vm.test(test, value)),
  clear: (self: JCollection) =>
    self instanceof JList ? self.splice(0, self.size()) : removeWhere(vm, self, () => true),
  'iterator listIterator elements': (self: JCollection) => new Cursor(self),
  'stream parallelStream': (self: Value) => new JStream(elementsOf(vm, self), [self]),
  toArray: (self: Value, into?: Value) => toArray(vm, self, into),
  'trimToSize ensureCapacity*': ignore,
});

function subList(vm: Vm, self: JList, from: number, to: number): JList {
  if (from < 0 || to > self.size()) raise('IndexOutOfBoundsException');
  const copy = new JList(vm, elementsOf(vm, self).slice(from, to));
  return Object.assign(copy, { edit: () => stop('it edits a list through List.subList, which is not modelled') });
}

const listInterface = (vm: Vm): NativeClass => ({
  statics: {
    'of(Object)': (value: Value) => fixedList(vm, [nonNull(value)]),
    'of*': (...args: Value[]) => fixedList(vm, spread(args).map(nonNull)),
    copyOf: (source: Value) => fixedList(vm, elementsOf(vm, source)),
  },
  methods: {
    get: (self: JList, i: number) =>
      i >= 0 && i < self.size() ? self.values()[i] : raise('IndexOutOfBoundsException', `Index: ${i}`),
    set: (self: JList, i: number, value: Value) => self.splice(i, 1, [value]),
    'add(int,Object)': (self: JList, i: number, value: Value) => self.splice(i, 0, [value]),
    'addAll(int,Collection)': (self: JList, i: number, other: Value) => {
      const added = elementsOf(vm, other);
      self.splice(i, 0, added);
      return added.length > 0;
    },
    'remove(int)': (self: JList, i: number) => self.splice(i, 1),
    indexOf: (self: JList, value: Value) => elementsOf(vm, self).findIndex((each) => vm.equals(value, each)),
    lastIndexOf: (self: JList, value: Value) => elementsOf(vm, self).findLastIndex((each) => vm.equals(value, each)),
    subList: (self: JList, from: number, to: number) => subList(vm, self, from, to),
    replaceAll: (self: JList, change: Value) =>
      elementsOf(vm, self).forEach((value, i) => self.splice(i, 1, [vm.apply(change, value)])),
    'sort(Comparator)': (self: JList, comparator: Value) => sort(vm, self, comparator),
  },
});

const iteratorMethods = (vm: Vm): Members => ({
  'hasNext hasMoreElements': (self: Cursor) => self.position < self.items.length,
  'next nextElement': (self: Cursor) => self.step(1),
  hasPrevious: (self: Cursor) => self.position > 0,
  previous: (self: Cursor) => self.step(-1),
  nextIndex: (self: Cursor) => self.position,
  set: (self: Cursor, value: Value) => (self.source as JList).splice(self.last, 1, [value]),
  add: (self: Cursor, value: Value) => (self.source as JList).splice(self.position++, 0, [value]),
  remove: (self: Cursor) => self.remove(),
  asIterator: itself,
  forEachRemaining: (self: Value, action: Value) => [...drain(vm, self)].forEach((value) => vm.accept(action, value)),
});

function readOnly(vm: Vm, source: Value): Value {
  if (source instanceof JList) return new JList(vm, source, true);
  if (source instanceof JMap) return new JMap(source.table, 'java/util/Map', true);
  if (!(source instanceof JSet)) return source;
  return new JSet(new JMap(source.map.table, 'java/util/Map', true), 'java/util/Set', source.part);
}

function collectionsClass(vm: Vm): NativeClass {
  const views = (prefix: string) => ['List', 'Set', 'Map', 'Collection'].map((kind) => prefix + kind);
  const extreme = (sign: number) => (source: Value, comparator?: Value) => {
    const [first, ...rest] = elementsOf(vm, source);
    return rest.reduce(
      (best, value) => (sign * vm.compare(value, best, comparator) > 0 ? value : best),
      present(first),
    );
  };
  return {
    constants: {
      EMPTY_LIST: () => fixedList(vm, []),
      EMPTY_SET: () => fixedSet(vm, []),
      EMPTY_MAP: () => fixedMap(vm, []),
    },
    statics: {
      'emptyList singletonList*': (...values: Value[]) => fixedList(vm, values),
      'emptySet singleton*': (...values: Value[]) => fixedSet(vm, values),
      emptyMap: () => fixedMap(vm, []),
      singletonMap: (key: Value, value: Value) => fixedMap(vm, [[key, value]]),
      'emptyIterator emptyEnumeration': () => [],
      ...forAll([...views('unmodifiable'), 'unmodifiableSortedSet', 'unmodifiableSortedMap'], (source: Value) =>
        readOnly(vm, source),
      ),
      ...forAll(views('synchronized'), itself),
      newSetFromMap: (map: JMap) => new JSet(map),
      addAll: (self: JCollection, source: Value) => addAll(vm, self, source),
      sort: (list: JList, comparator?: Value) => sort(vm, list, comparator),
      reverse: (list: JList) => list.edit().reverse(),
      disjoint: (left: Value, right: Value) => !elementsOf(vm, left).some((value) => has(vm, right, value)),
      max: extreme(1),
      min: extreme(-1),
      list: (enumeration: Cursor) => enumeration.items.slice(enumeration.position),
      enumeration: (source: Value) => elementsOf(vm, source),
    },
  };
}

export function collections(vm: Vm): Library {
  return {
    'java/lang/Iterable': {
      methods: {
        forEach: (self: Value, action: Value) => elementsOf(vm, self).forEach((value) => vm.accept(action, value)),
        spliterator: (self: Value) => elementsOf(vm, self),
      },
    },
    [COPY_ON_WRITE_LIST]: listClass(vm),
    ...inPackage('java/util', {
      'ArrayList LinkedList ArrayDeque Vector': listClass(vm),
      'concurrent/ConcurrentLinkedQueue concurrent/ConcurrentLinkedDeque': listClass(vm),
      'concurrent/LinkedBlockingQueue concurrent/LinkedBlockingDeque': listClass(vm),
      Stack: { ...listClass(vm), methods: STACK_METHODS },
      Collection: { methods: collectionMethods(vm) },
      List: listInterface(vm),
      'Iterator Enumeration': { methods: iteratorMethods(vm) },
      Collections: collectionsClass(vm),
    }),
  };
}
