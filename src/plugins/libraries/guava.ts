import { drain, elementsOf, initialElements, JList } from '../jdk/collections/containers.js';
import { memoize } from '../jdk/collections/functions.js';
import { newMap, newSet } from '../jdk/collections/maps.js';
import {
  alternating,
  fixedMap,
  fixedSet,
  JMap,
  JSet,
  pairsOf,
  Table,
  type Entry,
  type Order,
} from '../jdk/collections/tables.js';
import { Input } from '../jdk/io/io.js';
import type { JPath } from '../jdk/io/paths.js';
import { textOf } from '../jdk/lang/text.js';
import { Facade, inPackage, type Library, type NativeClass } from '../vm/natives.js';
import { JArray, JObject, nonNull, raise, type JEnum, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';

const COLLECT = 'com/google/common/collect';

const capitalised = (word: string) => word.slice(0, 1).toUpperCase() + word.slice(1).toLowerCase();
const CASE_FORMATS: Record<string, (words: string[]) => string> = {
  LOWER_HYPHEN: (words) => words.join('-').toLowerCase(),
  LOWER_UNDERSCORE: (words) => words.join('_').toLowerCase(),
  LOWER_CAMEL: (words) => words.map((word, i) => (i > 0 ? capitalised(word) : word.toLowerCase())).join(''),
  UPPER_CAMEL: (words) => words.map(capitalised).join(''),
  UPPER_UNDERSCORE: (words) => words.join('_').toUpperCase(),
};

function wordsIn(text: string, { name }: JEnum): string[] {
  if (name.endsWith('CAMEL')) return text.split(/(?=[A-Z])/);
  return text.split(name.endsWith('HYPHEN') ? '-' : '_');
}

function multimap(vm: Vm, order: Order, newGroup: () => JList | JSet): NativeClass {
  const create = () => {
    const groups = new JMap(new Table(vm, order));
    const groupOf = (key: Value) => {
      if (!groups.get(key)) groups.table.put(key, newGroup());
      return groups.get(key) as JList | JSet;
    };
    const filled = () => pairsOf(vm, groups).filter(([, group]) => (group as JList).size() > 0);
    const members = {
      get: groupOf,
      put: (key: Value, value: Value) => groupOf(key).add(value),
      putAll: (key: Value, values: Value) => elementsOf(vm, values).filter((value) => groupOf(key).add(value)).length,
      containsKey: (key: Value) => groupOf(key).size(),
      containsEntry: (key: Value, value: Value) => groupOf(key).contains(vm, value),
      isEmpty: () => filled().length === 0,
      keySet: () => filled().map(([key]) => key),
      values: () => filled().flatMap(([, group]) => elementsOf(vm, group)),
      asMap: () => fixedMap(vm, filled()),
    };
    return new Facade(`${COLLECT}/Multimap`, members, groups);
  };
  return { statics: { create } };
}

function splitter(
  vm: Vm,
  separator: string,
  options: { trims?: boolean; omitsEmpty?: boolean; limit?: number },
): Facade {
  const split = (text: Value) => {
    const parts = vm.text(text).split(separator);
    if (options.limit && parts.length > options.limit) parts.push(parts.splice(options.limit - 1).join(separator));
    return parts.map((part) => (options.trims ? part.trim() : part)).filter((part) => part || !options.omitsEmpty);
  };
  return new Facade('com/google/common/base/Splitter', {
    'split splitToList splitToStream': split,
    trimResults: () => splitter(vm, separator, { ...options, trims: true }),
    omitEmptyStrings: () => splitter(vm, separator, { ...options, omitsEmpty: true }),
    limit: (limit: number) => splitter(vm, separator, { ...options, limit }),
  });
}

/** The elements of a call that ends in an array of any number. */
const flat = (args: Value[]) =>
  args.flatMap((arg, i) => (arg instanceof JArray && i === args.length - 1 ? arg.items : [arg]));

/** An immutable collection and its builder. A map is made of keys and values in turn. */
function immutable(vm: Vm, name: string, is: string, make: (values: Value[]) => JObject): Library {
  const flatten = (source: Value) => (name === 'ImmutableMap' ? pairsOf(vm, source).flat() : elementsOf(vm, source));
  const builder = () => {
    const values = new JList(vm, []);
    const add = (added: Value[]): Facade => {
      for (const value of added) values.add(value);
      return self;
    };
    const self = new Facade(
      `${COLLECT}/${name}$Builder`,
      {
        'add* put*': (...args: Value[]) => add(flat(args)),
        'addAll putAll': (source: Value) => add(flatten(source)),
        'build buildOrThrow': () => make(elementsOf(vm, values)),
      },
      values,
    );
    return self;
  };
  return {
    [name]: {
      is: [is],
      statics: {
        'of*': (...args: Value[]) => make(name === 'ImmutableMap' ? args : flat(args)),
        ofEntries: (entries: Value) =>
          make((elementsOf(vm, entries) as Entry[]).flatMap(({ key, value }) => [key, value])),
        copyOf: (source: Value) => make(flatten(source)),
        builder,
      },
    },
    [`${name}$Builder`]: { statics: { new: builder } },
  };
}

function collect(vm: Vm): Library {
  return inPackage(COLLECT, {
    ...immutable(
      vm,
      'ImmutableList',
      'java/util/List',
      (values) => new JList(vm, values, true, `${COLLECT}/ImmutableList`),
    ),
    ...immutable(vm, 'ImmutableSet', 'java/util/Set', (values) => fixedSet(vm, values, `${COLLECT}/ImmutableSet`)),
    ...immutable(vm, 'ImmutableMap', 'java/util/Map', (values) =>
      fixedMap(vm, alternating(values), `${COLLECT}/ImmutableMap`),
    ),
    Lists: {
      statics: {
        'newArrayList(Iterator)': (iterator: Value) => [...drain(vm, iterator)],
        'newArrayList* newLinkedList* newArrayListWithCapacity* newCopyOnWriteArrayList*': (...args: Value[]) =>
          initialElements(vm, args),
      },
    },
    Sets: {
      statics: {
        'newHashSet* newConcurrentHashSet*': newSet(vm, 'hash'),
        'newLinkedHashSet*': newSet(vm, 'insertion'),
        newTreeSet: newSet(vm, 'sorted'),
        newIdentityHashSet: newSet(vm, 'identity'),
      },
    },
    Maps: {
      statics: {
        'newHashMap* newConcurrentMap': newMap(vm, 'hash'),
        'newLinkedHashMap*': newMap(vm, 'insertion'),
        'newTreeMap* newEnumMap*': newMap(vm, 'sorted'),
        newIdentityHashMap: newMap(vm, 'identity'),
      },
    },
    HashMultimap: multimap(vm, 'hash', newSet(vm, 'hash')),
    LinkedHashMultimap: multimap(vm, 'insertion', newSet(vm, 'insertion')),
    ArrayListMultimap: multimap(vm, 'hash', () => new JList(vm, [])),
  });
}

export function guava(vm: Vm): Library {
  const check = (exception: string) => (holds: boolean) => holds || raise(exception);
  return {
    ...collect(vm),
    'com/google/common/io/Files': {
      statics: { newReader: (file: JPath, _charset: Value) => Input.ofText(file.read(vm).toString()) },
    },
    ...inPackage('com/google/common/base', {
      Preconditions: {
        statics: {
          'checkState*': check('IllegalStateException'),
          'checkArgument*': check('IllegalArgumentException'),
          'checkNotNull*': nonNull,
        },
      },
      Strings: {
        statics: {
          isNullOrEmpty: (text: string | null) => !text,
          nullToEmpty: (text: string | null) => text ?? '',
          emptyToNull: (text: string | null) => text || null,
        },
      },
      Suppliers: { statics: { memoize: (supplier: Value) => memoize(vm, supplier) } },
      'Supplier Function Predicate': {},
      CaseFormat: {
        values: Object.keys(CASE_FORMATS),
        methods: {
          to: (from: JEnum, to: JEnum, text: string) =>
            from === to ? text : CASE_FORMATS[to.name]!(wordsIn(text, from)),
        },
      },
      Joiner: {
        statics: {
          on: (separator: Value) =>
            new Facade('com/google/common/base/Joiner', {
              'join(Iterable) join(Object[])': (parts: Value) =>
                vm.joinTexts(elementsOf(vm, parts), textOf(vm, separator)),
            }),
        },
      },
      Charsets: { constants: { UTF_8: () => vm.constant('java/nio/charset/StandardCharsets', 'UTF_8') } },
      Splitter: {
        statics: {
          'on(char) on(String)': (separator: string | number) => splitter(vm, textOf(vm, separator), {}),
        },
      },
    }),
  };
}
