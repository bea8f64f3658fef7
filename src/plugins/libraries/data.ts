import { isTable } from '../../pack/documents.js';
import { JCollection, JList } from '../jdk/collections/containers.js';
import { JMap, mapOf, type Order } from '../jdk/collections/tables.js';
import { box, Box, JEnum, stop, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';

/** Parsed JSON or TOML as Java's strings, boxes, lists and maps. `wrap` may turn each map into something else. */
export function fromData(vm: Vm, data: unknown, wrap: (map: JMap) => Value = (map) => map): Value {
  const convert = (item: unknown) => fromData(vm, item, wrap);
  if (Array.isArray(data)) return new JList(vm, data.map(convert));
  if (isTable(data)) return wrap(tableToMap(vm, data, convert));
  const isDouble = typeof data === 'number' && data !== (data | 0);
  return isDouble ? box('D', data) : vm.fit(data);
}

export function tableToMap<T>(vm: Vm, table: Record<string, T>, convert: (item: T) => Value, order?: Order): JMap {
  const pairs = Object.entries(table).map(([key, item]) => [key, convert(item)] as const);
  return mapOf(vm, pairs, order);
}

function unboxed(value: Box): boolean | string | number {
  if (value.kind === 'Z') return value.value !== 0;
  return value.kind === 'C' ? value.text() : Number(value.value);
}

/** The inverse of `fromData`. `other` converts what is none of those. */
export function toData(vm: Vm, value: Value, other: (value: Value) => unknown = refuse): unknown {
  vm.budget.spend(4);
  if (value === null || typeof value === 'string') return value;
  if (value instanceof Box) return unboxed(value);
  if (value instanceof JCollection) return value.values().map((item) => toData(vm, item, other));
  if (!(value instanceof JMap)) return other(value);
  return Object.fromEntries(value.table.entries().map((entry) => [vm.text(entry.key), toData(vm, entry.value, other)]));
}

export const refuse = (value: Value): string =>
  value instanceof JEnum ? value.name : stop('it saves an object in a way that is not modelled');
