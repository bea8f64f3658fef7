import { OBJECT_TYPE } from '../../../classfile/descriptor.js';
import { ignore, inPackage, type Library } from '../../vm/natives.js';
import type { Value } from '../../vm/values.js';
import type { Vm } from '../../vm/vm.js';
import { drain, elementsOf, JCollection, refuseEdit } from './containers.js';
import { pairsOf } from './tables.js';

/** A collection of the pack's own class, known only through the methods that the class implements. */
class Derived extends JCollection {
  constructor(
    private readonly vm: Vm,
    private readonly isList: boolean,
  ) {
    super('');
  }

  values(): Value[] {
    const { vm } = this;
    if (!this.isList) return [...drain(vm, vm.call(this, 'iterator', '()Ljava/util/Iterator;'))];
    const values: Value[] = [];
    for (let i = 0; i < this.size(); i++) values.push(vm.call(this, 'get', `(I)${OBJECT_TYPE}`, i));
    return values;
  }

  override size(): number {
    return this.vm.call(this, 'size', '()I') as number;
  }

  add(value: Value): boolean {
    if (!this.isList) refuseEdit();
    this.vm.call(this, 'add', `(I${OBJECT_TYPE})V`, this.size(), value);
    return true;
  }

  remove(value: Value): boolean {
    const { vm } = this;
    const iterator = vm.call(this, 'iterator', '()Ljava/util/Iterator;');
    for (const element of drain(vm, iterator)) {
      if (!vm.equals(value, element)) continue;
      vm.call(iterator, 'remove', '()V');
      return true;
    }
    return false;
  }
}

/** The base classes of collections that mods and their libraries write. */
export function abstractCollections(vm: Vm): Library {
  const find = (self: Value, key: Value) => pairsOf(vm, self).find(([candidate]) => vm.equals(key, candidate));
  const size = (self: Value) => elementsOf(vm, vm.call(self, 'entrySet', '()Ljava/util/Set;')).length;
  return inPackage('java/util', {
    'AbstractCollection AbstractSet': { statics: { new: () => new Derived(vm, false) } },
    AbstractList: { statics: { new: () => new Derived(vm, true) } },
    AbstractMap: {
      statics: { new: ignore },
      forSubclasses: {
        size,
        isEmpty: (self: Value) => vm.call(self, 'size', '()I') === 0,
        get: (self: Value, key: Value) => find(self, key)?.[1],
        containsKey: (self: Value, key: Value) => find(self, key),
        keySet: (self: Value) => pairsOf(vm, self).map(([key]) => key),
        values: (self: Value) => pairsOf(vm, self).map(([, value]) => value),
      },
    },
  });
}
