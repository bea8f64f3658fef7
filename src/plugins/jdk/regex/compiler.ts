import type { Budget } from '../../vm/budget.js';
import { raise, stop } from '../../vm/values.js';
import {
  assertion,
  atomic,
  capturing,
  either,
  lookAhead,
  lookBehind,
  sequence,
  type Attempt,
  type Next,
  type Node,
} from './nodes.js';

// Compiles Java's patterns. The host's own matcher cannot be held to a budget of steps.

const STEPS_PER_CHARACTER = 20;
const BYTES_PER_CHARACTER = 200;

const CASE_INSENSITIVE = 2;
const MULTILINE = 8;
const LITERAL = 16;
const DOTALL = 32;
const INLINE_FLAGS: Record<string, number> = { i: CASE_INSENSITIVE, m: MULTILINE, s: DOTALL };
const NAMED_SETS: Record<string, string> = {
  '\\s': ' \\t-\\r',
  '\\v': '\\n-\\r\\x85\\u2028\\u2029',
  '\\h': ' \\t\\xa0',
  '\\p{Alpha}': 'a-zA-Z',
  '\\p{Digit}': '0-9',
  '\\p{Alnum}': 'a-zA-Z0-9',
  '\\p{Upper}': 'A-Z',
  '\\p{Lower}': 'a-z',
  '\\p{Punct}': '!-/:-@\\[-`{-~',
};
const NOT_A_LINE_END = '[^\\n\\r\\x85\\u2028\\u2029]';

/** One character that `escaped` wrote. */
const BEYOND_ASCII = /^\\u\{(?:[89a-f]\w|\w{3,})\}$/;

const ESCAPE = /\\[pP]\{\w+\}|\\u\w{4}|\\x\w\w|\\[^]/;
const SET = /\[\^?\]?(?:\\[^]|[^\]\\])*\]/;
const GROUP_START = /\(\?(?:<?[=!]|[:>]|<\w+>|[a-z-]+[:)])/;
const TOKEN = new RegExp([ESCAPE, SET, GROUP_START, /[^]/].map(({ source }) => source).join('|'), 'y');
const QUOTED = /\\Q([^]*?)(?:\\E|$)|\\[^]/g;
const QUANTIFIER = /(?:([*+?])|\{(\d+)(,?)(\d*)\})([?+]?)/y;

const escaped = (character: string) => `\\u{${character.charCodeAt(0).toString(16)}}`;
/** Writes each `\Q…\E` as escaped characters, so that a quantifier after it takes only the last. */
const unquoted = (source: string) =>
  source.replace(QUOTED, (whole, quoted?: string) => quoted?.replace(/\W/g, '\\$&') ?? whole);
const isWord = (character = '') => /\w/.test(character);

/** The test of a token that matches a place rather than a character. */
function anchorFor(token: string, flags: number): ((text: string, at: number) => boolean) | undefined {
  const isMultiline = (flags & MULTILINE) !== 0;
  if (token === '^' && isMultiline) return (text, at) => at === 0 || text[at - 1] === '\n';
  if (token === '$' && isMultiline) return (text, at) => /^[\r\n]?$/.test(text[at] ?? '');
  if (token === '^' || token === '\\A') return (_, at) => at === 0;
  if (token === '$' || token === '\\Z') return (text, at) => /^\r?\n?$/.test(text.slice(at, at + 3));
  if (token === '\\z') return (text, at) => at === text.length;
  if (token === '\\b') return (text, at) => isWord(text[at - 1]) !== isWord(text[at]);
  if (token === '\\B') return (text, at) => isWord(text[at - 1]) === isWord(text[at]);
  return undefined;
}

const SIGNS: Record<string, [min: number, max: number]> = { '*': [0, Infinity], '+': [1, Infinity], '?': [0, 1] };

export class Regex {
  readonly groupNames = new Map<string, number>();
  groupCount = 0;
  private readonly root: Node;
  private readonly pattern: string;
  private position = 0;

  constructor(
    private readonly budget: Budget,
    readonly source: string,
    private flags = 0,
  ) {
    budget.spend(source.length * STEPS_PER_CHARACTER);
    budget.allocate(source.length * BYTES_PER_CHARACTER);
    if (flags & ~(CASE_INSENSITIVE | MULTILINE | LITERAL | DOTALL)) this.refuse();
    this.pattern = unquoted(source);
    this.root = flags & LITERAL ? this.literal(source) : this.alternatives();
    if (!(flags & LITERAL) && this.position < this.pattern.length) this.reject();
  }

  /** The bounds of each group, for a match that starts exactly here. */
  matchAt(text: string, at: number, toEnd = false): number[] | undefined {
    const bounds = [at];
    this.budget.spend(1);
    return this.root({ text, bounds }, at, (end) => (bounds[1] = end) === text.length || !toEnd) ? bounds : undefined;
  }

  find(text: string, from: number): number[] | undefined {
    let bounds: number[] | undefined;
    for (let at = from; !bounds && at <= text.length; at++) bounds = this.matchAt(text, at);
    return bounds;
  }

  private alternatives(): Node {
    const options: Node[][] = [[]];
    while (this.position < this.pattern.length && this.pattern[this.position] !== ')') {
      const token = this.take(TOKEN)![0];
      if (token === '|') options.push([]);
      else options.at(-1)!.push(this.quantified(this.atom(token)));
    }
    return either(options.map(sequence));
  }

  private atom(token: string): Node {
    if (token[0] === '(') return this.group(token);
    const anchor = anchorFor(token, this.flags);
    if (anchor) return assertion(anchor);
    if (token === '.') return this.character(this.flags & DOTALL ? '[^]' : NOT_A_LINE_END);
    if (token === '\\S') return this.character('[^ \\t-\\r]');
    if (token === '\\R') return atomic(either([this.literal('\r\n'), this.atom('\\v')]));
    if (/^[*+?{[]$/.test(token)) this.reject();
    if (token.length === 1) return this.character(escaped(token));
    if (token[0] === '[' && /&&|[^\\]\[/.test(token)) this.refuse();
    const set = token.replace(
      /\\p\{\w+\}|\\[^]/g,
      (escape) => NAMED_SETS[escape] ?? (isWord(escape[1]) ? escape : escaped(escape[1]!)),
    );
    return this.character(token[0] === '[' ? set : `[${set}]`);
  }

  private literal(text: string): Node {
    return sequence(text.split('').map((character) => this.character(escaped(character))));
  }

  /** One character is tested with the host's patterns, which cannot backtrack over so little. */
  private character(set: string): Node {
    let character: RegExp;
    // Java folds the case of ASCII letters only.
    const folds = this.flags & CASE_INSENSITIVE && !BEYOND_ASCII.test(set);
    try {
      character = new RegExp(set, folds ? 'iu' : 'u');
    } catch {
      this.refuse();
    }
    const node: Node = ({ text }, at, next) => {
      this.budget.spend(1);
      return at < text.length && character.test(text[at]!) && next(at + 1);
    };
    return Object.assign(node, { character });
  }

  private group(token: string): Node {
    const outerFlags = this.flags;
    const inline = /^\(\?([a-z]*)-?([a-z]*)[:)]$/.exec(token);
    for (const letter of inline?.[1] ?? '') this.flags |= INLINE_FLAGS[letter] ?? this.refuse();
    for (const letter of inline?.[2] ?? '') this.flags &= ~(INLINE_FLAGS[letter] ?? 0);
    if (token.endsWith(')')) return sequence([]);
    const name = /<(\w+)>/.exec(token)?.[1];
    const index = token === '(' || name ? ++this.groupCount : 0;
    if (name) this.groupNames.set(name, index);
    const body = this.alternatives();
    if (this.pattern[this.position++] !== ')') this.reject();
    this.flags = outerFlags;
    if (inline) return body;
    if (index > 0) return capturing(body, index);
    if (token === '(?>') return atomic(body);
    return (token[2] === '<' ? lookBehind : lookAhead)(body, token.endsWith('='));
  }

  private quantified(node: Node): Node {
    const [, sign, low, comma, high, mode] = this.take(QUANTIFIER) ?? [];
    if (mode === undefined) return node;
    const [min, max] = sign ? SIGNS[sign]! : [Number(low), comma ? Number(high || Infinity) : Number(low)];
    return mode === '+' ? atomic(this.repeat(node, min, max, '')) : this.repeat(node, min, max, mode);
  }

  private repeat(node: Node, min: number, max: number, mode: string): Node {
    if (node.character && mode === '') {
      return (attempt, at, next) => {
        let end = at;
        while (end - at < max && node(attempt, end, () => true)) end++;
        while (end - at >= min && !next(end)) end--;
        return end - at >= min;
      };
    }
    const from = (attempt: Attempt, at: number, next: Next, count: number): boolean => {
      this.budget.spend(1);
      const more = () =>
        count < max && node(attempt, at, (end) => (end > at || count < min) && from(attempt, end, next, count + 1));
      if (count < min) return more();
      return mode === '?' ? next(at) || more() : more() || next(at);
    };
    return (attempt, at, next) => from(attempt, at, next, 0);
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.pattern);
    if (found) this.position = pattern.lastIndex;
    return found;
  }

  private reject(): never {
    return raise('java/util/regex/PatternSyntaxException', this.source);
  }

  private refuse(): never {
    return stop(`it uses the pattern ${this.source}, which is not modelled`);
  }
}
