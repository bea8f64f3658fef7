import { WILDCARD, type ArithmeticOperator, type ComparisonOperator, type Pattern, type TypeName } from './pattern.js';
import { ExpressionSyntaxError, tokenize, unexpected, type Token } from './tokens.js';

/** From the loosest to the tightest. Unlike in Java, `instanceof` binds less tightly than `<`. */
const LEVELS = ['|', '^', '&', '== !=', 'instanceof', '< <= > >=', '<< >> >>>', '+ -', '* / %'];
const PRECEDENCE = new Map(LEVELS.flatMap((level, rank) => level.split(' ').map((text) => [text, rank] as const)));
const PREFIX_PRECEDENCE = LEVELS.length;
const COMPARISONS = new Set(['==', '!=', '<', '<=', '>', '>=']);
const OPENING_SYMBOLS = new Set(['@', '?', '(', '-', '~', '::', 'this', 'super', 'new', 'true', 'false', 'null']);
const MAX_DEPTH = 200;

/** Parses the text of an `@Expression`. One that marks no target with `@(...)` is a target as a whole. */
export function parseExpression(source: string): Pattern {
  const tokens = tokenize(source);
  const pattern = parseStatement(tokens);
  return tokens.some(({ text }) => text === '@') ? pattern : { kind: 'capture', inputs: [pattern] };
}

function parseStatement(tokens: Token[]): Pattern {
  const opening = tokens[0]?.text;
  if (opening === 'return' || opening === 'throw') return { kind: opening, inputs: [parseWhole(tokens.slice(1))] };
  const equals = tokens.findIndex(({ text }) => text === '=');
  if (equals < 0) return parseWhole(tokens);

  const place = tokens.slice(0, equals);
  const value = parseWhole(tokens.slice(equals + 1));
  const last = place.at(-1);
  if (isName(last) && place.length === 1) return { kind: 'assign-variable', name: last.text, inputs: [value] };
  if (isName(last) && place.at(-2)?.text === '.') {
    return { kind: 'assign-field', name: last.text, inputs: [parseWhole(place.slice(0, -2)), value] };
  }
  const bracket = last?.text === ']' ? openingBracket(place) : -1;
  if (bracket < 0) throw unexpected('=', tokens[equals]!.offset);
  const [array, index] = [place.slice(0, bracket), place.slice(bracket + 1, -1)];
  return { kind: 'assign-element', inputs: [parseWhole(array), parseWhole(index), value] };
}

/** Where the bracket that the last token closes was opened. */
function openingBracket(tokens: Token[]): number {
  let depth = 0;
  return tokens.findLastIndex(({ text }) => {
    if (text === ']') depth++;
    if (text === '[') depth--;
    return depth === 0;
  });
}

const isName = (token: Token | undefined): token is Token => token?.kind === 'name' || token?.text === WILDCARD;

const parseWhole = (tokens: Token[]): Pattern => new Parser(tokens).whole();

function parseNumber({ kind, text }: Token, sign: 1 | -1): Pattern {
  if (kind === 'decimal') return { kind, value: sign * Number(text), inputs: [] };
  const magnitude = BigInt(text);
  const value = BigInt(sign) * magnitude;
  const fits = text.startsWith('0x') ? magnitude < 2n ** 31n : BigInt.asIntN(64, value) === value;
  if (!fits) throw new ExpressionSyntaxError(`the number ${text} is too large`);
  return { kind: 'int', value, inputs: [] };
}

class Parser {
  private position = 0;
  private depth = 0;

  constructor(private readonly tokens: Token[]) {}

  whole(): Pattern {
    const pattern = this.expression();
    if (this.peek()) this.fail();
    return pattern;
  }

  private expression(minimum = 0): Pattern {
    if (++this.depth > MAX_DEPTH) throw new ExpressionSyntaxError('it is nested too deeply');
    let left = this.operand();
    for (let longer; (longer = this.suffix(left) ?? this.infix(left, minimum));) left = longer;
    this.depth--;
    return left;
  }

  private suffix(left: Pattern): Pattern | undefined {
    if (this.accept('[')) return { kind: 'element', inputs: [left, this.closedBy(']')] };
    if (this.accept('::')) return { kind: 'bound-reference', name: this.name(), inputs: [left] };
    if (!this.accept('.')) return undefined;
    const name = this.name();
    if (this.sees('(')) return { kind: 'call', name, inputs: [left, ...this.arguments()] };
    return { kind: 'field', name, inputs: [left] };
  }

  private infix(left: Pattern, minimum: number): Pattern | undefined {
    const operator = this.peek()?.text ?? '';
    const precedence = PRECEDENCE.get(operator);
    if (precedence === undefined || precedence < minimum) return undefined;
    this.position++;
    if (operator === 'instanceof') return { kind: operator, type: this.typeName(), inputs: [left] };
    const inputs = [left, this.expression(precedence + 1)];
    return COMPARISONS.has(operator)
      ? { kind: 'comparison', operator: operator as ComparisonOperator, inputs }
      : { kind: 'arithmetic', operator: operator as ArithmeticOperator, inputs };
  }

  private operand(): Pattern {
    if (isName(this.peek())) return this.named();
    if (this.accept('@', '(')) return { kind: 'capture', inputs: [this.closedBy(')')] };
    if (this.accept('::')) return { kind: 'free-reference', name: this.name(), inputs: [] };
    if (this.accept('super', '.')) return { kind: 'super-call', name: this.name(), inputs: this.arguments() };
    if (this.accept('new')) return this.creation();
    if (this.accept('(')) return this.cast() ?? this.closedBy(')');
    if (this.accept('~')) return { kind: 'complement', inputs: [this.expression(PREFIX_PRECEDENCE)] };
    if (this.accept('-')) return this.number(-1) ?? { kind: 'negate', inputs: [this.expression(PREFIX_PRECEDENCE)] };
    return this.number(1) ?? this.literal();
  }

  private named(): Pattern {
    const type = this.typeName();
    const { name } = type;
    if (this.accept('.', 'class')) return { kind: 'class', type, inputs: [] };
    if (type.dimensions > 0) this.fail();
    if (this.accept('::', 'new')) return { kind: 'constructor-reference', type, inputs: [] };
    if (this.sees('(')) return { kind: 'static-call', name, inputs: this.arguments() };
    return name === WILDCARD ? { kind: 'wildcard', inputs: [] } : { kind: 'variable', name, inputs: [] };
  }

  private number(sign: 1 | -1): Pattern | undefined {
    const token = this.peek();
    if (token?.kind !== 'int' && token?.kind !== 'decimal') return undefined;
    this.position++;
    return parseNumber(token, sign);
  }

  private literal(): Pattern {
    for (const kind of ['this', 'null'] as const) if (this.accept(kind)) return { kind, inputs: [] };
    for (const value of [true, false]) if (this.accept(`${value}`)) return { kind: 'boolean', value, inputs: [] };
    const token = this.peek();
    if (token?.kind !== 'string') this.fail();
    this.position++;
    return { kind: 'string', value: token.text.slice(1, -1).replace(/\\(.)/g, '$1'), inputs: [] };
  }

  /** After `(`. Whatever can be read as a cast is one, `(a) - b` too. */
  private cast(): Pattern | undefined {
    if (!isName(this.peek())) return undefined;
    const start = this.position;
    const type = this.typeName();
    const next = this.accept(')') && this.peek();
    if (next && (next.kind !== 'symbol' || OPENING_SYMBOLS.has(next.text))) {
      return { kind: 'cast', type, inputs: [this.expression(PREFIX_PRECEDENCE)] };
    }
    this.position = start;
    return undefined;
  }

  private creation(): Pattern {
    const { name, dimensions } = this.typeName();
    if (dimensions > 0) {
      this.expect('{');
      return { kind: 'array-literal', type: { name, dimensions: dimensions - 1 }, inputs: this.list('}') };
    }
    if (!this.sees('[')) return { kind: 'new', type: { name, dimensions }, inputs: this.arguments() };
    const inputs: Pattern[] = [];
    while (!this.sees('[', ']') && this.accept('[')) inputs.push(this.closedBy(']'));
    return { kind: 'new-array', type: { name, dimensions: this.emptyBrackets() }, inputs };
  }

  private arguments(): Pattern[] {
    this.expect('(');
    return this.accept(')') ? [] : this.list(')');
  }

  private list(closing: string): Pattern[] {
    const items = [this.expression()];
    while (this.accept(',')) items.push(this.expression());
    this.expect(closing);
    return items;
  }

  private closedBy(closing: string): Pattern {
    const pattern = this.expression();
    this.expect(closing);
    return pattern;
  }

  private typeName(): TypeName {
    return { name: this.name(), dimensions: this.emptyBrackets() };
  }

  private emptyBrackets(): number {
    let count = 0;
    while (this.accept('[', ']')) count++;
    return count;
  }

  private name(): string {
    const token = this.peek();
    if (!isName(token)) this.fail();
    this.position++;
    return token.text;
  }

  private peek(): Token | undefined {
    return this.tokens[this.position];
  }

  private sees(...symbols: string[]): boolean {
    return symbols.every((symbol, ahead) => this.tokens[this.position + ahead]?.text === symbol);
  }

  private accept(...symbols: string[]): boolean {
    const seen = this.sees(...symbols);
    if (seen) this.position += symbols.length;
    return seen;
  }

  private expect(symbol: string): void {
    if (!this.accept(symbol)) this.fail();
  }

  private fail(): never {
    const token = this.peek();
    throw token ? unexpected(token.text, token.offset) : new ExpressionSyntaxError('a part of it is missing');
  }
}
