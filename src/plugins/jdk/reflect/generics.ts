import { OBJECT_TYPE } from '../../../classfile/descriptor.js';
import { Facade } from '../../vm/natives.js';
import { Mirror, stop, type Value } from '../../vm/values.js';
import type { Vm } from '../../vm/vm.js';

// Generic types are kept as signatures, such as `Ljava/util/Map<Ljava/lang/String;[I>;`.

export const erasure = (signature: string): string =>
  signature.includes('<') ? `${signature.slice(0, signature.indexOf('<'))};` : signature;

/** A wildcard counts as its bound. */
export function typeArguments(signature: string): string[] {
  const found: string[] = [];
  let depth = 0;
  let current = '';
  for (const token of signature.match(/[<>;*+[-]|[^<>;*+[-]+/g) ?? []) {
    if (token === '>') depth--;
    if (depth > 0 && token !== '+' && token !== '-') current += token;
    if (token === '<') depth++;
    if (depth !== 1 || (token !== ';' && token !== '*' && !/^\[+[A-Z]$/.test(current))) continue;
    found.push(token === '*' ? OBJECT_TYPE : current);
    current = '';
  }
  return found;
}

/** A `java.lang.reflect.Type`. */
export function genericType(vm: Vm, signature: string): Value {
  if (/^\[*T/.test(signature)) stop('it looks at a type variable by reflection, which is not modelled');
  if (!signature.includes('<')) return vm.mirror(signature);
  const members = {
    getRawType: () => vm.mirror(erasure(signature)),
    getActualTypeArguments: () => typeArguments(signature).map((argument) => genericType(vm, argument)),
  };
  return new Facade('java/lang/reflect/ParameterizedType', members, signature);
}

export const signatureOf = (type: Value): string =>
  type instanceof Mirror ? type.desc : (type as Facade<string>).subject!;
