import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseExpression } from '../../src/mixin/expressions/parse.js';
import { ExpressionSyntaxError } from '../../src/mixin/expressions/tokens.js';

/** A pattern as nested lists. */
function show({ kind, operator, name, type, value, inputs }) {
  if (kind === 'wildcard') return '?';
  if (kind === 'variable') return name;
  const detail = name ?? (type && type.name + '[]'.repeat(type.dimensions)) ?? value;
  const parts = [operator ?? kind, detail, ...inputs.map(show)].filter((part) => part !== undefined);
  return `(${parts.join(' ')})`;
}

describe('parseExpression', () => {
  it.each([
    ['a - b - c * d', '(- (- a b) (* c d))'],
    ['a | b ^ c & d == e << f', '(| a (^ b (& c (== d (<< e f)))))'],
    ['a < b instanceof T != c', '(!= (instanceof T (< a b)) c)'],
    ['-a.b[0] >>> ~?', '(>>> (negate (element (field b a) (int 0))) (complement ?))'],
    ['a -1 - -.5', '(- (- a (int 1)) (decimal -0.5))'],
    ['-0x1F', '(int -31)'],
    ['-9223372036854775808', '(int -9223372036854775808)'],
    [String.raw`'it\'s \\'`, String.raw`(string it's \)`],
    ['(a) - b', '(cast a (negate b))'],
    ['(a) + b', '(+ a b)'],
    ['(T[]) a.b * c', '(* (cast T[] (field b a)) c)'],
    ['this.f(null, true).?()', '(call ? (call f (this) (null) (boolean true)))'],
    ['super.f(?(a))', '(super-call f (static-call ? a))'],
    ['f(a::g, ::h, T::new)', '(static-call f (bound-reference g a) (free-reference h) (constructor-reference T))'],
    ['T[][].class', '(class T[][])'],
    ['new T(a).b', '(field b (new T a))'],
    ['new T[a][b][]', '(new-array T[] a b)'],
    ['new T[][]{a, b}', '(array-literal T[] a b)'],
    ['? = a', '(assign-variable ? a)'],
    ['a + b.c = d', '(assign-field c (+ a b) d)'],
    ['a[b[0]][c[1]] = d', '(assign-element (element a (element b (int 0))) (element c (int 1)) d)'],
    ['throw\n  a', '(throw a)'],
  ])('reads %j, and targets all of it', (source, tree) => {
    expect(show(parseExpression(source))).toBe(`(capture ${tree})`);
  });

  it('targets only the marked parts where there are any', () => {
    expect(show(parseExpression("return @(a) + '@'"))).toBe('(return (+ (capture a) (string @)))');
    expect(show(parseExpression("'@'"))).toBe('(capture (string @))');
  });

  it.each([
    ['a && b', '"&" is not expected at character 4'],
    ['a++', '"++" is not expected at character 2'],
    ['!a', '"!" is not expected at character 1'],
    ['1L', '"L" is not expected at character 2'],
    ['a.default', '"default" is not expected at character 3'],
    ['f() = 1', '"=" is not expected at character 5'],
    ['new T[]{}', '"}" is not expected at character 9'],
    ["'open", `"'" is not expected at character 1`],
    ['', 'a part of it is missing'],
    ['f(a', 'a part of it is missing'],
    ['0x80000000', 'the number 0x80000000 is too large'],
    ['9223372036854775808', 'the number 9223372036854775808 is too large'],
  ])('refuses %j', (source, message) => {
    expect(() => parseExpression(source)).toThrow(new ExpressionSyntaxError(message));
  });

  it('refuses nesting that would exhaust the stack', () => {
    expect(() => parseExpression('('.repeat(60_000))).toThrow('it is nested too deeply');
  });

  it('throws nothing but syntax errors', () => {
    const token = fc.constantFrom(...'a ? 1 ( ) [ ] { } . , :: = - < @ new class super return instanceof'.split(' '));
    fc.assert(
      fc.property(fc.array(token, { maxLength: 9 }), (tokens) => {
        try {
          return parseExpression(tokens.join(' ')).inputs.length > 0;
        } catch (error) {
          return error instanceof ExpressionSyntaxError;
        }
      }),
      { numRuns: 5000 },
    );
  });
});
