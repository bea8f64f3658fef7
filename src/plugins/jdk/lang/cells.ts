import { OBJECT_TYPE } from '../../../classfile/descriptor.js';
import { convert } from '../../vm/arithmetic.js';
import { adapt } from '../../vm/dynamic.js';
import { ignore, inPackage, itself, type Library, type NativeClass } from '../../vm/natives.js';
import { JObject, zeroOf, type Value } from '../../vm/values.js';
import type { Vm } from '../../vm/vm.js';

const THREAD_LOCAL = 'java/lang/ThreadLocal';

/** Models get booleans as booleans, and the heap holds them as numbers. */
const stored = (value: Value | boolean): Value => (typeof value === 'boolean' ? Number(value) : value);

/** An atomic variable, thread local or reference: evaluation has one thread. */
class Cell extends JObject {
  constructor(
    /** Undefined until a thread local is first used. */
    private held: Value | undefined,
    private readonly supplier?: Value,
  ) {
    super(THREAD_LOCAL);
  }

  get(vm: Vm): Value {
    if (this.check().held === undefined) {
      this.held = this.supplier ? vm.apply(this.supplier) : vm.call(this, 'initialValue', `()${OBJECT_TYPE}`);
    }
    return this.held!;
  }

  /** Returns the old value. */
  swap(value: Value | boolean): Value {
    const old = this.check().held ?? null;
    this.held = stored(value);
    return old;
  }

  override get changedBy() {
    return 'use' as const;
  }

  override references(): unknown[] {
    return [this.held];
  }
}

/** `kind` is the descriptor of what the cell holds. */
function atomicClass(vm: Vm, kind: string): NativeClass {
  /** Returns the old value. */
  const add = (self: Cell, amount: number | bigint) =>
    self.swap(convert(BigInt(self.get(vm) as number) + BigInt(amount), kind));
  const addAndGet = (self: Cell, amount: number | bigint) => {
    add(self, amount);
    return self.get(vm);
  };
  return {
    statics: { new: (value?: Value | boolean) => new Cell(stored(value ?? zeroOf(kind))) },
    methods: {
      'get intValue': (self: Cell) => self.get(vm),
      'set lazySet getAndSet': (self: Cell, value: Value) => self.swap(value),
      compareAndSet: (self: Cell, expected: Value | boolean, value: Value) => {
        const holds = self.get(vm) === stored(expected);
        if (holds) self.swap(value);
        return holds;
      },
      addAndGet,
      getAndAdd: add,
      incrementAndGet: (self: Cell) => addAndGet(self, 1),
      decrementAndGet: (self: Cell) => addAndGet(self, -1),
      getAndIncrement: (self: Cell) => add(self, 1),
      toString: (self: Cell) => vm.text(adapt(self.get(vm), kind, OBJECT_TYPE)),
    },
  };
}

export function cells(vm: Vm): Library {
  const reference = atomicClass(vm, OBJECT_TYPE);
  const get = (self: Cell) => self.get(vm);
  return {
    ...inPackage('java/util/concurrent', {
      'atomic/AtomicBoolean': atomicClass(vm, 'Z'),
      'atomic/AtomicInteger': atomicClass(vm, 'I'),
      'atomic/AtomicLong': atomicClass(vm, 'J'),
      'atomic/AtomicReference': reference,
      'locks/ReentrantLock locks/ReentrantReadWriteLock': {
        statics: { 'new*': () => new JObject('') },
        methods: { 'lock unlock': ignore, tryLock: () => true, 'readLock writeLock': itself },
      },
    }),
    'java/lang/ref/WeakReference java/lang/ref/SoftReference': { ...reference, methods: { get } },
    [THREAD_LOCAL]: {
      statics: { new: () => new Cell(undefined), withInitial: (supplier: Value) => new Cell(undefined, supplier) },
      methods: { get, set: (self: Cell, value: Value) => self.swap(value), initialValue: ignore },
    },
  };
}
