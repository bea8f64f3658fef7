import { ignore, inPackage, itself, type Library, type NativeClass } from '../vm/natives.js';
import { JArray, nonNull, raise, stop, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';
import { Cursor, drain, elementsOf, initialElements, JCollection, JList, refuseEdit, spread } from './containers.js';
import { JStream } from './streams.js';
import { fixedMap, fixedSet, JMap, JSet } from './tables.js';

const present = (value: Value | undefined): Value =>
  value === undefined ? raise('java/util/NoSuchElementException') : value;

export const listClass = (vm: Vm): NativeClass => ({
  statics: { 'new*': (...args: Value[]) => new JList(vm, initialElements(vm, args)) },
});

export function collections(vm: Vm): Library {
  const all = (source: Value) => elementsOf(vm, source);
  const has = (source: Value, value: Value) => vm.call(source, 'contains', '(Ljava/lang/Object;)Z', value) !== 0;
  const removeWhere = (self: JCollection, test: (value: Value) => boolean) =>
    all(self)
      .filter(test)
      .filter((value) => self.remove(value)).length > 0;
  const addAll = (self: JCollection, source: Value) => all(source).filter((value) => self.add(value)).length > 0;
  const sort = (self: JList, comparator: Value = null) => self.edit().sort((a, b) => vm.compare(a, b, comparator));
  const extreme = (sign: number) => (source: Value, comparator?: Value) =>
    all(source).reduce((best, value) => (sign * vm.compare(value, best, comparator) > 0 ? value : best));
  const fixedList = (values: Value[]) => new JList(vm, values, true);
  const readOnly = (source: Value) => {
    if (source instanceof JList) return new JList(vm, source, true);
    if (source instanceof JMap) return new JMap(source.table, 'java/util/Map', true);
    if (!(source instanceof JSet)) return source;
    return new JSet(new JMap(source.map.table, 'java/util/Map', true), 'java/util/Set', source.part);
  };
  const ends = {
    'getFirst element first firstElement': (self: JCollection) => present(self.values()[0]),
    'getLast last lastElement': (self: JCollection) => present(self.values().at(-1)),
    'peek peekFirst': (self: JList) => self.values()[0],
    peekLast: (self: JList) => self.values().at(-1),
    'poll pollFirst': (self: JList) => (self.size() > 0 ? self.splice(0, 1) : null),
    pollLast: (self: JList) => self.edit().pop(),
    'pop removeFirst remove()': (self: JList) => (self.size() > 0 ? self.splice(0, 1) : present(undefined)),
    removeLast: (self: JList) => present(self.edit().pop()),
    'push addFirst offerFirst': (self: JList, value: Value) => self.splice(0, 0, [value]) ?? true,
    'offer addLast offerLast addElement': (self: JList, value: Value) => self.add(value),
    'descendingIterator reversed': (self: JList) => all(self).reverse(),
  };
  const step = (self: Cursor, by: number) => {
    self.last = by > 0 ? self.position : self.position - 1;
    self.position += by;
    return present(self.items[self.last]);
  };
  return {
    'java/lang/Iterable': {
      methods: {
        forEach: (self: Value, action: Value) => all(self).forEach((value) => vm.accept(action, value)),
        spliterator: all,
      },
    },
    'java/util/concurrent/CopyOnWriteArrayList java/util/concurrent/ConcurrentLinkedQueue': listClass(vm),
    ...inPackage('java/util', {
      'ArrayList LinkedList ArrayDeque Vector': listClass(vm),
      Stack: {
        ...listClass(vm),
        methods: {
          push: (self: JList, value: Value) => self.add(value) && value,
          empty: (self: JList) => self.size() === 0,
          pop: ends.removeLast,
          peek: ends.peekLast,
        },
      },
      Collection: {
        methods: {
          ...ends,
          size: (self: JCollection) => self.size(),
          isEmpty: (self: JCollection) => self.size() === 0,
          contains: (self: JCollection, value: Value) => self.contains(vm, value),
          containsAll: (self: Value, other: Value) => all(other).every((value) => has(self, value)),
          add: (self: JCollection, value: Value) => self.add(value),
          addAll,
          'remove(Object)': (self: JCollection, value: Value) => self.remove(value),
          removeAll: (self: JCollection, other: Value) => removeWhere(self, (value) => has(other, value)),
          retainAll: (self: JCollection, other: Value) => removeWhere(self, (value) => !has(other, value)),
          removeIf: (self: JCollection, test: Value) => removeWhere(self, (value) => vm.test(test, value)),
          clear: (self: JCollection) => (self instanceof JList ? self.edit().splice(0) : removeWhere(self, () => true)),
          'iterator listIterator elements': (self: JCollection) => new Cursor(self),
          'stream parallelStream': (self: Value) => new JStream(all(self), [self]),
          toArray: (self: Value, into?: Value) => {
            const array = (into === undefined || into instanceof JArray ? into : vm.apply(into, 0)) as
              JArray | undefined;
            const values = all(self);
            if (!array || array.length < values.length) return vm.fit(values, array?.type ?? '[Ljava/lang/Object;');
            values.forEach((value, i) => (array.items[i] = value));
            return array;
          },
          'trimToSize ensureCapacity*': ignore,
        },
      },
      List: {
        statics: {
          'of*': (...args: Value[]) => fixedList(spread(args).map(nonNull)),
          copyOf: (source: Value) => fixedList(all(source)),
        },
        methods: {
          get: (self: JList, i: number) =>
            i >= 0 && i < self.size() ? self.values()[i] : raise('IndexOutOfBoundsException', `Index: ${i}`),
          set: (self: JList, i: number, value: Value) => self.splice(i, 1, [value]),
          'add(int,Object)': (self: JList, i: number, value: Value) => self.splice(i, 0, [value]),
          'addAll(int,Collection)': (self: JList, i: number, other: Value) => self.splice(i, 0, all(other)) ?? true,
          'remove(int)': (self: JList, i: number) => self.splice(i, 1),
          indexOf: (self: JList, value: Value) => all(self).findIndex((element) => vm.equals(value, element)),
          lastIndexOf: (self: JList, value: Value) => all(self).findLastIndex((element) => vm.equals(value, element)),
          subList: (self: JList, from: number, to: number) => {
            const copy = new JList(vm, all(self).slice(from, to));
            return Object.assign(copy, {
              edit: () => stop('it edits a list through List.subList, which is not modelled'),
            });
          },
          replaceAll: (self: JList, change: Value) =>
            all(self).forEach((value, i) => self.splice(i, 1, [vm.apply(change, value)])),
          'sort(Comparator)': sort,
        },
      },
      'Iterator Enumeration': {
        methods: {
          'hasNext hasMoreElements': (self: Cursor) => self.position < self.items.length,
          'next nextElement': (self: Cursor) => step(self, 1),
          hasPrevious: (self: Cursor) => self.position > 0,
          previous: (self: Cursor) => step(self, -1),
          nextIndex: (self: Cursor) => self.position,
          set: (self: Cursor, value: Value) => (self.source as JList).splice(self.last, 1, [value]),
          add: (self: Cursor, value: Value) => (self.source as JList).splice(self.position++, 0, [value]),
          remove: (self: Cursor) => {
            if (self.source instanceof JList) return self.source.splice((self.position = self.last), 1);
            return self.source instanceof JCollection ? self.source.remove(self.items[self.last]!) : refuseEdit();
          },
          asIterator: itself,
          forEachRemaining: (self: Value, action: Value) =>
            [...drain(vm, self)].forEach((value) => vm.accept(action, value)),
        },
      },
      Collections: {
        constants: {
          EMPTY_LIST: () => fixedList([]),
          EMPTY_SET: () => fixedSet(vm, []),
          EMPTY_MAP: () => fixedMap(vm, []),
        },
        statics: {
          'emptyList singletonList*': (...values: Value[]) => fixedList(values),
          'emptySet singleton*': (...values: Value[]) => fixedSet(vm, values),
          emptyMap: () => fixedMap(vm, []),
          singletonMap: (key: Value, value: Value) => fixedMap(vm, [[key, value]]),
          'emptyIterator emptyEnumeration': () => [],
          'unmodifiableList unmodifiableSet unmodifiableMap unmodifiableCollection': readOnly,
          'synchronizedList synchronizedSet synchronizedMap synchronizedCollection unmodifiableSortedMap unmodifiableSortedSet':
            itself,
          newSetFromMap: (map: JMap) => new JSet(map),
          addAll,
          'sort(List) sort(List,Comparator)': sort,
          reverse: (list: JList) => list.edit().reverse(),
          disjoint: (left: Value, right: Value) => !all(left).some((value) => has(right, value)),
          max: extreme(1),
          min: extreme(-1),
          list: (enumeration: Cursor) => enumeration.items.slice(enumeration.position),
          enumeration: all,
        },
      },
    }),
  };
}
