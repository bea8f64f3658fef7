import { javaType } from '../../../classfile/descriptor.js';
import { Facade, type Members, type Native } from '../../vm/natives.js';
import { JArray, nonNull, primitiveText, raise, stop, type Value } from '../../vm/values.js';
import type { Vm } from '../../vm/vm.js';
import { elementsOf } from '../collections/containers.js';

// What the models of strings, builders, readers and writers share.

export function slice(text: string, from: number, to = text.length): string {
  if (from < 0 || to > text.length || from > to) {
    raise('StringIndexOutOfBoundsException', `begin ${from}, end ${to}, length ${text.length}`);
  }
  return text.slice(from, to);
}

export const codesOf = (text: string): number[] => text.split('').map((character) => character.charCodeAt(0));

export const linesOf = (text: string): string[] =>
  text === '' ? [] : text.replace(/(\r\n|\r|\n)$/, '').split(/\r\n|\r|\n/);

/** For a `Charset` or its name. Without one, it is UTF-8. */
export function encodingOf(charset: Value | undefined): BufferEncoding {
  const name = charset instanceof Facade ? charset.subject : charset;
  if (typeof name !== 'string' || /^utf-?8$/i.test(name)) return 'utf8';
  return /8859[-_]1$|latin1|ascii/i.test(name) ? 'latin1' : stop(`it uses the charset ${name}, which is not modelled`);
}

/** A character, a character array, or any object's text. */
export function textOf(vm: Vm, value: Value): string {
  if (typeof value === 'number') return String.fromCodePoint(value);
  if (!(value instanceof JArray) || value.type !== '[C') return vm.text(value);
  return elementsOf(vm, value)
    .map((code) => String.fromCharCode(code as number))
    .join('');
}

/** One overload for each type, given how to use its text. `before` is the parameters in front of it. */
export function printing(
  vm: Vm,
  name: string,
  use: (text: string, ...others: never[]) => unknown,
  before = '',
): Members {
  const overload = (type: string, write: (value: never) => string): [string, Native] => [
    `${name}(${before}${type})`,
    (...args: never[]) => use(write(args.pop()!), ...args),
  ];
  return Object.fromEntries([
    ...[...'ZCIJFD'].map((kind) => overload(javaType(kind), (value) => primitiveText(kind, value))),
    ...['String', 'Object', 'CharSequence'].map((type) => overload(type, (value) => vm.text(value))),
    overload('char[]', (value) => textOf(vm, value)),
  ]);
}

/** The methods that only read a string or a builder. */
export function readingMethods(vm: Vm): Members {
  const text = (value: Value) => textOf(vm, nonNull(value));
  return {
    length: (self: Value) => text(self).length,
    isEmpty: (self: Value) => text(self) === '',
    charAt: (self: Value, at: number) => slice(text(self), at, at + 1).charCodeAt(0),
    codePointAt: (self: Value, at: number) => slice(text(self), at, at + 1) && text(self).codePointAt(at),
    'substring subSequence': (self: Value, from: number, to?: number) => slice(text(self), from, to),
    indexOf: (self: Value, part: Value, from?: number) =>
      searched(vm, text(self), text(part)).indexOf(text(part), from),
    lastIndexOf: (self: Value, part: Value, from?: number) =>
      (from ?? 0) < 0 ? -1 : searched(vm, text(self), text(part)).lastIndexOf(text(part), from),
    'toCharArray chars': (self: Value) => codesOf(text(self)),
  };
}

const COMPARISONS_PER_STEP = 256;

/** Pays for the worst case of a search, and gives the text back. */
export function searched(vm: Vm, text: string, part: string): string {
  vm.budget.spend((text.length * part.length) / COMPARISONS_PER_STEP);
  return text;
}
