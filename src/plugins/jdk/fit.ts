import { classOfType, OBJECT_TYPE } from '../../classfile/descriptor.js';
import { convert } from '../vm/arithmetic.js';
import { OBJECT_BYTES, SLOT_BYTES } from '../vm/budget.js';
import { box, Box, JArray, JObject, Opaque, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';
import { Cursor, JList } from './collections/containers.js';
import { JOptional } from './collections/optionals.js';
import { JStream } from './collections/streams.js';
import { setOf } from './collections/tables.js';

/** Turns what a model returned into a value of the type that the call expects. */
export function fit(vm: Vm, result: unknown, type: string): Value {
  if (result instanceof Opaque) return result;
  if (type.length === 1) return type === 'V' ? null : primitive(result, type);
  if (type.startsWith('Ljava/util/Optional') && !(result instanceof JOptional)) {
    return new JOptional(
      typeof result === 'number' && type !== 'Ljava/util/Optional;' ? result : fit(vm, result, OBJECT_TYPE),
    );
  }
  if (result === undefined || result === null) return null;
  vm.budget.allocate(bytesFor(result));
  if (result instanceof Uint8Array) {
    vm.budget.allocate(result.length * SLOT_BYTES);
    return new JArray('[B', Array.from(new Int8Array(result.buffer, result.byteOffset, result.length)));
  }
  if (Array.isArray(result)) return sequence(vm, result, type);
  if (typeof result === 'boolean') return box('Z', result);
  if (typeof result === 'number') return box('I', result);
  return typeof result === 'bigint' ? box('J', result) : (result as Value);
}

function bytesFor(result: unknown): number {
  if (typeof result === 'string') return result.length;
  return result instanceof JObject ? SLOT_BYTES : OBJECT_BYTES;
}

function primitive(result: unknown, type: string): Value {
  const plain = result instanceof Box ? result.value : (result ?? 0);
  if (type === 'Z') return plain ? 1 : 0;
  return convert(plain as number, type);
}

function sequence(vm: Vm, results: unknown[], type: string): Value {
  vm.budget.allocate(results.length * SLOT_BYTES);
  const name = classOfType(type);
  if (type[0] === '[') {
    return new JArray(
      type,
      results.map((result) => fit(vm, result, type.slice(1))),
    );
  }
  const items = results.map((result) => fit(vm, result, name.endsWith('IntStream') ? 'I' : OBJECT_TYPE));
  if (name.endsWith('Stream') || name.endsWith('Spliterator')) return new JStream(items, items);
  if (name.endsWith('Iterator') || name.endsWith('Enumeration')) return new Cursor(items);
  return name.endsWith('Set') ? setOf(vm, items) : new JList(vm, items);
}
