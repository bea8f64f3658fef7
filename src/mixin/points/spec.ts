import { annotationsOf, booleanOf, numberOf, stringOf, stringsOf } from '../../classfile/annotations.js';
import type { Annotation } from '../../classfile/model.js';
import type { Dialect } from '../injection/dialect.js';
import { descSelector } from '../selectors/desc.js';
import { parseSelector } from '../selectors/parse.js';
import type { Selector, SelectorContext } from '../selectors/selector.js';
import type { PointSpec, Specifier } from './point.js';

const SPECIFIED = /^(.+?)(?::(?:(ALL|FIRST|LAST|ONE)|DEFAULT))?$/;
const NO_ARGUMENTS: ReadonlyMap<string, string> = new Map();

/** Reads an `@At` that stands under `coordinate` (`at`, `from` or `to`) in the annotations of `outer`. */
export function readSpec(
  annotation: Annotation,
  coordinate: string,
  outer: SelectorContext,
  { isFork }: Pick<Dialect, 'isFork'>,
): PointSpec {
  const value = stringOf(annotation, 'value') ?? '';
  const [, name = value, specifier] = SPECIFIED.exec(value) ?? [];
  return {
    annotation,
    name,
    code: name.toUpperCase().replace(/^MIXIN:/, ''),
    specifier: specifier as Specifier | undefined,
    target: stringOf(annotation, 'target') ?? '',
    args: annotation.values.has('args') ? new Map(stringsOf(annotation, 'args').map(splitArgument)) : NO_ARGUMENTS,
    ordinal: Math.max(-1, numberOf(annotation, 'ordinal') ?? -1),
    opcode: numberOf(annotation, 'opcode') ?? 0,
    slice: stringOf(annotation, 'slice') ?? '',
    id: stringOf(annotation, 'id') ?? '',
    shift: shiftOf(annotation),
    unsafe: booleanOf(annotation, 'unsafe') ?? isFork,
    inSlice: coordinate !== 'at',
    context: { ...outer, scopes: [{ annotation, coordinate }, ...outer.scopes] },
  };
}

function shiftOf(at: Annotation): number | undefined {
  const shift = stringOf(at, 'shift');
  if (shift === 'BY') return numberOf(at, 'by') ?? 0;
  if (shift === 'BEFORE') return -1;
  return shift === 'AFTER' ? 1 : undefined;
}

function splitArgument(argument: string): [string, string] {
  const equals = argument.indexOf('=');
  return equals < 0 ? [argument, ''] : [argument.slice(0, equals), argument.slice(equals + 1)];
}

export function intArgument({ args }: PointSpec, name: string, fallback: number): number {
  const text = args.get(name) ?? '';
  return /^[+-]?\d+$/.test(text) && Math.abs(Number(text)) < 2 ** 31 ? Number(text) : fallback;
}

/** The member that a point's `target`, or else its `desc`, selects. */
export function targetSelector({ annotation, target, context }: PointSpec): Selector {
  const [desc] = target ? [] : annotationsOf(annotation, 'desc');
  if (desc && (stringOf(desc, 'id') ?? 'at').toLowerCase() === 'at') return descSelector(desc, context);
  return parseSelector(target, context);
}
