import { MAX_ALLOCATION } from '../../vm/budget.js';
import { Facade, type Library, type Members } from '../../vm/natives.js';
import { JObject, nonNull, raise, type Value } from '../../vm/values.js';
import type { Vm } from '../../vm/vm.js';
import { printing, readingMethods, slice, textOf } from './text.js';

/** The host appends without copying, and keeps each piece. */
const PIECE_BYTES = 32;

/** A string builder. */
class TextBuffer extends JObject {
  private written = '';

  get content(): string {
    return this.check().written;
  }

  splice(vm: Vm, from: number, to: number, text: string): this {
    const { content } = this;
    if (from > to) raise('StringIndexOutOfBoundsException');
    const isCopied = from < content.length || content.length > MAX_ALLOCATION;
    vm.budget.allocate(PIECE_BYTES + text.length + (isCopied ? content.length : 0));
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

function joiner(vm: Vm, separator: string, prefix = '', suffix = ''): Facade {
  const buffer = new TextBuffer('');
  let count = 0;
  const add = (part: Value): Facade => {
    buffer.append(vm, (count++ > 0 ? separator : '') + vm.text(part));
    return self;
  };
  const self = new Facade('', { add, toString: () => prefix + buffer.content + suffix }, buffer);
  return self;
}

function editingMethods(vm: Vm): Members {
  const setCharacter = (self: TextBuffer, at: number, text: string) =>
    at < self.content.length ? self.splice(vm, at, at + 1, text) : raise('StringIndexOutOfBoundsException');
  return {
    ...printing(vm, 'append', (added, self: TextBuffer) => self.append(vm, added)),
    ...printing(vm, 'insert', (added, self: TextBuffer, at: number) => self.splice(vm, at, at, added), 'int,'),
    'append(CharSequence,int,int)': (self: TextBuffer, source: Value, from: number, to: number) =>
      self.append(vm, slice(vm.text(source), from, to)),
    appendCodePoint: (self: TextBuffer, code: number) => self.append(vm, textOf(vm, code)),
    'delete replace': (self: TextBuffer, from: number, to: number, by?: string) => self.splice(vm, from, to, by ?? ''),
    deleteCharAt: (self: TextBuffer, at: number) => setCharacter(self, at, ''),
    setCharAt: (self: TextBuffer, at: number, code: number) => setCharacter(self, at, textOf(vm, code)),
    setLength: (self: TextBuffer, length: number) => {
      const missing = length - self.content.length;
      vm.budget.allocate(missing);
      return missing > 0 ? self.append(vm, '\0'.repeat(missing)) : self.splice(vm, length, Infinity, '');
    },
    reverse: (self: TextBuffer) => self.splice(vm, 0, Infinity, [...self.content].reverse().join('')),
  };
}

export function builders(vm: Vm): Library {
  const startOf = (given?: Value) => (given === undefined || typeof given === 'number' ? '' : vm.text(nonNull(given)));
  return {
    'java/util/StringJoiner': {
      statics: { new: (separator: string, prefix?: string, suffix?: string) => joiner(vm, separator, prefix, suffix) },
    },
    'java/lang/StringBuilder java/lang/StringBuffer': {
      neverThrows: true,
      statics: { new: (given?: Value) => new TextBuffer('').append(vm, startOf(given)) },
      methods: { ...readingMethods(vm), ...editingMethods(vm) },
    },
  };
}
