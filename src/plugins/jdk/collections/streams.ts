import { SLOT_BYTES } from '../../vm/budget.js';
import { Facade, ignore, inPackage, itself, type Library, type Members, type NativeClass } from '../../vm/natives.js';
import { box, JObject, type JArray, type Value } from '../../vm/values.js';
import type { Vm } from '../../vm/vm.js';
import { collectors, type Collect } from './collectors.js';
import { fixedList, spread } from './containers.js';
import { JOptional } from './optionals.js';
import { setOf } from './tables.js';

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

function* each(vm: Vm, stream: JStream): Generator<Value, void> {
  for (const value of stream.items) {
    vm.budget.spend(2);
    vm.budget.allocate(SLOT_BYTES);
    yield value;
  }
}

function* range(from: number, to: number): Iterable<Value> {
  for (let i = from; i < to; i++) yield i;
}

/** Takes no element beyond the last, as making one may have effects. */
function* limited(vm: Vm, stream: JStream, count: bigint): Iterable<Value> {
  if (count === 0n) return;
  let left = count;
  for (const value of each(vm, stream)) {
    yield value;
    if (--left === 0n) return;
  }
}

const compare = (vm: Vm, a: Value, b: Value, comparator?: Value) =>
  typeof a === 'number' ? a - (b as number) : vm.compare(a, b, comparator);

/** The operations that give another stream. */
function stages(vm: Vm): Members {
  /** An operation that gives some elements for each one; undefined ends the stream. */
  const stage =
    <T>(expand: (value: Value, argument: T, index: number) => Iterable<Value> | undefined) =>
    (self: JStream, argument: T) => {
      function* run(): Iterable<Value> {
        let index = 0;
        for (const value of each(vm, self)) {
          const results = expand(value, argument, index++);
          if (!results) return;
          yield* results;
        }
      }
      return new JStream(run(), [self, argument]);
    };
  return {
    filter: stage((value, test: Value) => (vm.test(test, value) ? [value] : [])),
    'map mapToInt mapToObj': stage((value, change: Value) => [vm.apply(change, value)]),
    flatMap: stage((value, expand: Value) =>
      each(vm, (vm.apply(expand, value) as JStream | null) ?? new JStream([], [])),
    ),
    peek: stage((value, action: Value) => {
      vm.accept(action, value);
      return [value];
    }),
    boxed: stage((value) => [box('I', value as number)]),
    takeWhile: stage((value, test: Value) => (vm.test(test, value) ? [value] : undefined)),
    limit: (self: JStream, count: bigint) => new JStream(limited(vm, self, count), [self]),
    skip: stage((value, count: bigint, index) => (index < count ? [] : [value])),
    distinct: (self: JStream) => {
      const seen = setOf(vm, []);
      const values = [...each(vm, self)].filter((value) =>
        seen.add(typeof value === 'number' ? box('I', value) : value),
      );
      return new JStream(values, [self]);
    },
    sorted: (self: JStream, comparator?: Value) =>
      new JStream(
        [...each(vm, self)].sort((a, b) => compare(vm, a, b, comparator)),
        [self],
      ),
    'sequential parallel unordered spliterator': itself,
  };
}

function terminals(vm: Vm): Members {
  const some = (self: JStream, test: Value, wanted: boolean) => {
    for (const value of each(vm, self)) if (vm.test(test, value) === wanted) return true;
    return false;
  };
  const fold = (values: Value[], step: (a: Value, b: Value) => Value) =>
    values.length > 0 ? values.reduce((a, b) => step(a, b)) : null;
  return {
    close: ignore,
    'forEach forEachOrdered': (self: JStream, action: Value) => {
      for (const value of each(vm, self)) vm.accept(action, value);
    },
    anyMatch: (self: JStream, test: Value) => some(self, test, true),
    allMatch: (self: JStream, test: Value) => !some(self, test, false),
    noneMatch: (self: JStream, test: Value) => !some(self, test, true),
    'findFirst findAny': (self: JStream) => new JOptional(each(vm, self).next().value ?? null),
    count: (self: JStream) => [...each(vm, self)].length,
    sum: (self: JStream) => [...each(vm, self)].reduce<number>((sum, value) => (sum + (value as number)) | 0, 0),
    max: (self: JStream, comparator?: Value) =>
      fold([...each(vm, self)], (a, b) => (compare(vm, a, b, comparator) >= 0 ? a : b)),
    min: (self: JStream, comparator?: Value) =>
      fold([...each(vm, self)], (a, b) => (compare(vm, a, b, comparator) <= 0 ? a : b)),
    reduce: (self: JStream, step: Value) => fold([...each(vm, self)], (a, b) => vm.apply(step, a, b)),
    'reduce*': (self: JStream, start: Value, step: Value) =>
      fold([start, ...each(vm, self)], (a, b) => vm.apply(step, a, b)),
    toList: (self: JStream) => fixedList(vm, [...each(vm, self)]),
    'iterator toArray()': (self: JStream) => [...each(vm, self)],
    toArray: (self: JStream, make: Value) => vm.fit([...each(vm, self)], (vm.apply(make, 0) as JArray).type),
    collect: (self: JStream, collector: Facade<Collect>) => collector.subject!([...each(vm, self)]),
  };
}

export function streams(vm: Vm): Library {
  const stream: NativeClass = {
    statics: {
      'of(Object)': (value: Value) => new JStream([value], [value]),
      'of* empty': (...args: Value[]) => new JStream(spread(args), args),
      ofNullable: (value: Value) => (value === null ? [] : [value]),
      concat: (first: JStream, second: JStream) =>
        new JStream([...each(vm, first), ...each(vm, second)], [first, second]),
      range: (from: number, to: number) => new JStream(range(from, to), []),
      rangeClosed: (from: number, to: number) => new JStream(range(from, to + 1), []),
    },
    methods: { ...stages(vm), ...terminals(vm) },
  };
  return inPackage('java/util/stream', {
    'Stream IntStream': stream,
    Collectors: collectors(vm),
    StreamSupport: { statics: { stream: (source: JStream, _parallel: boolean) => source } },
  });
}
