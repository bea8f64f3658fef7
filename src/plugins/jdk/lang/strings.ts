import { memoised } from '../../../collections.js';
import { Facade, inPackage, itself, type Library, type Members } from '../../vm/natives.js';
import { JArray, nonNull, raise, type Value } from '../../vm/values.js';
import type { Vm } from '../../vm/vm.js';
import { bytesOf } from '../collections/arrays.js';
import { elementsOf } from '../collections/containers.js';
import { comparator } from '../collections/functions.js';
import { Patterns } from '../regex/patterns.js';
import { format } from './format.js';
import { isWhitespace } from './numbers.js';
import { codesOf, encodingOf, linesOf, printing, readingMethods, searched, slice, textOf } from './text.js';

function compareStrings(left: string, right: string): number {
  let i = 0;
  while (i < left.length && left[i] === right[i]) i++;
  return i < left.length && i < right.length ? left.charCodeAt(i) - right.charCodeAt(i) : left.length - right.length;
}

const compareIgnoringCase = (left: string, right: string) => compareStrings(left.toLowerCase(), right.toLowerCase());

/** `trim` takes the space and all control characters before it. */
const isTrimmed = (code: number) => code <= 0x20;

function stripStart(text: string, isBlank: (code: number) => boolean): string {
  let from = 0;
  while (from < text.length && isBlank(text.charCodeAt(from))) from++;
  return text.slice(from);
}

function stripEnd(text: string, isBlank: (code: number) => boolean): string {
  let to = text.length;
  while (to > 0 && isBlank(text.charCodeAt(to - 1))) to--;
  return text.slice(0, to);
}

/** Undefined where it reaches outside the text. */
const region = (text: string, at: number, count: number) =>
  at >= 0 && at + count <= text.length ? text.slice(at, at + count) : undefined;

function regionMatches(self: string, folds: boolean, at: number, other: string, from: number, count: number): boolean {
  const [left, right] = [region(self, at, count), region(other, from, count)];
  if (left === undefined || right === undefined) return false;
  return folds ? compareIgnoringCase(left, right) === 0 : left === right;
}

const PLAIN_METHODS: Members = {
  'toString intern': itself,
  equals: (self: string, other: Value) => self === other,
  equalsIgnoreCase: (self: string, other: string | null) => self.toLowerCase() === other?.toLowerCase(),
  compareTo: compareStrings,
  compareToIgnoreCase: compareIgnoringCase,
  startsWith: (self: string, prefix: string, at?: number) => region(self, at ?? 0, prefix.length) === prefix,
  endsWith: (self: string, suffix: string) => self.endsWith(nonNull(suffix)),
  'regionMatches(int,String,int,int)': (self: string, at: number, other: string, from: number, count: number) =>
    regionMatches(self, false, at, other, from, count),
  regionMatches,
  isBlank: (self: string) => stripStart(self, isWhitespace) === '',
  trim: (self: string) => stripEnd(stripStart(self, isTrimmed), isTrimmed),
  strip: (self: string) => stripEnd(stripStart(self, isWhitespace), isWhitespace),
  stripLeading: (self: string) => stripStart(self, isWhitespace),
  stripTrailing: (self: string) => stripEnd(self, isWhitespace),
  toLowerCase: (self: string, _locale?: Value) => self.toLowerCase(),
  toUpperCase: (self: string, _locale?: Value) => self.toUpperCase(),
  lines: linesOf,
  getBytes: (self: string, charset?: Value) => Buffer.from(self, encodingOf(charset)),
  getChars: (self: string, from: number, to: number, into: JArray, at: number) =>
    codesOf(slice(self, from, to)).forEach((code, i) => (into.items[at + i] = code)),
};

function stringMethods(vm: Vm, patterns: Patterns): Members {
  const text = (value: Value) => textOf(vm, nonNull(value));
  return {
    ...PLAIN_METHODS,
    ...readingMethods(vm),
    hashCode: (self: string) => vm.hash(self),
    contentEquals: (self: string, other: Value) => self === text(other),
    contains: (self: string, part: Value) => searched(vm, self, text(part)).includes(text(part)),
    concat: (self: string, other: string) => vm.join([self, other]),
    repeat: (self: string, count: number) => {
      vm.budget.allocate(self.length * count);
      return count < 0 ? raise('IllegalArgumentException') : self.repeat(count);
    },
    indent: (self: string, by: number) => {
      vm.budget.allocate(self.length * by);
      return linesOf(self)
        .map((line) => `${' '.repeat(by)}${line}\n`)
        .join('');
    },
    replace: (self: string, old: Value, by: Value) =>
      vm.join(old === '' ? ['', ...self, ''] : self.split(text(old)), text(by)),
    replaceAll: (self: string, regex: string, by: string) =>
      patterns.replace(patterns.compile(regex), self, by, Infinity),
    replaceFirst: (self: string, regex: string, by: string) => patterns.replace(patterns.compile(regex), self, by, 1),
    matches: (self: string, regex: string) => patterns.matches(patterns.compile(regex), self),
    split: (self: string, regex: string, limit?: number) => patterns.split(patterns.compile(regex), self, limit),
    formatted: (self: string, args: Value) => format(vm, self, elementsOf(vm, args)),
  };
}

function stringStatics(vm: Vm): Members {
  const text = (value: Value) => textOf(vm, nonNull(value));
  return {
    ...printing(vm, 'valueOf', itself),
    'new()': () => '',
    'new(String) new(char[]) new(StringBuilder)': text,
    'new(char[],int,int) valueOf(char[],int,int)': (chars: JArray, from: number, count: number) =>
      slice(text(chars), from, from + count),
    'new(byte[]) new(byte[],Charset) new(byte[],String)': (bytes: JArray, charset?: Value) =>
      bytesOf(bytes).toString(encodingOf(charset)),
    'format*': (...args: Value[]) => format(vm, args.at(-2) as string, elementsOf(vm, args.at(-1)!)),
    join: (separator: Value, parts: Value) => vm.joinTexts(elementsOf(vm, parts), text(separator)),
  };
}

function charsets(): Library {
  const charset: (name: string) => Facade = memoised((name: string) => {
    const members = { 'name toString': () => name, 'newDecoder newEncoder': () => charset(name) };
    return new Facade('java/nio/charset/Charset', members, name);
  });
  return inPackage('java/nio/charset', {
    Charset: {
      statics: { forName: (name: string) => charset(name.toUpperCase()), defaultCharset: () => charset('UTF-8') },
    },
    StandardCharsets: {
      constants: {
        UTF_8: () => charset('UTF-8'),
        ISO_8859_1: () => charset('ISO-8859-1'),
        US_ASCII: () => charset('US-ASCII'),
      },
    },
  });
}

export function strings(vm: Vm): Library {
  const patterns = new Patterns(vm);
  const locale = () => new Facade('java/util/Locale', {});
  const ignoringCase = () => comparator([], (a, b) => compareIgnoringCase(vm.text(nonNull(a)), vm.text(nonNull(b))));
  return {
    ...patterns.library(),
    ...charsets(),
    'java/util/Locale': { statics: { getDefault: locale }, constants: { '*': locale } },
    'java/lang/String': {
      constants: { CASE_INSENSITIVE_ORDER: ignoringCase },
      statics: stringStatics(vm),
      methods: stringMethods(vm, patterns),
    },
  };
}
