import { MAX_ALLOCATION } from '../vm/budget.js';
import { Facade, inPackage, itself, type Library, type Members } from '../vm/natives.js';
import { Box, JArray, JObject, nonNull, primitiveText, raise, stop, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';
import { bytesOf } from './arrays.js';
import { elementsOf } from './containers.js';
import { comparator } from './functions.js';
import { Patterns } from './regex.js';

/** A string builder, or a writer. */
class TextBuffer extends JObject {
  private written = '';

  get content(): string {
    return this.check().written;
  }

  splice(vm: Vm, from: number, to: number, text: string): this {
    const { content } = this;
    const isCopied = from < content.length || content.length > MAX_ALLOCATION;
    vm.budget.allocate(32 + text.length + (isCopied ? content.length : 0));
    this.written = from === content.length ? content + text : slice(content, 0, from) + text + content.slice(to);
    return this;
  }

  append(vm: Vm, text: string): this {
    return this.splice(vm, this.content.length, this.content.length, text);
  }

  override get changedBy() {
    return 'use' as const;
  }

  override text(): string {
    return this.content;
  }
}

function slice(text: string, from: number, to = text.length): string {
  if (from < 0 || to > text.length || from > to)
    raise('StringIndexOutOfBoundsException', `begin ${from}, end ${to}, length ${text.length}`);
  return text.slice(from, to);
}

export const codesOf = (text: string): number[] => text.split('').map((character) => character.charCodeAt(0));
export const linesOf = (text: string): string[] =>
  text === '' ? [] : text.replace(/(\r\n|\r|\n)$/, '').split(/\r\n|\r|\n/);
export const encodingOf = (charset: Value | undefined): BufferEncoding =>
  /8859|ascii/i.test(String(charset instanceof Facade ? charset.subject : charset)) ? 'latin1' : 'utf8';

/** A character, a character array, or any object's text. */
export function textOf(vm: Vm, value: Value): string {
  if (typeof value === 'number') return String.fromCodePoint(value);
  if (value instanceof TextBuffer) return value.content;
  return value instanceof JArray && value.type === '[C'
    ? elementsOf(vm, value)
        .map((code) => String.fromCharCode(code as number))
        .join('')
    : vm.text(value);
}

export function format(vm: Vm, template: string, args: Value[]): string {
  let next = 0;
  const expand = (specifier: string) => {
    const [, position, flags, width, precision, kind] =
      /^%(?:(\d+)\$)?([-0]?)(\d{0,3})(?:\.(\d))?(.)$/.exec(specifier) ?? [];
    if (kind === '%' || kind === 'n') return kind === 'n' ? '\n' : '%';
    const value = args[position ? Number(position) - 1 : next++];
    if (value === undefined) raise('java/util/MissingFormatArgumentException', specifier);
    let text: string;
    if (kind === 's' || kind === 'd' || kind === 'c' || (kind === 'b' && value instanceof Box)) text = vm.text(value);
    else if (kind === 'f') text = Number((value as Box).value).toFixed(Number(precision ?? 6));
    else stop(`it formats with ${specifier}, which is not modelled`);
    return flags === '-' ? text.padEnd(Number(width)) : text.padStart(Number(width), flags || ' ');
  };
  return vm.join(template.split(/(%[^a-zA-Z%]{0,12}[a-zA-Z%])/).map((piece, i) => (i % 2 ? expand(piece) : piece)));
}

function compareStrings(left: string, right: string): number {
  let i = 0;
  while (i < left.length && left[i] === right[i]) i++;
  return i < left.length && i < right.length ? left.charCodeAt(i) - right.charCodeAt(i) : left.length - right.length;
}

/** One overload for each primitive, given how to use its text. `before` is the parameters in front of it. */
export function printing(
  vm: Vm,
  name: string,
  use: (text: string, ...others: never[]) => unknown,
  before = '',
): Members {
  const kinds = {
    boolean: 'Z',
    int: 'I',
    long: 'J',
    float: 'F',
    double: 'D',
    char: '',
    'char[]': '',
    String: '',
    Object: '',
    CharSequence: '',
  };
  const overloads = Object.entries(kinds).map(([type, kind]) => [
    `${name}(${before}${type})`,
    (...args: never[]) => use(kind ? primitiveText(kind, args.pop()!) : textOf(vm, args.pop()!), ...args),
  ]);
  return Object.fromEntries(overloads) as Members;
}

export function strings(vm: Vm): Library {
  const patterns = new Patterns(vm);
  const text = (value: Value) => textOf(vm, nonNull(value));
  const searched = (self: Value, part: Value) => {
    vm.budget.spend((text(self).length / 256) * text(part).length);
    return text(self);
  };
  const ignoringCase = (left: Value, right: Value) =>
    compareStrings(text(left).toLowerCase(), text(right).toLowerCase());
  const trim = (self: string) => {
    const codes = codesOf(self);
    return self.slice(
      Math.max(
        0,
        codes.findIndex((code) => code > 32),
      ),
      codes.findLastIndex((code) => code > 32) + 1,
    );
  };
  const charset = (name: string): Facade =>
    new Facade(
      'java/nio/charset/Charset',
      { 'name toString': () => name, 'newDecoder newEncoder': () => charset(name) },
      name,
    );
  const locale = () => new Facade('java/util/Locale', {});
  const reading: Members = {
    length: (self: Value) => text(self).length,
    isEmpty: (self: Value) => text(self) === '',
    charAt: (self: Value, at: number) => slice(text(self), at, at + 1).charCodeAt(0),
    codePointAt: (self: Value, at: number) => text(self).codePointAt(at),
    'substring subSequence': (self: Value, from: number, to?: number) => slice(text(self), from, to),
    indexOf: (self: Value, part: Value, from?: number) => searched(self, part).indexOf(text(part), from),
    lastIndexOf: (self: Value, part: Value, from?: number) =>
      (from ?? 0) < 0 ? -1 : searched(self, part).lastIndexOf(text(part), from),
    'toCharArray chars': (self: Value) => codesOf(text(self)),
  };
  return {
    ...patterns.library(),
    'java/nio/charset/Charset': { statics: { forName: charset, defaultCharset: () => charset('UTF-8') } },
    'java/nio/charset/StandardCharsets': {
      constants: {
        UTF_8: () => charset('UTF-8'),
        ISO_8859_1: () => charset('ISO-8859-1'),
        US_ASCII: () => charset('US-ASCII'),
      },
    },
    'java/util/Locale': { statics: { getDefault: locale }, constants: { '*': locale } },
    'java/util/StringJoiner': {
      statics: {
        new: (separator: string, prefix?: string, suffix?: string) => {
          const buffer = new TextBuffer('');
          let count = 0;
          const add = (part: Value): Facade => buffer.append(vm, (count++ ? separator : '') + vm.text(part)) && joiner;
          const joiner = new Facade(
            '',
            { add, toString: () => (prefix ?? '') + buffer.content + (suffix ?? '') },
            buffer,
          );
          return joiner;
        },
      },
    },
    ...inPackage('java/lang', {
      String: {
        constants: { CASE_INSENSITIVE_ORDER: () => comparator([], ignoringCase) },
        statics: {
          ...printing(vm, 'valueOf', itself),
          'new()': () => '',
          'new(String) new(char[]) new(StringBuilder)': text,
          'new(char[],int,int) valueOf(char[],int,int)': (chars: JArray, from: number, count: number) =>
            slice(text(chars), from, from + count),
          'new(byte[]) new(byte[],Charset) new(byte[],String)': (bytes: JArray, name?: Value) =>
            bytesOf(bytes).toString(encodingOf(name)),
          'format*': (...args: Value[]) => format(vm, args.at(-2) as string, elementsOf(vm, args.at(-1)!)),
          join: (separator: Value, parts: Value) =>
            vm.join(
              elementsOf(vm, parts).map((part) => vm.text(part)),
              text(separator),
            ),
        },
        methods: {
          ...reading,
          'toString intern': itself,
          hashCode: (self: string) => vm.hash(self),
          equals: (self: string, other: Value) => self === other,
          contentEquals: (self: string, other: Value) => self === text(other),
          equalsIgnoreCase: (self: string, other: string | null) => self.toLowerCase() === other?.toLowerCase(),
          compareTo: compareStrings,
          compareToIgnoreCase: ignoringCase,
          startsWith: (self: string, prefix: string, at?: number) => self.startsWith(prefix.toString(), at),
          endsWith: (self: string, suffix: string) => self.endsWith(suffix.toString()),
          contains: (self: string, part: Value) => searched(self, part).includes(text(part)),
          isBlank: (self: string) => self.trim() === '',
          trim,
          strip: (self: string) => self.trim(),
          stripLeading: (self: string) => self.trimStart(),
          stripTrailing: (self: string) => self.trimEnd(),
          toLowerCase: (self: string, _locale?: Value) => self.toLowerCase(),
          toUpperCase: (self: string, _locale?: Value) => self.toUpperCase(),
          concat: (self: string, other: string) => vm.join([self, other]),
          repeat: (self: string, count: number) => vm.budget.allocate(self.length * count) ?? self.repeat(count),
          replace: (self: string, old: Value, by: Value) =>
            vm.join(old === '' ? ['', ...self, ''] : self.split(text(old)), text(by)),
          replaceAll: (self: string, regex: string, by: string) =>
            patterns.replace(patterns.compile(regex), self, by, Infinity),
          replaceFirst: (self: string, regex: string, by: string) =>
            patterns.replace(patterns.compile(regex), self, by, 1),
          matches: (self: string, regex: string) => patterns.matches(patterns.compile(regex), self),
          split: (self: string, regex: string, limit?: number) => patterns.split(patterns.compile(regex), self, limit),
          lines: linesOf,
          indent: (self: string, by: number) =>
            vm.budget.allocate(self.length * by) ??
            linesOf(self)
              .map((line) => `${' '.repeat(by)}${line}\n`)
              .join(''),
          'regionMatches(int,String,int,int)': (self: string, at: number, other: string, from: number, count: number) =>
            at >= 0 && from + count <= other.length && self.startsWith(other.slice(from, from + count), at),
          'regionMatches(boolean,int,String,int,int)': (
            self: string,
            folds: boolean,
            at: number,
            other: string,
            from: number,
            count: number,
          ) => {
            const [left, right] = [self.slice(at, at + count), other.slice(from, from + count)];
            return at >= 0 && left.length === count && (folds ? ignoringCase(left, right) === 0 : left === right);
          },
          formatted: (self: string, args: Value) => format(vm, self, elementsOf(vm, args)),
          getBytes: (self: string, name?: Value) => Buffer.from(self, encodingOf(name)),
          getChars: (self: string, from: number, to: number, into: JArray, at: number) =>
            codesOf(slice(self, from, to)).forEach((code, i) => (into.items[at + i] = code)),
        },
      },
      'StringBuilder StringBuffer': {
        neverThrows: true,
        statics: {
          new: (start?: Value) =>
            new TextBuffer('').append(vm, start === undefined || typeof start === 'number' ? '' : text(start)),
        },
        methods: {
          ...reading,
          ...printing(vm, 'append', (added, self: TextBuffer) => self.append(vm, added)),
          ...printing(vm, 'insert', (added, self: TextBuffer, at: number) => self.splice(vm, at, at, added), 'int,'),
          'append(CharSequence,int,int)': (self: TextBuffer, source: Value, from: number, to: number) =>
            self.append(vm, slice(text(source), from, to)),
          appendCodePoint: (self: TextBuffer, code: number) => self.append(vm, text(code)),
          'delete replace': (self: TextBuffer, from: number, to: number, by?: string) =>
            self.splice(vm, from, to, by ?? ''),
          'deleteCharAt setCharAt': (self: TextBuffer, at: number, by?: number) =>
            self.splice(vm, at, at + 1, by === undefined ? '' : text(by)),
          setLength: (self: TextBuffer, length: number) => self.splice(vm, length, Infinity, ''),
          reverse: (self: TextBuffer) => self.splice(vm, 0, Infinity, [...self.content].reverse().join('')),
        },
      },
    }),
  };
}
