import { OBJECT_BYTES, SLOT_BYTES } from '../../vm/budget.js';
import { HeapNode, JArray, JObject, raise, type Value } from '../../vm/values.js';
import type { Vm } from '../../vm/vm.js';

export abstract class JCollection extends JObject {
  /** The elements as they are now, in the order of iteration. Not to be edited. */
  abstract values(): readonly Value[];
  abstract add(value: Value): boolean;
  abstract remove(value: Value): boolean;

  /** For an element whose place is known, as equal ones may come before it. */
  removeAt(_index: number, value: Value): void {
    this.remove(value);
  }

  size(): number {
    return this.values().length;
  }

  contains(vm: Vm, value: Value): boolean {
    if (typeof value === 'string') vm.onKey?.(value);
    return elementsOf(vm, this).some((element) => vm.equals(value, element));
  }

  override text(vm: Vm): string {
    return `[${vm.joinTexts(this.values(), ', ')}]`;
  }
}

export const refuseEdit = (): never => raise('UnsupportedOperationException');
export const present = (value: Value | undefined): Value =>
  value === undefined ? raise('java/util/NoSuchElementException') : value;

export const COPY_ON_WRITE_LIST = 'java/util/concurrent/CopyOnWriteArrayList';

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

  override removeAt(index: number): void {
    this.splice(index, 1);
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

export const fixedList = (vm: Vm, values: Value[]): JList => new JList(vm, values, true);

/** What `Arrays.asList` gives: a list that shares its elements with an array, and so cannot grow or shrink. */
export class ArrayView extends JList {
  constructor(
    vm: Vm,
    private readonly array: JArray,
  ) {
    super(vm, array.items);
  }

  override values(): readonly Value[] {
    this.array.check();
    return super.values();
  }

  override add(): boolean {
    return refuseEdit();
  }

  override splice(index: number, count: number, added: readonly Value[] = []): Value {
    return count === added.length ? super.splice(index, count, added) : refuseEdit();
  }

  override references(): unknown[] {
    return [...super.references(), this.array];
  }
}

/** An iterator or enumeration. It follows the edits of a plain list, and walks a snapshot of anything else. */
export class Cursor extends JObject {
  position = 0;
  /** The index of the element that was given last. */
  last = -1;
  private removed = 0;
  private readonly snapshot: readonly Value[] | undefined;

  constructor(readonly source: JCollection | readonly Value[]) {
    super('java/util/ListIterator');
    if (!(source instanceof JCollection)) this.snapshot = source;
    else if (source.type === COPY_ON_WRITE_LIST) this.snapshot = [...source.values()];
    else if (!(source instanceof JList)) this.snapshot = source.values();
  }

  get items(): readonly Value[] {
    return this.check().snapshot ?? (this.source as JList).values();
  }

  step(by: 1 | -1): Value {
    this.last = by > 0 ? this.position : this.position - 1;
    this.position += by;
    return present(this.items[this.last]);
  }

  remove(): void {
    if (!(this.source instanceof JCollection)) return refuseEdit();
    this.source.removeAt(this.last - this.removed, this.items[this.last]!);
    if (this.snapshot) this.removed++;
    else this.position = this.last;
  }

  override get changedBy() {
    return 'use' as const;
  }

  override references(): readonly unknown[] {
    return this.source instanceof JCollection ? [this.source] : this.source;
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
