import { SLOT_BYTES } from '../vm/budget.js';
import { Facade, ignore, inPackage, itself, type Library, type NativeClass } from '../vm/natives.js';
import { box, JObject, raise, type JArray, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';
import { JList, spread } from './containers.js';
import { mapOf, setOf, type JMap } from './tables.js';

/** A stream, as lazy as Java's. An `IntStream` holds plain numbers. */
export class JStream extends JObject {
  constructor(
    private readonly source: Iterable<Value>,
    private readonly captured: readonly unknown[],
  ) {
    super('java/util/stream/Stream');
  }

  get items(): Iterable<Value> {
    return this.check().source;
  }

  override references(): readonly unknown[] {
    return this.captured;
  }
}

type Collect = (values: Value[]) => unknown;

function collectors(vm: Vm): NativeClass {
  const collector = (collect: Collect) => new Facade('java/util/stream/Collector', {}, collect);
  const run = (downstream: Facade<Collect> | undefined, values: Value[]) =>
    vm.fit(downstream ? downstream.subject!(values) : values);
  const group = (keyOf: (value: Value) => Value, keys: Value[], downstream?: Facade<Collect>) =>
    collector((values) => {
      const groups = mapOf(
        vm,
        keys.map((key) => [key, new JList(vm, [])]),
        'hash',
      );
      for (const value of values) {
        const key = keyOf(value);
        if (!groups.get(key)) groups.table.put(key, new JList(vm, []));
        (groups.get(key) as JList).add(value);
      }
      for (const entry of groups.table.entries()) entry.value = run(downstream, (entry.value as JList).edit());
      return groups;
    });
  return {
    statics: {
      'toList toUnmodifiableList': () => collector(itself),
      'toSet toUnmodifiableSet': () => collector((values) => setOf(vm, values, 'hash')),
      toCollection: (make: Value) =>
        collector((values) => {
          const into = vm.apply(make);
          for (const value of values) vm.call(into, 'add', '(Ljava/lang/Object;)Z', value);
          return into;
        }),
      joining: (separator?: string, prefix?: string, suffix?: string) =>
        collector(
          (values) =>
            (prefix ?? '') +
            vm.join(
              values.map((value) => vm.text(value)),
              separator,
            ) +
            (suffix ?? ''),
        ),
      counting: () => collector((values) => BigInt(values.length)),
      'toMap toUnmodifiableMap': (keyOf: Value, valueOf: Value, merge?: Value, make?: Value) =>
        collector((values) => {
          const map = make ? (vm.apply(make) as JMap) : mapOf(vm, [], 'hash');
          for (const element of values) {
            const [key, value] = [vm.apply(keyOf, element), vm.apply(valueOf, element)];
            const old = map.get(key);
            if (old !== null && !merge) raise('IllegalStateException', 'Duplicate key');
            map.edit().put(key, old === null ? value : vm.apply(merge!, old, value));
          }
          return map;
        }),
      groupingBy: (keyOf: Value, downstream?: Facade<Collect>) =>
        group((value) => vm.apply(keyOf, value), [], downstream),
      partitioningBy: (test: Value, downstream?: Facade<Collect>) =>
        group((value) => box('Z', vm.test(test, value)), [box('Z', 0), box('Z', 1)], downstream),
      mapping: (change: Value, downstream: Facade<Collect>) =>
        collector((values) =>
          run(
            downstream,
            values.map((value) => vm.apply(change, value)),
          ),
        ),
      collectingAndThen: (downstream: Facade<Collect>, finish: Value) =>
        collector((values) => vm.apply(finish, run(downstream, values))),
    },
  };
}

export function streams(vm: Vm): Library {
  function* each(stream: JStream): Generator<Value, void> {
    for (const value of stream.items) {
      vm.budget.spend(2);
      vm.budget.allocate(SLOT_BYTES);
      yield value;
    }
  }
  /** An operation that gives some elements for each one; undefined ends the stream. */
  const stage =
    <T>(expand: (value: Value, argument: T, index: number) => Iterable<Value> | undefined) =>
    (self: JStream, argument: T) => {
      function* run(): Iterable<Value> {
        let index = 0;
        for (const value of each(self)) {
          const results = expand(value, argument, index++);
          if (!results) return;
          yield* results;
        }
      }
      return new JStream(run(), [self, argument]);
    };
  const some = (self: JStream, test: Value, wanted: boolean) => {
    for (const value of each(self)) if (vm.test(test, value) === wanted) return true;
    return false;
  };
  const compare = (a: Value, b: Value, comparator?: Value) =>
    typeof a === 'number' ? a - (b as number) : vm.compare(a, b, comparator);
  const fold = (values: Value[], step: (a: Value, b: Value) => Value) =>
    values.length > 0 ? values.reduce((a, b) => step(a, b)) : null;
  function* range(from: number, to: number): Iterable<Value> {
    for (let i = from; i < to; i++) yield i;
  }
  const stream: NativeClass = {
    statics: {
      'of* empty': (...args: Value[]) => new JStream(spread(args), args),
      ofNullable: (value: Value) => (value === null ? [] : [value]),
      concat: (first: JStream, second: JStream) => new JStream([...each(first), ...each(second)], [first, second]),
      range: (from: number, to: number) => new JStream(range(from, to), []),
      rangeClosed: (from: number, to: number) => new JStream(range(from, to + 1), []),
    },
    methods: {
      filter: stage((value, test: Value) => (vm.test(test, value) ? [value] : [])),
      'map mapToInt mapToObj': stage((value, change: Value) => [vm.apply(change, value)]),
      flatMap: stage((value, expand: Value) =>
        each((vm.apply(expand, value) as JStream | null) ?? new JStream([], [])),
      ),
      peek: stage((value, action: Value) => {
        vm.accept(action, value);
        return [value];
      }),
      boxed: stage((value) => [box('I', value as number)]),
      takeWhile: stage((value, test: Value) => (vm.test(test, value) ? [value] : undefined)),
      limit: stage((value, count: bigint, index) => (index < count ? [value] : undefined)),
      skip: stage((value, count: bigint, index) => (index < count ? [] : [value])),
      distinct: (self: JStream) => new JStream(setOf(vm, [...each(self)]).values(), [self]),
      sorted: (self: JStream, comparator?: Value) =>
        new JStream(
          [...each(self)].sort((a, b) => compare(a, b, comparator)),
          [self],
        ),
      'sequential parallel unordered spliterator': itself,
      close: ignore,
      'forEach forEachOrdered': (self: JStream, action: Value) => {
        for (const value of each(self)) vm.accept(action, value);
      },
      anyMatch: (self: JStream, test: Value) => some(self, test, true),
      allMatch: (self: JStream, test: Value) => !some(self, test, false),
      noneMatch: (self: JStream, test: Value) => !some(self, test, true),
      'findFirst findAny': (self: JStream) => each(self).next().value,
      count: (self: JStream) => [...each(self)].length,
      sum: (self: JStream) => [...each(self)].reduce<number>((sum, value) => (sum + (value as number)) | 0, 0),
      max: (self: JStream, comparator?: Value) =>
        fold([...each(self)], (a, b) => (compare(a, b, comparator) >= 0 ? a : b)),
      min: (self: JStream, comparator?: Value) =>
        fold([...each(self)], (a, b) => (compare(a, b, comparator) <= 0 ? a : b)),
      'reduce*': (self: JStream, ...args: Value[]) =>
        fold([...args.slice(0, args.length > 1 ? 1 : 0), ...each(self)], (a, b) =>
          vm.apply(args[Math.min(1, args.length - 1)]!, a, b),
        ),
      'toList iterator toArray()': (self: JStream) => [...each(self)],
      toArray: (self: JStream, make: Value) => vm.fit([...each(self)], (vm.apply(make, 0) as JArray).type),
      collect: (self: JStream, collector: Facade<Collect>) => collector.subject!([...each(self)]),
    },
  };
  return inPackage('java/util/stream', {
    'Stream IntStream': stream,
    Collectors: collectors(vm),
    StreamSupport: { statics: { stream: (source: JStream, _parallel: boolean) => source } },
  });
}
