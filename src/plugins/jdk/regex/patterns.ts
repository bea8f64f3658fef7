import { Facade, type Library } from '../../vm/natives.js';
import { JObject, raise, type Value } from '../../vm/values.js';
import type { Vm } from '../../vm/vm.js';
import { functional } from '../collections/functions.js';
import { Regex } from './compiler.js';

/** In a replacement: an escaped character, or a group by its number or name. */
const REFERENCE = /(\\[^]?|\$(?:\d+|\{\w+\})?)/;

class Matcher extends JObject {
  private bounds: number[] | undefined;
  private next = 0;

  constructor(
    readonly regex: Regex,
    readonly input: string,
  ) {
    super('java/util/regex/Matcher');
  }

  find(): boolean {
    return this.accept(this.regex.find(this.input, this.check().next));
  }

  accept(bounds: number[] | undefined): boolean {
    this.bounds = bounds;
    if (bounds) this.next = bounds[1]! + Number(bounds[0] === bounds[1]);
    return bounds !== undefined;
  }

  bound(group: number | string, side: 0 | 1): number {
    const index = typeof group === 'string' ? (this.regex.groupNames.get(group) ?? Infinity) : group;
    const bounds = this.check().bounds ?? raise('IllegalStateException', 'No match found');
    return index > this.regex.groupCount
      ? raise('IndexOutOfBoundsException', `No group ${group}`)
      : (bounds[2 * index + side] ?? -1);
  }

  group(group: number | string): string | null {
    return this.bound(group, 0) < 0 ? null : this.input.slice(this.bound(group, 0), this.bound(group, 1));
  }

  /** What one match of `REFERENCE` stands for. A number takes as many digits as still name a group. */
  expand(reference: string): string {
    if (reference.length === 1) raise('IllegalArgumentException', 'Illegal group reference');
    if (reference[0] === '\\') return reference[1]!;
    if (reference[1] === '{') return this.group(reference.slice(2, -1)) ?? '';
    let end = 2;
    while (end < reference.length && Number(reference.slice(1, end + 1)) <= this.regex.groupCount) end++;
    return (this.group(Number(reference.slice(1, end))) ?? '') + reference.slice(end);
  }

  override get changedBy() {
    return 'use' as const;
  }
}

/** The string methods that take a pattern, and the library for `java.util.regex`. */
export class Patterns {
  private readonly compiled = new Map<string, Regex>();

  constructor(private readonly vm: Vm) {}

  compile(source: string, flags = 0): Regex {
    const key = `${flags} ${source}`;
    if (!this.compiled.has(key)) this.compiled.set(key, new Regex(this.vm.budget, source, flags));
    return this.compiled.get(key)!;
  }

  matches(regex: Regex, text: string): boolean {
    return regex.matchAt(text, 0, true) !== undefined;
  }

  split(regex: Regex, text: string, limit = 0): string[] {
    const matcher = new Matcher(regex, text);
    const parts: string[] = [];
    let from = 0;
    while ((limit <= 0 || parts.length < limit - 1) && matcher.find()) {
      if (matcher.bound(0, 1) > 0) parts.push(text.slice(from, matcher.bound(0, 0)));
      from = matcher.bound(0, 1);
    }
    parts.push(text.slice(from));
    while (limit === 0 && text !== '' && parts.at(-1) === '') parts.pop();
    return parts;
  }

  replace(regex: Regex, text: string, replacement: string, count: number): string {
    const matcher = new Matcher(regex, text);
    const pieces = replacement.split(REFERENCE);
    const expand = (piece: string, i: number) => (i % 2 === 0 ? piece : matcher.expand(piece));
    const parts: string[] = [];
    let from = 0;
    for (let done = 0; done < count && matcher.find(); done++) {
      this.vm.budget.spend(pieces.length);
      parts.push(text.slice(from, matcher.bound(0, 0)), this.vm.join(pieces.map(expand)));
      from = matcher.bound(0, 1);
    }
    return this.vm.join([...parts, text.slice(from)]);
  }

  library(): Library {
    const { vm } = this;
    const predicate = (test: (text: string) => unknown) =>
      functional('function/Predicate', 'test', [], (text) => Number(Boolean(test(vm.text(text)))));
    const pattern = (regex: Regex) =>
      new Facade('java/util/regex/Pattern', {
        matcher: (text: Value) => new Matcher(regex, vm.text(text)),
        'split splitAsStream': (text: Value, limit?: number) => this.split(regex, vm.text(text), limit),
        'pattern toString': () => regex.source,
        asPredicate: () => predicate((text) => regex.find(text, 0)),
        asMatchPredicate: () => predicate((text) => this.matches(regex, text)),
      });
    return {
      'java/util/regex/Pattern': {
        statics: {
          compile: (source: string, flags?: number) => pattern(this.compile(source, flags)),
          matches: (source: string, text: Value) => this.matches(this.compile(source), vm.text(text)),
          quote: (text: string) => `\\Q${text.replaceAll('\\E', '\\E\\\\E\\Q')}\\E`,
        },
      },
      'java/util/regex/Matcher': {
        statics: { quoteReplacement: (text: string) => text.replace(/[\\$]/g, '\\$&') },
        methods: {
          matches: (self: Matcher) => self.accept(self.regex.matchAt(self.input, 0, true)),
          lookingAt: (self: Matcher) => self.accept(self.regex.matchAt(self.input, 0)),
          find: (self: Matcher) => self.find(),
          group: (self: Matcher, group?: number | string) => self.group(group ?? 0),
          start: (self: Matcher, group?: number | string) => self.bound(group ?? 0, 0),
          end: (self: Matcher, group?: number | string) => self.bound(group ?? 0, 1),
          groupCount: (self: Matcher) => self.regex.groupCount,
          'replaceAll(String)': (self: Matcher, by: string) => this.replace(self.regex, self.input, by, Infinity),
          'replaceFirst(String)': (self: Matcher, by: string) => this.replace(self.regex, self.input, by, 1),
        },
      },
    };
  }
}
