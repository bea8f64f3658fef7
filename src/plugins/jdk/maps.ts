import { adapt } from '../vm/dynamic.js';
import { inPackage, type Library, type NativeClass } from '../vm/natives.js';
import { JArray, JObject, nonNull, type JEnum, type Mirror, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';
import { elementsOf, spread } from './containers.js';
import { comparator } from './functions.js';
import { enumConstants } from './lang.js';
import { alternating, Entry, fill, fixedMap, fixedSet, JMap, JSet, pairsOf, Table, type Order } from './tables.js';

const ANY = 'Ljava/lang/Object;';

/** fastutil's constructors take the keys and the values as two arrays. */
function zipped(vm: Vm, keys: JArray, values: Value | undefined): (readonly [Value, Value])[] {
  const boxed = (array: JArray) => elementsOf(vm, array).map((item) => adapt(item, array.type.slice(1), ANY));
  const held = values instanceof JArray ? boxed(values) : [];
  return boxed(keys).map((key, at) => [key, held[at] ?? null]);
}

/** Follows the constructors of maps and sets, which take a capacity, a comparator, or what to copy. */
function newTable(vm: Vm, order: Order, [first, second]: Value[], isSet: boolean): Table {
  if (typeof first === 'number') return new Table(vm, order).reserve(first);
  if (first instanceof JArray) return fill(new Table(vm, order), zipped(vm, first, second));
  if (!(first instanceof JObject) || first.type === 'java/lang/Class') return new Table(vm, order);
  if (vm.classOf(first).names.has('java/util/Comparator')) return new Table(vm, order, first);
  const pairs = isSet ? elementsOf(vm, first).map((value) => [value, null] as const) : pairsOf(vm, first);
  return fill(
    new Table(vm, order).reserve(Math.max(isSet || !pairs.length ? 16 : 1, Math.floor(pairs.length / 0.75) + 1)),
    pairs,
  );
}

export const newMap =
  (vm: Vm, order: Order) =>
  (...args: Value[]) =>
    new JMap(newTable(vm, order, args, false), order === 'sorted' ? 'java/util/TreeMap' : 'java/util/LinkedHashMap');
export const newSet =
  (vm: Vm, order: Order) =>
  (...args: Value[]) =>
    new JSet(
      new JMap(newTable(vm, order, args, true)),
      order === 'sorted' ? 'java/util/TreeSet' : 'java/util/LinkedHashSet',
    );

export function maps(vm: Vm): Library {
  const mapClass = (order: Order): NativeClass => ({ statics: { 'new* newHashMap* newKeySet': newMap(vm, order) } });
  const setClass = (order: Order): NativeClass => ({ statics: { 'new*': newSet(vm, order) } });
  // The interface's default methods also serve the pack's own maps.
  const get = (self: Value, key: Value) =>
    self instanceof JMap ? self.get(key) : vm.call(self, 'get', `(${ANY})${ANY}`, key);
  const has = (self: Value, key: Value) => vm.call(self, 'containsKey', `(${ANY})Z`, key) !== 0;
  const put = (self: Value, key: Value, value: Value) =>
    self instanceof JMap ? self.edit().put(key, value) : vm.call(self, 'put', `(${ANY}${ANY})${ANY}`, key, value);
  const store = (self: Value, key: Value, value: Value) => {
    if (value === null) vm.call(self, 'remove', `(${ANY})${ANY}`, key);
    else put(self, key, value);
    return value;
  };
  const enumSet = (values: Value[]) =>
    new JSet(
      new JMap(
        fill(
          new Table(vm, 'sorted'),
          values.map((value) => [value, null]),
        ),
      ),
      'java/util/EnumSet',
    );
  return inPackage('java/util', {
    HashMap: mapClass('hash'),
    'concurrent/ConcurrentHashMap': { statics: { 'new*': newMap(vm, 'hash'), 'newKeySet*': newSet(vm, 'hash') } },
    'LinkedHashMap WeakHashMap Hashtable': mapClass('insertion'),
    IdentityHashMap: mapClass('identity'),
    'TreeMap EnumMap concurrent/ConcurrentSkipListMap': mapClass('sorted'),
    HashSet: setClass('hash'),
    'LinkedHashSet concurrent/CopyOnWriteArraySet': setClass('insertion'),
    'TreeSet concurrent/ConcurrentSkipListSet': setClass('sorted'),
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
        'of*': (...args: Value[]) => fixedSet(vm, spread(args).map(nonNull)),
        copyOf: (source: Value) => fixedSet(vm, elementsOf(vm, source)),
      },
    },
    Map: {
      statics: {
        'of*': (...args: Value[]) => fixedMap(vm, alternating(args)),
        ofEntries: (entries: Value) =>
          fixedMap(
            vm,
            (elementsOf(vm, entries) as Entry[]).map(({ key, value }) => [key, value]),
          ),
        copyOf: (source: Value) => fixedMap(vm, pairsOf(vm, source)),
        entry: (key: Value, value: Value) => new Entry(key, value),
      },
      methods: {
        size: (self: JMap) => self.table.size,
        isEmpty: (self: JMap) => self.table.size === 0,
        get: (self: JMap, key: Value) => self.get(key),
        getOrDefault: (self: Value, key: Value, fallback: Value) =>
          get(self, key) ?? (has(self, key) ? null : fallback),
        containsKey: (self: JMap, key: Value) => self.table.find(key) !== undefined,
        containsValue: (self: JMap, value: Value) =>
          self.table.entries().some((entry) => vm.equals(value, entry.value)),
        put: (self: JMap, key: Value, value: Value) => self.edit().put(key, value),
        putIfAbsent: (self: Value, key: Value, value: Value) => get(self, key) ?? put(self, key, value),
        putAll: (self: Value, other: Value) => pairsOf(vm, other).forEach(([key, value]) => put(self, key, value)),
        replace: (self: JMap, key: Value, value: Value) => self.table.find(key) && self.edit().put(key, value),
        remove: (self: JMap, key: Value) => self.edit().delete(key)?.value,
        clear: (self: JMap) => self.table.entries().forEach(({ key }) => self.edit().delete(key)),
        computeIfAbsent: (self: Value, key: Value, make: Value) =>
          get(self, key) ?? store(self, key, vm.apply(make, key)),
        computeIfPresent: (self: Value, key: Value, make: Value) =>
          get(self, key) === null ? null : store(self, key, vm.apply(make, key, get(self, key))),
        compute: (self: Value, key: Value, make: Value) => store(self, key, vm.apply(make, key, get(self, key))),
        merge: (self: Value, key: Value, value: Value, merge: Value) =>
          store(self, key, get(self, key) === null ? value : vm.apply(merge, get(self, key), value)),
        forEach: (self: Value, action: Value) =>
          pairsOf(vm, self).forEach(([key, value]) => vm.accept(action, key, value)),
        replaceAll: (self: JMap, make: Value) =>
          pairsOf(vm, self).forEach(([key, value]) => self.edit().put(key, vm.apply(make, key, value))),
        keySet: (self: JMap) => new JSet(self, 'java/util/Set'),
        values: (self: JMap) => new JSet(self, 'java/util/Collection', 'value'),
        entrySet: (self: JMap) => new JSet(self, 'java/util/Set', 'entry'),
      },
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
