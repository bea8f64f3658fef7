import type { Budget } from '../vm/budget.js';
import { raise, stop } from '../vm/values.js';

// A backtracking matcher for Java's patterns. The host's own cannot be held to a budget of steps.

/** The text, and the start and end of each group. */
interface Attempt {
  text: string;
  bounds: number[];
}
type Next = (at: number) => boolean;
type Node = ((attempt: Attempt, at: number, next: Next) => boolean) & { character?: RegExp };

const CASE_INSENSITIVE = 2;
const MULTILINE = 8;
const LITERAL = 16;
const DOTALL = 32;
const INLINE_FLAGS: Record<string, number> = { i: CASE_INSENSITIVE, m: MULTILINE, s: DOTALL };
const NAMED_SETS: Record<string, string> = {
  '\\s': ' \\t-\\r',
  '\\h': ' \\t\\xa0',
  '\\p{Alpha}': 'a-zA-Z',
  '\\p{Digit}': '0-9',
  '\\p{Alnum}': 'a-zA-Z0-9',
  '\\p{Upper}': 'A-Z',
  '\\p{Lower}': 'a-z',
  '\\p{Punct}': '!-/:-@\\[-`{-~',
};
const TOKEN =
  /\\Q[^]*?(?:\\E|$)|\\[pP]\{\w+\}|\\u\w{4}|\\x\w\w|\\[^]|\[\^?\]?(?:\\[^]|[^\]\\])*\]|\(\?(?:<?[=!]|[:>]|<\w+>|[a-z-]+[:)])|[^]/y;
const QUANTIFIER = /(?:([*+?])|\{(\d+)(,?)(\d*)\})([?+]?)/y;

const escaped = (character: string) => `\\u{${character.charCodeAt(0).toString(16)}}`;
const isWord = (character = '') => /\w/.test(character);
const assertion =
  (holds: (text: string, at: number) => boolean): Node =>
  (attempt, at, next) =>
    holds(attempt.text, at) && next(at);
const sequence = (nodes: Node[]): Node =>
  nodes.length === 0
    ? (_, at, next) => next(at)
    : nodes.reduceRight((rest, node) => (attempt, at, next) => node(attempt, at, (end) => rest(attempt, end, next)));

export class Regex {
  readonly groupNames = new Map<string, number>();
  groupCount = 0;
  private readonly root: Node;
  private position = 0;

  constructor(
    private readonly budget: Budget,
    readonly source: string,
    private flags = 0,
  ) {
    budget.spend(source.length * 20);
    budget.allocate(source.length * 200);
    if (flags & ~(CASE_INSENSITIVE | MULTILINE | LITERAL | DOTALL)) this.refuse();
    this.root = flags & LITERAL ? this.literal(source) : this.alternatives();
    if (!(flags & LITERAL) && this.position < source.length) this.reject();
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
    while (this.position < this.source.length && this.source[this.position] !== ')') {
      const token = this.take(TOKEN)![0];
      if (token === '|') options.push([]);
      else options.at(-1)!.push(this.quantified(this.atom(token)));
    }
    const nodes = options.map(sequence);
    return (attempt, at, next) => nodes.some((node) => node(attempt, at, next));
  }

  private atom(token: string): Node {
    const isMultiline = (this.flags & MULTILINE) !== 0;
    if (token[0] === '(') return this.group(token);
    if (token.startsWith('\\Q')) return this.literal(token.slice(2).replace(/\\E$/, ''));
    if (token === '^' || token === '\\A')
      return assertion((text, at) => at === 0 || (isMultiline && token === '^' && text[at - 1] === '\n'));
    if (token === '\\z') return assertion((text, at) => at === text.length);
    if (token === '$')
      return assertion((text, at) =>
        isMultiline ? /^[\r\n]?$/.test(text[at] ?? '') : /^\r?\n?$/.test(text.slice(at, at + 3)),
      );
    if (token === '\\b' || token === '\\B')
      return assertion((text, at) => (isWord(text[at - 1]) !== isWord(text[at])) === (token === '\\b'));
    if (token === '.') return this.character(this.flags & DOTALL ? '[^]' : '.');
    if (token === '\\R') return sequence([this.repeat(this.literal('\r'), 0, 1, ''), this.character('[\\n\\r]')]);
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
    try {
      character = new RegExp(set, this.flags & CASE_INSENSITIVE ? 'iu' : 'u');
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
    if (this.source[this.position++] !== ')') this.reject();
    this.flags = outerFlags;
    if (inline) return body;
    if (index > 0) return capturing(body, index);
    if (token === '(?>') return atomic(body);
    const wanted = token.endsWith('=');
    if (token[2] !== '<') return (attempt, at, next) => body(attempt, at, () => true) === wanted && next(at);
    return (attempt, at, next) => {
      let from = at;
      while (from >= 0 && !body(attempt, from, (end) => end === at)) from--;
      return from >= 0 === wanted && next(at);
    };
  }

  private quantified(node: Node): Node {
    const [, sign, low, comma, high, mode] = this.take(QUANTIFIER) ?? [];
    if (mode === undefined) return node;
    const min = sign ? Number(sign === '+') : Number(low);
    const max = sign === '?' ? 1 : sign || (comma && !high) ? Infinity : Number(high || low);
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
    const found = pattern.exec(this.source);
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

function capturing(body: Node, index: number): Node {
  return (attempt, at, next) =>
    body(attempt, at, (end) => {
      const { bounds } = attempt;
      const [oldStart, oldEnd] = [bounds[2 * index]!, bounds[2 * index + 1]!];
      [bounds[2 * index], bounds[2 * index + 1]] = [at, end];
      if (next(end)) return true;
      [bounds[2 * index], bounds[2 * index + 1]] = [oldStart, oldEnd];
      return false;
    });
}

function atomic(body: Node): Node {
  return (attempt, at, next) => {
    let reached = at;
    return body(attempt, at, (end) => (reached = end) >= 0) && next(reached);
  };
}
