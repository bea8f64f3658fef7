import { Facade, itself, type NativeClass } from '../../vm/natives.js';
import { box, raise, type Value } from '../../vm/values.js';
import type { Vm } from '../../vm/vm.js';
import { fixedList, JList } from './containers.js';
import { mapOf, setOf, type JMap } from './tables.js';

export type Collect = (values: Value[]) => unknown;

export function collectors(vm: Vm): NativeClass {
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
      toList: () => collector(itself),
      toUnmodifiableList: () => collector((values) => fixedList(vm, values)),
      'toSet toUnmodifiableSet': () => collector((values) => setOf(vm, values, 'hash')),
      toCollection: (make: Value) =>
        collector((values) => {
          const into = vm.apply(make);
          for (const value of values) vm.call(into, 'add', '(Ljava/lang/Object;)Z', value);
          return into;
        }),
      joining: (separator?: string, prefix?: string, suffix?: string) =>
        collector((values) => (prefix ?? '') + vm.joinTexts(values, separator) + (suffix ?? '')),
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
