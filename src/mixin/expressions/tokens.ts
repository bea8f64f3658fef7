/** The text is not an expression. The message is a clause: `it ends too early`. */
export class ExpressionSyntaxError extends Error {}

export interface Token {
  /** Keywords and punctuation are symbols. */
  kind: 'symbol' | 'name' | 'int' | 'decimal' | 'string';
  text: string;
  offset: number;
}

const KEYWORDS = new Set(
  (
    'new instanceof true false null return throw this super class ' +
    'assert break case catch const continue default do else finally for goto if switch synchronized try while yield _'
  ).split(' '),
);

const TOKEN = new RegExp(
  [
    String.raw`(?<space>[\t ]+|\r?\n)`,
    String.raw`(?<string>'(?:[^'\\]|\\['\\])*')`,
    String.raw`(?<name>[A-Za-z_]\w*)`,
    String.raw`(?<decimal>\d*\.\d+)`,
    String.raw`(?<int>0x[\da-fA-F]+|\d+)`,
    String.raw`>>>|<<|>>|[<>=!]=|::|\+\+|--|[-+*/%~.,()[\]{}@<>&^|=?]`,
  ].join('|'),
  'y',
);

export const unexpected = (text: string, offset: number): ExpressionSyntaxError =>
  new ExpressionSyntaxError(`"${text}" is not expected at character ${offset + 1}`);

export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  for (let offset = 0; offset < source.length;) {
    TOKEN.lastIndex = offset;
    const match = TOKEN.exec(source);
    if (!match) throw unexpected(source.charAt(offset), offset);
    const [text] = match;
    const { space, string, name, decimal, int } = match.groups!;
    if (string) tokens.push({ kind: 'string', text, offset });
    else if (name && !KEYWORDS.has(name)) tokens.push({ kind: 'name', text, offset });
    else if (decimal || int) tokens.push({ kind: decimal ? 'decimal' : 'int', text, offset });
    else if (!space) tokens.push({ kind: 'symbol', text, offset });
    offset += text.length;
  }
  return tokens;
}
