import { OBJECT_TYPE } from '../../classfile/descriptor.js';
import { listClass } from '../jdk/collections/collections.js';
import { newMap, newSet } from '../jdk/collections/maps.js';
import type { JMap } from '../jdk/collections/tables.js';
import { adapt } from '../vm/dynamic.js';
import { inPackage, itself, type Library, type NativeClass } from '../vm/natives.js';
import { box, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';

/** The fastutil collections that plugins use. The open-addressing ones are walked in the order of insertion. */
export function fastutil(vm: Vm): Library {
  const mapClass = (kind: string, order: 'insertion' | 'identity'): NativeClass => ({
    is: ['java/util/Map'],
    statics: { 'new*': newMap(vm, order) },
    methods: {
      'put(Object,boolean) put(Object,int)': (self: JMap, key: Value, value: number) =>
        self.edit().put(key, box(kind, value)),
      'getBoolean getInt': (self: JMap, key: Value) => self.get(key),
      'getOrDefault(Object,boolean) getOrDefault(Object,int)': (self: JMap, key: Value, fallback: number) =>
        self.get(key) ?? adapt(Number(fallback), kind, OBJECT_TYPE),
      'object2ObjectEntrySet object2BooleanEntrySet object2IntEntrySet': (self: JMap) => [...self.table.entries()],
    },
  });
  const kinds = (prefix: string, suffix: string) =>
    ['OpenHash', 'LinkedOpenHash', 'Array'].map((layout) => prefix + layout + suffix).join(' ');
  const keyedBy = (kind: string): NativeClass => ({
    is: ['java/util/Map'],
    statics: { 'new*': newMap(vm, 'insertion') },
    methods: {
      'get(int) get(long)': (self: JMap, key: number) => self.get(box(kind, key)),
      'containsKey(int) containsKey(long)': (self: JMap, key: number) => self.table.find(box(kind, key)),
      'put(int,Object) put(long,Object)': (self: JMap, key: number, value: Value) =>
        self.edit().put(box(kind, key), value),
    },
  });
  const objects = inPackage('it/unimi/dsi/fastutil/objects', {
    [`${kinds('Object2Object', 'Map')} ${kinds('Object2Reference', 'Map')}`]: mapClass('', 'insertion'),
    [`${kinds('Reference2Object', 'Map')} ${kinds('Reference2Reference', 'Map')}`]: mapClass('', 'identity'),
    [kinds('Object2Boolean', 'Map')]: mapClass('Z', 'insertion'),
    [kinds('Object2Int', 'Map')]: mapClass('I', 'insertion'),
    [kinds('Object', 'Set')]: { is: ['java/util/Set'], statics: { 'new*': newSet(vm, 'insertion') } },
    [kinds('Reference', 'Set')]: { is: ['java/util/Set'], statics: { 'new*': newSet(vm, 'identity') } },
    'ObjectArrayList ReferenceArrayList': { ...listClass(vm), is: ['java/util/List'] },
    'ObjectSets ObjectLists Object2ObjectMaps': { statics: { synchronize: itself } },
  });
  return {
    ...objects,
    ...inPackage('it/unimi/dsi/fastutil', {
      [kinds('ints/Int2Object', 'Map')]: keyedBy('I'),
      [kinds('longs/Long2Object', 'Map')]: keyedBy('J'),
    }),
  };
}
