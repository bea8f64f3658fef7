import { addTo } from '../../../collections.js';
import { OBJECT_BYTES } from '../../vm/budget.js';
import { HeapNode, JObject, nonNull, type Value } from '../../vm/values.js';
import type { Vm } from '../../vm/vm.js';
import { elementsOf, JCollection, refuseEdit } from './containers.js';

export class Entry extends JObject {
  constructor(
    readonly key: Value,
    public value: Value,
  ) {
    super('java/util/Map$Entry');
  }

  override references(): Value[] {
    return [this.key, this.value];
  }

  override equals(vm: Vm, other: Value): boolean {
    return other instanceof Entry && vm.equals(this.key, other.key) && vm.equals(this.value, other.value);
  }

  override hash(vm: Vm): number {
    return vm.hash(this.key) ^ vm.hash(this.value);
  }

  override text(vm: Vm): string {
    return `${vm.text(this.key)}=${vm.text(this.value)}`;
  }
}

export const DEFAULT_CAPACITY = 16;
export const LOAD_FACTOR = 0.75;

export type Order = 'hash' | 'insertion' | 'sorted' | 'identity';

/** The entries of any map or set, in the order that Java's would give them. */
export class Table extends HeapNode {
  /** Strings are their own bucket. */
  private readonly buckets = new Map<unknown, Entry[]>();
  private readonly inserted = new Set<Entry>();
  private ordered: Entry[] | undefined;
  /** The length of `HashMap`'s array, which decides its order. */
  private capacity = DEFAULT_CAPACITY;
  isFixed = false;
  /** Set for the maps and sets that throw when they are asked for a null key. */
  refusesNull = false;

  constructor(
    readonly vm: Vm,
    private readonly order: Order,
    readonly comparator: Value = null,
  ) {
    super();
    vm.budget.allocate(4 * OBJECT_BYTES);
  }

  get size(): number {
    return this.check().inserted.size;
  }

  /** Follows a constructor that was given a capacity. */
  reserve(capacity: number): this {
    this.capacity = 2 ** Math.ceil(Math.log2(Math.max(1, capacity)));
    return this;
  }

  find(key: Value): Entry | undefined {
    if (typeof key === 'string') this.vm.onKey?.(key);
    if (this.refusesNull) nonNull(key);
    const bucket = this.check().buckets.get(this.bucketOf(key));
    if (this.order === 'sorted') return bucket?.find((entry) => this.vm.compare(key, entry.key, this.comparator) === 0);
    return bucket?.find((entry) => this.vm.equals(key, entry.key));
  }

  /** Returns the value that was there, or undefined for a new key. */
  put(key: Value, value: Value): Value | undefined {
    const found = this.find(key);
    const old = found?.value;
    if (found) {
      found.value = value;
      return old;
    }
    this.vm.budget.allocate(3 * OBJECT_BYTES);
    const entry = new Entry(key, value);
    addTo(this.buckets, this.bucketOf(key), entry);
    if (this.inserted.add(entry).size > this.capacity * LOAD_FACTOR) this.capacity *= 2;
    this.ordered = undefined;
    return undefined;
  }

  delete(key: Value): Entry | undefined {
    const entry = this.find(key);
    if (!entry) return undefined;
    const bucket = this.buckets.get(this.bucketOf(key))!;
    bucket.splice(bucket.indexOf(entry), 1);
    this.inserted.delete(entry);
    this.ordered = undefined;
    return entry;
  }

  entries(): readonly Entry[] {
    this.vm.budget.spend(this.size);
    return (this.ordered ??= this.arrange([...this.inserted]));
  }

  override get changedBy() {
    return this.isFixed ? 'nothing' : 'edit';
  }

  override references(): Iterable<Entry> {
    return this.inserted;
  }

  private bucketOf(key: Value): unknown {
    if (this.order === 'sorted') return this.comparator === null && typeof key === 'string' ? key : 0;
    return typeof key === 'string' || this.order === 'identity' ? key : this.vm.hash(key);
  }

  private arrange(entries: Entry[]): Entry[] {
    if (this.order === 'sorted') return entries.sort((a, b) => this.vm.compare(a.key, b.key, this.comparator));
    if (this.order !== 'hash') return entries;
    const slotOf = (hash: number) => (hash ^ (hash >>> 16)) & (this.capacity - 1);
    const slots = new Map(entries.map((entry) => [entry, slotOf(this.vm.hash(entry.key))]));
    return entries.sort((a, b) => slots.get(a)! - slots.get(b)!);
  }
}

export class JMap extends JObject {
  constructor(
    readonly table: Table,
    type = 'java/util/HashMap',
    readonly isReadOnly = table.isFixed,
  ) {
    super(type);
  }

  edit(): Table {
    return this.isReadOnly ? refuseEdit() : this.table;
  }

  get(key: Value): Value {
    return this.table.find(key)?.value ?? null;
  }

  override references(): unknown[] {
    return [this.table];
  }

  override equals(vm: Vm, other: Value): boolean {
    if (!(other instanceof JMap) || other.table.size !== this.table.size) return false;
    return this.table.entries().every((entry) => other.table.find(entry.key)?.equals(vm, entry));
  }

  override hash(vm: Vm): number {
    return this.table.entries().reduce((hash, entry) => (hash + entry.hash(vm)) | 0, 0);
  }

  override text(vm: Vm): string {
    return `{${vm.join(
      this.table.entries().map((entry) => entry.text(vm)),
      ', ',
    )}}`;
  }
}

/** A set, or one of a map's three views. */
export class JSet extends JCollection {
  constructor(
    readonly map: JMap,
    type = 'java/util/HashSet',
    readonly part: 'key' | 'value' | 'entry' = 'key',
  ) {
    super(type);
  }

  values(): readonly Value[] {
    const { part } = this;
    return part === 'entry' ? this.map.table.entries() : this.map.table.entries().map((entry) => entry[part]);
  }

  override size(): number {
    return this.map.table.size;
  }

  override contains(vm: Vm, value: Value): boolean {
    return this.part === 'key' ? this.map.table.find(value) !== undefined : super.contains(vm, value);
  }

  add(value: Value): boolean {
    return this.part === 'key' ? this.map.edit().put(value, null) === undefined : refuseEdit();
  }

  remove(value: Value): boolean {
    const table = this.map.edit();
    if (this.part === 'key') return table.delete(value) !== undefined;
    const index = this.values().findIndex((element) => table.vm.equals(value, element));
    if (index >= 0) this.removeAt(index, value);
    return index >= 0;
  }

  override removeAt(index: number, value: Value): void {
    const table = this.map.edit();
    if (this.part === 'value') table.delete(table.entries()[index]!.key);
    else table.delete(this.part === 'key' ? value : (value as Entry).key);
  }

  override references(): unknown[] {
    return [this.map.table];
  }

  override equals(vm: Vm, other: Value): boolean {
    return (
      other instanceof JSet && other.size() === this.size() && other.values().every((value) => this.contains(vm, value))
    );
  }

  override hash(vm: Vm): number {
    return this.values().reduce<number>((hash, value) => (hash + vm.hash(value)) | 0, 0);
  }
}

type Pairs = Iterable<readonly [Value, Value]>;

export function fill(table: Table, pairs: Pairs): Table {
  for (const [key, value] of pairs) table.put(key, value);
  return table;
}

export const mapOf = (vm: Vm, pairs: Pairs, order: Order = 'insertion'): JMap =>
  new JMap(fill(new Table(vm, order), pairs));

const asKeys = (values: readonly Value[]): Pairs => values.map((value) => [value, null]);

export const setOf = (vm: Vm, values: readonly Value[], order: Order = 'insertion', type?: string): JSet =>
  new JSet(mapOf(vm, asKeys(values), order), type);

export function fixedMap(vm: Vm, pairs: Pairs, type = 'java/util/Map'): JMap {
  return new JMap(Object.assign(fill(new Table(vm, 'insertion'), pairs), { isFixed: true }), type);
}

export const fixedSet = (vm: Vm, values: readonly Value[], type = 'java/util/Set'): JSet =>
  new JSet(fixedMap(vm, asKeys(values)), type);

export function pairsOf(vm: Vm, map: Value): [Value, Value][] {
  const entries =
    map instanceof JMap ? map.table.entries() : elementsOf(vm, vm.call(map, 'entrySet', '()Ljava/util/Set;'));
  const part = (entry: Value, getter: string) => vm.call(entry, getter, '()Ljava/lang/Object;');
  return entries.map((entry) =>
    entry instanceof Entry ? [entry.key, entry.value] : [part(entry, 'getKey'), part(entry, 'getValue')],
  );
}

/** Keys and values in turn, as `Map.of` takes them. */
export const alternating = (args: Value[]): [Value, Value][] =>
  args.flatMap((key, i) => (i % 2 ? [] : [[key, args[i + 1]!]]));
