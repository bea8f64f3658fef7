import { ignore, inPackage, itself, type Library, type NativeClass } from '../vm/natives.js';
import { order } from '../vm/arithmetic.js';
import { JObject, known, Lambda, nonNull, raise, Thrown, type JThrowable, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';

import { elementsOf, JList } from './containers.js';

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

  override text(vm: Vm): string {
    return this.value === null ? 'Optional.empty' : `Optional[${vm.text(this.value)}]`;
  }
}

/** An atomic variable, thread local or reference: evaluation has one thread. */
class Cell extends JObject {
  constructor(
    private held: Value | undefined,
    private readonly initial?: () => Value,
  ) {
    super('java/lang/ThreadLocal');
  }

  get value(): Value {
    return this.check().held === undefined ? (this.held = this.initial?.() ?? null) : this.held!;
  }

  /** Returns the old value. */
  swap(value: Value | boolean): Value {
    const old = this.check().held ?? null;
    this.held = typeof value === 'boolean' ? Number(value) : value;
    return old;
  }

  override get changedBy() {
    return 'use' as const;
  }

  override references(): unknown[] {
    return [this.held];
  }
}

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

function cells(vm: Vm): Library {
  const add = (by: number, givesNew: boolean) => (self: Cell, amount?: number) => {
    const sum = ((self.value as number) + (amount ?? by)) | 0;
    const old = self.swap(sum);
    return givesNew ? sum : old;
  };
  const cell = (zero: Value | undefined): NativeClass => ({
    statics: {
      new: (value?: Value | boolean) => new Cell(typeof value === 'boolean' ? Number(value) : (value ?? zero)),
      withInitial: (supplier: Value) => new Cell(undefined, () => vm.apply(supplier)),
    },
    methods: {
      'get intValue': (self: Cell) => self.value,
      'set lazySet getAndSet': (self: Cell, value: Value) => self.swap(value),
      compareAndSet: (self: Cell, expected: Value | boolean, value: Value) => {
        const holds = self.value === (typeof expected === 'boolean' ? Number(expected) : expected);
        if (holds) self.swap(value);
        return holds;
      },
      'incrementAndGet addAndGet': add(1, true),
      'getAndIncrement getAndAdd': add(1, false),
      decrementAndGet: add(-1, true),
    },
  });
  const lock: NativeClass = {
    statics: { 'new*': () => new JObject('') },
    methods: { 'lock unlock': ignore, tryLock: () => true, 'readLock writeLock': itself },
  };
  return {
    ...inPackage('java/util/concurrent', {
      'atomic/AtomicBoolean atomic/AtomicInteger': cell(0),
      'atomic/AtomicLong': cell(0n),
      'atomic/AtomicReference': cell(null),
      'locks/ReentrantLock locks/ReentrantReadWriteLock': lock,
    }),
    'java/lang/ref/WeakReference java/lang/ref/SoftReference': cell(null),
    'java/lang/ThreadLocal': cell(undefined),
  };
}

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
  const whenPresent = (use: (value: Value, callback: Value) => unknown) => (self: JOptional, callback: Value) =>
    self.value === null ? null : use(self.value, callback);
  const optional: NativeClass = {
    statics: { of: (value: Value) => new JOptional(nonNull(value)), ofNullable: itself, empty: ignore },
    methods: {
      isPresent: (self: JOptional) => self.value !== null,
      isEmpty: (self: JOptional) => self.value === null,
      'get getAsInt orElseThrow': (self: JOptional, make?: Value) => {
        if (self.value === null && make) throw new Thrown(vm.apply(make) as JThrowable);
        return self.value ?? raise('java/util/NoSuchElementException', 'No value present');
      },
      orElse: (self: JOptional, other: Value) => self.value ?? other,
      'orElseGet or': (self: JOptional, make: Value) => self.value ?? vm.accept(make),
      'map flatMap ifPresent': whenPresent((value, callback) => vm.accept(callback, value)),
      filter: whenPresent((value, test) => (vm.test(test, value) ? value : null)),
      ifPresentOrElse: (self: JOptional, use: Value, otherwise: Value) =>
        self.value === null ? vm.accept(otherwise) : vm.accept(use, self.value),
      stream: (self: JOptional) => (self.value === null ? [] : [self.value]),
    },
  };
  return {
    ...cells(vm),
    ...inPackage('java/util', {
      'Optional OptionalInt': optional,
      Objects: {
        inert: true,
        statics: {
          requireNonNull: (value: Value, _message?: Value) => nonNull(value),
          requireNonNullElse: (value: Value, other: Value) => known(value) ?? other,
          requireNonNullElseGet: (value: Value, make: Value) => known(value) ?? vm.apply(make),
          isNull: (value: Value) => known(value) === null,
          nonNull: (value: Value) => known(value) !== null,
          equals: (left: Value, right: Value) => vm.equals(left, right),
          hashCode: (value: Value) => vm.hash(value),
          hash: (values: Value) => new JList(vm, elementsOf(vm, values)).hash(vm),
          toString: (value: Value, fallback?: Value) =>
            value === null && fallback !== undefined ? fallback : vm.text(value),
        },
      },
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
          andThen: (self: Value, next: Value) =>
            mapping([self, next], (value) => vm.apply(next, vm.apply(self, value))),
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
    }),
  };
}
