import { booleanOf, numberOf, stringsOf } from '../../classfile/annotations.js';
import { javaType } from '../../classfile/descriptor.js';
import type { Annotation } from '../../classfile/model.js';
import type { TargetMethod } from '../injection/target-method.js';
import type { Locals } from './locals.js';

/** How a `@ModifyVariable` or a `@Local` picks one variable among those of its type. */
interface Discriminator {
  argsOnly: boolean;
  ordinal: number;
  index: number;
  names: readonly string[];
  print: boolean;
}

/** `ambiguous` is for a discriminator that names no variable, where there is not exactly one of the type. */
export type FoundLocal = { slot: number } | { problem: string; ambiguous: boolean };

export function readDiscriminator(annotation: Annotation): Discriminator {
  return {
    argsOnly: booleanOf(annotation, 'argsOnly') ?? false,
    ordinal: numberOf(annotation, 'ordinal') ?? -1,
    index: numberOf(annotation, 'index') ?? -1,
    names: stringsOf(annotation, 'name'),
    print: booleanOf(annotation, 'print') ?? false,
  };
}

export function findLocal(
  discriminator: Discriminator,
  type: string,
  target: TargetMethod,
  locals: Locals,
): FoundLocal {
  const { ordinal, index, names, argsOnly } = discriminator;
  const first = target.isStatic ? 0 : 1;
  // `this` takes an ordinal, but is never chosen.
  const ofType: number[] = [];
  for (let slot = 0; slot < locals.length; slot++) if (locals[slot]?.desc === type) ofType.push(slot);
  const candidates = ofType.filter((slot) => slot >= first);
  const variable = `${javaType(type)} ${argsOnly ? 'argument' : 'variable'}`;
  const pick = (isWanted: (slot: number) => boolean, how: string): FoundLocal => {
    const slot = candidates.find(isWanted);
    if (slot !== undefined) return { slot };
    return { problem: `finds no ${variable} ${how} at that point of ${target.title}`, ambiguous: false };
  };
  if (ordinal >= 0) return pick((slot) => slot === ofType[ordinal], `with ordinal ${ordinal}`);
  if (index >= first) return pick((slot) => slot === index, `with index ${index}`);
  if (names.length > 0) return pick((slot) => names.includes(locals[slot]!.name), `named ${names.join(' or ')}`);
  if (candidates.length === 1) return { slot: candidates[0]! };
  const problem = `needs exactly one ${variable} at that point of ${target.title}, and finds ${candidates.length}`;
  return { problem, ambiguous: true };
}
