import { OBJECT_BYTES, SLOT_BYTES } from '../vm/budget.js';
import { HeapNode, JArray, JObject, raise, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';

export abstract class JCollection extends JObject {
  /** The elements as they are now, in the order of iteration. Not to be edited. */
  abstract values(): readonly Value[];
  abstract add(value: Value): boolean;
  abstract remove(value: Value): boolean;

  size(): number {
    return this.values().length;
  }

  contains(vm: Vm, value: Value): boolean {
    if (typeof value === 'string') vm.onKey?.(value);
    return elementsOf(vm, this).some((element) => vm.equals(value, element));
  }

  override text(vm: Vm): string {
    return `[${vm.join(
      this.values().map((element) => vm.text(element)),
      ', ',
    )}]`;
  }
}

export const refuseEdit = (): never => raise('UnsupportedOperationException');

/** The elements of a list, which read-only views share. */
class Elements extends HeapNode {
  constructor(
    readonly items: Value[],
    private readonly isFixed: boolean,
  ) {
    super();
  }

  override get changedBy() {
    return this.isFixed ? 'nothing' : 'edit';
  }

  override references(): Value[] {
    return this.items;
  }
}

/** Any list, queue or deque. */
export class JList extends JCollection {
  private readonly elements: Elements;

  constructor(
    private readonly vm: Vm,
    items: Value[] | JList,
    private readonly isReadOnly = false,
    type = isReadOnly ? 'java/util/List' : 'java/util/ArrayList',
  ) {
    super(type);
    this.elements = items instanceof JList ? items.elements : new Elements(items, isReadOnly);
    if (Array.isArray(items)) vm.budget.allocate(OBJECT_BYTES + items.length * SLOT_BYTES);
  }

  values(): readonly Value[] {
    return this.elements.check().items;
  }

  edit(): Value[] {
    return this.isReadOnly ? refuseEdit() : this.elements.check().items;
  }

  add(value: Value): boolean {
    this.vm.budget.allocate(2 * SLOT_BYTES);
    return this.edit().push(value) > 0;
  }

  splice(index: number, count: number, added: readonly Value[] = []): Value {
    const items = this.edit();
    if (index < 0 || index + count > items.length) raise('IndexOutOfBoundsException', `Index: ${index}`);
    this.vm.budget.spend(items.length >> 6);
    this.vm.budget.allocate(added.length * SLOT_BYTES);
    return items.splice(index, count, ...added)[0] ?? null;
  }

  remove(value: Value): boolean {
    const index = elementsOf(this.vm, this).findIndex((element) => this.vm.equals(value, element));
    if (index >= 0) this.splice(index, 1);
    return index >= 0;
  }

  override references(): unknown[] {
    return [this.elements];
  }

  override equals(vm: Vm, other: Value): boolean {
    const mine = elementsOf(vm, this);
    return (
      other instanceof JList &&
      other.size() === mine.length &&
      other.values().every((value, i) => vm.equals(mine[i]!, value))
    );
  }

  override hash(vm: Vm): number {
    return this.values().reduce<number>((hash, value) => (Math.imul(hash, 31) + vm.hash(value)) | 0, 1);
  }
}

/** An iterator or enumeration. It follows a list's edits, and walks a snapshot of anything else. */
export class Cursor extends JObject {
  position = 0;
  /** The index of the element that was given last. */
  last = -1;
  private readonly snapshot: readonly Value[];

  constructor(readonly source: JCollection | readonly Value[]) {
    super('java/util/ListIterator');
    this.snapshot = source instanceof JCollection ? source.values() : source;
  }

  get items(): readonly Value[] {
    return this.check().source instanceof JList ? (this.source as JList).values() : this.snapshot;
  }

  override get changedBy() {
    return 'use' as const;
  }

  override references(): readonly unknown[] {
    return this.source instanceof JCollection ? [this.source] : this.snapshot;
  }
}

/** A copy of the elements of an array or of anything iterable. */
export function elementsOf(vm: Vm, source: Value): Value[] {
  if (source instanceof JArray || source instanceof JCollection) {
    const values = source instanceof JArray ? source.items : source.values();
    vm.budget.spend(values.length);
    return [...values];
  }
  return [...drain(vm, vm.call(source, 'iterator', '()Ljava/util/Iterator;'))];
}

export function* drain(vm: Vm, iterator: Value): Iterable<Value> {
  while (vm.call(iterator, 'hasNext', '()Z')) yield vm.call(iterator, 'next', '()Ljava/lang/Object;');
}

/** The arguments of a method that has overloads for a few elements, and one for an array of any number. */
export const spread = (args: Value[]): Value[] =>
  args.length === 1 && args[0] instanceof JArray ? [...args[0].items] : args;

/** The first argument that is a collection or an array, as constructors take beside capacities. */
export const initialElements = (vm: Vm, [source]: Value[]): Value[] =>
  source instanceof JObject ? elementsOf(vm, source) : [];

/** The strings of a collection that may be null. */
export const stringsIn = (vm: Vm, list: Value): string[] =>
  list === null ? [] : elementsOf(vm, list).flatMap((name) => (name === null ? [] : vm.text(name)));
