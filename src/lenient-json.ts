// The JSON dialect that Gson reads by default: comments, bare or single-quoted text, `=` and `=>` for `:`,
// `;` for `,`, and gaps in arrays, which are null. A trailing comma in an object is still an error.

export type Json = null | boolean | number | string | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json;
}

/** The message says what was expected, and on which line. */
export class JsonSyntaxError extends Error {}

export const isJsonObject = (value: Json | undefined): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const MAX_DEPTH = 255;
const GAP = /[ \t\r\n]+|(?:\/\/|#)[^\r\n]*|\/\*[^]*?\*\//y;
const BARE = /[^/\\;#={}[\]:, \t\f\r\n]+/y;
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const KEYWORDS = new Map<string, Json>([
  ['true', true],
  ['false', false],
  ['null', null],
]);
const ESCAPES: Readonly<Record<string, string>> = { t: '\t', b: '\b', n: '\n', r: '\r', f: '\f' };

/** Reads one value, as `Gson.fromJson` does. An empty text is null. */
export function parseLenientJson(source: string | Uint8Array): Json {
  const text = typeof source === 'string' ? source.replace(/^\uFEFF/, '') : new TextDecoder().decode(source);
  try {
    return JSON.parse(text) as Json;
  } catch {
    return new Reader(text.replace(/^(\s*)\)\]\}'\n/, '$1\n')).document();
  }
}

class Reader {
  private at = 0;

  constructor(private readonly text: string) {}

  document(): Json {
    if (this.peek() === undefined) return null;
    const value = this.value(0);
    // Gson is strict again once the value is read, so not even a comment may follow.
    const rest = this.text.slice(this.at).search(/[^ \t\r\n]/);
    if (rest < 0) return value;
    this.at += rest;
    throw this.expected('the end of the file');
  }

  private value(depth: number): Json {
    if (depth > MAX_DEPTH) throw this.expected(`at most ${MAX_DEPTH} levels of nesting`);
    if (this.take('{')) return this.object(depth + 1);
    if (this.take('[')) return this.array(depth + 1);
    const quoted = this.quoted();
    if (quoted !== undefined) return quoted;
    const word = this.bare('a value');
    const keyword = KEYWORDS.get(word.toLowerCase());
    if (keyword !== undefined) return keyword;
    return NUMBER.test(word) ? Number(word) : word;
  }

  private object(depth: number): JsonObject {
    const entries: [string, Json][] = [];
    if (this.take('}')) return {};
    do {
      const name = this.quoted() ?? this.bare('a name');
      if (!this.take(':') && !this.take('=>') && !this.take('=')) throw this.expected('":"');
      entries.push([name, this.value(depth)]);
    } while (this.takeSeparator());
    if (!this.take('}')) throw this.expected('"," or "}"');
    return Object.fromEntries(entries);
  }

  private array(depth: number): Json[] {
    const items: Json[] = [];
    if (this.take(']')) return items;
    do items.push(',;]'.includes(this.peek() ?? '?') ? null : this.value(depth));
    while (this.takeSeparator());
    if (!this.take(']')) throw this.expected('"," or "]"');
    return items;
  }

  private quoted(): string | undefined {
    const quote = this.peek();
    if (quote !== '"' && quote !== "'") return undefined;
    let result = '';
    for (this.at++; this.at < this.text.length;) {
      const char = this.text[this.at++];
      if (char === quote) return result;
      result += char === '\\' ? this.escaped() : char;
    }
    throw this.expected('a closing quote');
  }

  private escaped(): string {
    const code = /^(?:u[0-9a-fA-F]{4}|[tbnrf\n'"\\/])/.exec(this.text.slice(this.at, this.at + 5))?.[0];
    if (!code) throw this.expected('an escape sequence');
    this.at += code.length;
    return code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code);
  }

  private bare(what: string): string {
    this.peek();
    const word = this.match(BARE);
    if (word === undefined) throw this.expected(what);
    return word;
  }

  private takeSeparator(): boolean {
    return this.take(',') || this.take(';');
  }

  private take(token: string): boolean {
    this.peek();
    if (!this.text.startsWith(token, this.at)) return false;
    this.at += token.length;
    return true;
  }

  /** The next character past white space and comments. */
  private peek(): string | undefined {
    while (this.match(GAP) !== undefined);
    return this.text[this.at];
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private expected(what: string): JsonSyntaxError {
    return new JsonSyntaxError(`expected ${what} on line ${this.text.slice(0, this.at).split('\n').length}`);
  }
}
