import { OBJECT_TYPE } from '../../../classfile/descriptor.js';
import { inPackage, type Library, type Members, type NativeClass } from '../../vm/natives.js';
import { JArray, JObject, Mirror, nonNull, raise, stop, type JEnum, type Value } from '../../vm/values.js';
import type { Vm } from '../../vm/vm.js';
import { enumConstants } from '../lang/objects.js';
import { boxedItems } from './arrays.js';
import { elementsOf, spread } from './containers.js';
import { comparator } from './functions.js';
import {
  alternating,
  DEFAULT_CAPACITY,
  Entry,
  fill,
  fixedMap,
  fixedSet,
  JMap,
  JSet,
  LOAD_FACTOR,
  pairsOf,
  setOf,
  Table,
  type Order,
} from './tables.js';

/** fastutil's constructors take the keys and the values as two arrays. */
function zipped(vm: Vm, keys: JArray, values: Value | undefined): (readonly [Value, Value])[] {
  const held = values instanceof JArray ? boxedItems(vm, values) : [];
  return boxedItems(vm, keys).map((key, at) => [key, held[at] ?? null]);
}

/** Follows the constructors of maps and sets, which take a capacity, a comparator, or what to copy. */
function newTable(vm: Vm, order: Order, [first, second, third]: Value[], kind: 'map' | 'set'): Table {
  if ((third as unknown) === true) stop('it keeps a map in the order of access, which is not modelled');
  if (typeof first === 'number') return new Table(vm, order).reserve(first);
  if (first instanceof JArray) return fill(new Table(vm, order), zipped(vm, first, second));
  if (!(first instanceof JObject) || first instanceof Mirror) return new Table(vm, order);
  if (vm.classOf(first).names.has('java/util/Comparator')) return new Table(vm, order, first);
  const pairs = kind === 'set' ? elementsOf(vm, first).map((value) => [value, null] as const) : pairsOf(vm, first);
  const least = kind === 'set' || pairs.length === 0 ? DEFAULT_CAPACITY : 1;
  return fill(new Table(vm, order).reserve(Math.max(least, Math.floor(pairs.length / LOAD_FACTOR) + 1)), pairs);
}

export const newMap =
  (vm: Vm, order: Order) =>
  (...args: Value[]) =>
    new JMap(newTable(vm, order, args, 'map'), order === 'sorted' ? 'java/util/TreeMap' : 'java/util/LinkedHashMap');
export const newSet =
  (vm: Vm, order: Order) =>
  (...args: Value[]) =>
    new JSet(
      new JMap(newTable(vm, order, args, 'set')),
      order === 'sorted' ? 'java/util/TreeSet' : 'java/util/LinkedHashSet',
    );

const tableOf = (made: JMap | JSet) => (made instanceof JSet ? made.map : made).table;

function refusingNull(made: JMap | JSet): Value {
  tableOf(made).refusesNull = true;
  return made;
}

/** `Set.of` and `Map.of` refuse a key that is given twice. */
const withDistinctKeys = (made: JMap | JSet, given: number): Value =>
  tableOf(made).size < given ? raise('IllegalArgumentException', 'duplicate key') : refusingNull(made);

function mapMethods(vm: Vm): Members {
  // The interface's default methods also serve the pack's own maps.
  const get = (self: Value, key: Value) =>
    self instanceof JMap ? self.get(key) : vm.call(self, 'get', `(${OBJECT_TYPE})${OBJECT_TYPE}`, key);
  const has = (self: Value, key: Value) => vm.call(self, 'containsKey', `(${OBJECT_TYPE})Z`, key) !== 0;
  const put = (self: Value, key: Value, value: Value) =>
    self instanceof JMap
      ? self.edit().put(key, value)
      : vm.call(self, 'put', `(${OBJECT_TYPE}${OBJECT_TYPE})${OBJECT_TYPE}`, key, value);
  const store = (self: Value, key: Value, value: Value) => {
    if (value === null) vm.call(self, 'remove', `(${OBJECT_TYPE})${OBJECT_TYPE}`, key);
    else put(self, key, value);
    return value;
  };
  return {
    size: (self: JMap) => self.table.size,
    isEmpty: (self: JMap) => self.table.size === 0,
    get: (self: JMap, key: Value) => self.get(key),
    getOrDefault: (self: Value, key: Value, fallback: Value) => get(self, key) ?? (has(self, key) ? null : fallback),
    containsKey: (self: JMap, key: Value) => self.table.find(key) !== undefined,
    containsValue: (self: JMap, value: Value) => self.table.entries().some((entry) => vm.equals(value, entry.value)),
    put: (self: JMap, key: Value, value: Value) => self.edit().put(key, value),
    putIfAbsent: (self: Value, key: Value, value: Value) => get(self, key) ?? put(self, key, value),
    putAll: (self: Value, other: Value) => pairsOf(vm, other).forEach(([key, value]) => put(self, key, value)),
    replace: (self: JMap, key: Value, value: Value) => self.table.find(key) && self.edit().put(key, value),
    remove: (self: JMap, key: Value) => self.edit().delete(key)?.value,
    'remove(Object,Object)': (self: JMap, key: Value, value: Value) =>
      self.table.find(key) && vm.equals(value, self.get(key)) && self.edit().delete(key),
    clear: (self: JMap) => self.table.entries().forEach(({ key }) => self.edit().delete(key)),
    computeIfAbsent: (self: Value, key: Value, make: Value) => {
      const old = get(self, key);
      if (old !== null) return old;
      const made = vm.apply(make, key);
      return made === null ? null : store(self, key, made);
    },
    computeIfPresent: (self: Value, key: Value, make: Value) =>
      get(self, key) === null ? null : store(self, key, vm.apply(make, key, get(self, key))),
    compute: (self: Value, key: Value, make: Value) => store(self, key, vm.apply(make, key, get(self, key))),
    merge: (self: Value, key: Value, value: Value, merge: Value) =>
      store(self, key, get(self, key) === null ? value : vm.apply(merge, get(self, key), value)),
    forEach: (self: Value, action: Value) => pairsOf(vm, self).forEach(([key, value]) => vm.accept(action, key, value)),
    replaceAll: (self: JMap, make: Value) =>
      pairsOf(vm, self).forEach(([key, value]) => self.edit().put(key, vm.apply(make, key, value))),
    keySet: (self: JMap) => new JSet(self, 'java/util/Set'),
    values: (self: JMap) => new JSet(self, 'java/util/Collection', 'value'),
    entrySet: (self: JMap) => new JSet(self, 'java/util/Set', 'entry'),
  };
}

export function maps(vm: Vm): Library {
  const mapClass = (order: Order): NativeClass => ({ statics: { 'new* newHashMap*': newMap(vm, order) } });
  const setClass = (order: Order): NativeClass => ({ statics: { 'new*': newSet(vm, order) } });
  const enumSet = (values: Value[]) => setOf(vm, values, 'sorted', 'java/util/EnumSet');
  const fixedSetOf = (values: Value[]) => withDistinctKeys(fixedSet(vm, values.map(nonNull)), values.length);
  const fixedMapOf = (args: Value[]) => withDistinctKeys(fixedMap(vm, alternating(args.map(nonNull))), args.length / 2);
  const sortedCopy = ({ table }: JMap) =>
    new JMap(
      fill(
        new Table(vm, 'sorted', table.comparator),
        table.entries().map(({ key, value }) => [key, value]),
      ),
    );
  return inPackage('java/util', {
    HashMap: mapClass('hash'),
    'concurrent/ConcurrentHashMap': {
      statics: {
        'new*': (...args: Value[]) => refusingNull(newMap(vm, 'hash')(...args)),
        'newKeySet*': (...args: Value[]) => refusingNull(newSet(vm, 'hash')(...args)),
      },
    },
    'LinkedHashMap WeakHashMap Hashtable': mapClass('insertion'),
    IdentityHashMap: mapClass('identity'),
    'TreeMap EnumMap concurrent/ConcurrentSkipListMap': {
      statics: { 'new(SortedMap)': sortedCopy, 'new*': newMap(vm, 'sorted') },
    },
    HashSet: setClass('hash'),
    'LinkedHashSet concurrent/CopyOnWriteArraySet': setClass('insertion'),
    'TreeSet concurrent/ConcurrentSkipListSet': {
      statics: { 'new(SortedSet)': (set: JSet) => new JSet(sortedCopy(set.map)), 'new*': newSet(vm, 'sorted') },
    },
    EnumSet: {
      statics: {
        noneOf: (_type: Mirror) => enumSet([]),
        allOf: (type: Mirror) => enumSet(enumConstants(vm, type)),
        'of*': (...args: JEnum[]) => enumSet(args.flatMap((arg) => spread([arg]))),
        copyOf: (source: Value) => enumSet(elementsOf(vm, source)),
      },
    },
    Set: {
      statics: {
        'of(Object)': (value: Value) => fixedSetOf([value]),
        'of*': (...args: Value[]) => fixedSetOf(spread(args)),
        copyOf: (source: Value) => fixedSet(vm, elementsOf(vm, source)),
      },
    },
    Map: {
      statics: {
        'of*': (...args: Value[]) => fixedMapOf(args),
        ofEntries: (entries: Value) =>
          fixedMapOf((elementsOf(vm, entries) as Entry[]).flatMap(({ key, value }) => [key, value])),
        copyOf: (source: Value) => fixedMap(vm, pairsOf(vm, source)),
        entry: (key: Value, value: Value) => new Entry(key, value),
      },
      methods: mapMethods(vm),
    },
    Map$Entry: {
      statics: { comparingByKey: () => comparator([], (a, b) => vm.compare((a as Entry).key, (b as Entry).key)) },
      methods: {
        // The other names are those of fastutil's entries and of commons-lang's pairs.
        'getKey getLeft': (self: Entry) => self.key,
        'getValue getBooleanValue getIntValue getRight': (self: Entry) => self.value,
        setValue: (self: Entry, value: Value) => {
          const old = self.value;
          self.value = value;
          return old;
        },
      },
    },
    'AbstractMap$SimpleEntry AbstractMap$SimpleImmutableEntry': {
      statics: { 'new(Object,Object)': (key: Value, value: Value) => new Entry(key, value) },
    },
  });
}
