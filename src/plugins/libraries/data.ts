import { JCollection, JList } from '../jdk/containers.js';
import { JMap, mapOf } from '../jdk/tables.js';
import { box, Box, JEnum, stop, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';

export const isTable = (data: unknown): data is Record<string, unknown> =>
  typeof data === 'object' && data !== null && !Array.isArray(data);

/** Parsed JSON or TOML as Java's strings, boxes, lists and maps. `wrap` may turn each map into something else. */
export function fromData(vm: Vm, data: unknown, wrap: (map: JMap) => Value = (map) => map): Value {
  if (Array.isArray(data))
    return new JList(
      vm,
      data.map((item) => fromData(vm, item, wrap)),
    );
  if (isTable(data))
    return wrap(
      mapOf(
        vm,
        Object.entries(data).map(([key, value]) => [key, fromData(vm, value, wrap)]),
      ),
    );
  return typeof data === 'number' && data !== (data | 0) ? box('D', data) : vm.fit(data);
}

/** The inverse of `fromData`. `other` converts what is none of those. */
export function toData(vm: Vm, value: Value, other: (value: Value) => unknown = refuse): unknown {
  vm.budget.spend(4);
  if (value === null || typeof value === 'string') return value;
  if (value instanceof Box)
    return value.kind === 'Z' ? value.value !== 0 : value.kind === 'C' ? value.text() : Number(value.value);
  if (value instanceof JCollection) return value.values().map((item) => toData(vm, item, other));
  if (!(value instanceof JMap)) return other(value);
  return Object.fromEntries(value.table.entries().map((entry) => [vm.text(entry.key), toData(vm, entry.value, other)]));
}

export const refuse = (value: Value): string =>
  value instanceof JEnum ? value.name : stop('it saves an object in a way that is not modelled');
