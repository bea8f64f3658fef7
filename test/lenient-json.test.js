import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { JsonSyntaxError, parseLenientJson } from '../src/lenient-json.js';

describe('lenient JSON', () => {
  it.each([
    ['{a: b, \'c\': "d"}', { a: 'b', c: 'd' }],
    ['// one\n# two\n/* three */ {"a": /* four */ 1}', { a: 1 }],
    ['{a = 1; b => 2}', { a: 1, b: 2 }],
    ['[1,,2,]', [1, null, 2, null]],
    ['[TRUE, False, NULL, 0.8, 0.8.5, 007]', [true, false, null, 0.8, '0.8.5', '007']],
    ['{a: 1, a: 2}', { a: 2 }],
    ["[\"raw\nline\", '\\u0041\\'\\n']", ['raw\nline', "A'\n"]],
    ["\uFEFF)]}'\n{}", {}],
    [' ', null],
  ])('reads %j', (text, value) => expect(parseLenientJson(text)).toEqual(value));

  it.each([
    ['{"a": 1,\n}', 'expected a name on line 2'],
    ['{}\n\n// end', 'expected the end of the file on line 3'],
    ['{"a" 1}', 'expected ":" on line 1'],
    ['["a" "b"]', 'expected "," or "]" on line 1'],
    ['["a', 'expected a closing quote on line 1'],
    ['["\\q"]', 'expected an escape sequence on line 1'],
    ['[/* open', 'expected a value on line 1'],
    ['['.repeat(100_000), 'levels of nesting'],
  ])('refuses bad text %#', (text, message) => expect(() => parseLenientJson(text)).toThrow(message));

  it('reads any strict JSON behind a comment as JSON.parse does', () => {
    fc.assert(
      fc.property(fc.json(), (text) => {
        expect(parseLenientJson(`#\n${text}`)).toEqual(JSON.parse(text));
      }),
    );
  });

  it('answers any text with a value or a syntax error', () => {
    const text = fc.string({ unit: fc.constantFrom(...'{}[]:,;="\'\\/*#a1 \n') });
    fc.assert(
      fc.property(text, (source) => {
        try {
          expect(parseLenientJson(source)).not.toBeUndefined();
        } catch (error) {
          expect(error).toBeInstanceOf(JsonSyntaxError);
        }
      }),
    );
  });
});
