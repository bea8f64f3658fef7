import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InjectionFault, Unknowable } from '../../src/mixin/injection/fault.js';
import { parseSelector } from '../../src/mixin/selectors/parse.js';

const context = (refmap = {}) => ({
  mixin: {
    remap: (reference) => new Map(Object.entries(refmap)).get(reference) ?? reference,
    declared: () => ({ annotations: [] }),
  },
  targetName: 'game/Mill',
  handlerName: 'handler',
  handlerAnnotations: [],
  injector: { desc: 'Inject', visible: true, values: new Map() },
  scopes: [],
  custom(id) {
    throw new Unknowable('custom-extension', id);
  },
});

const parse = (text, refmap) => parseSelector(text, context(refmap));
const grind = { owner: 'game/Mill', name: 'grind', desc: '(I)I' };

describe('a selector by name', () => {
  it.each([
    ['grind', { name: 'grind', owner: undefined, desc: undefined, min: 0, max: undefined }],
    ['Lgame/Mill;grind(I)I', grind],
    [' game.Mill.grind (I) I ', grind],
    ['Lgame/Mill;stones:[J', { owner: 'game/Mill', name: 'stones', desc: '[J' }],
    ['game/Mill', { owner: 'game/Mill', name: undefined }],
    ['<init>*', { name: '<init>', min: 0, max: Infinity }],
    ['*(I)I', { name: undefined, desc: '(I)I', max: Infinity }],
    ['grind+', { name: 'grind', min: 1, max: Infinity }],
    ['grind{2}', { name: 'grind', min: 2, max: 2 }],
    ['grind{2,}', { min: 2, max: Infinity }],
    ['grind{,3}(I)I', { min: 0, max: 3, desc: '(I)I' }],
    ['grind{3,1}', { min: 3, max: 3 }],
    ['grind -> lambda', { name: 'grind' }],
  ])('reads %s', (text, expected) => expect(parse(text)).toMatchObject(expected));

  it.each([
    'grind{',
    'grind{}',
    'grind{0}',
    'grind{a}',
    'gr*nd',
    'grind(I',
    'grind(Q)V',
    'grind()',
    'Lgame.Mill;grind',
    '@',
    '@Other',
  ])('refuses %s', (text) => expect(() => parse(text)).toThrow(InjectionFault));

  it('is looked up in the refmap without its white space', () => {
    const refmap = { 'grind(I)I': 'Lnet/class_1;method_2(I)I' };
    expect(parse('grind (I)I', refmap)).toMatchObject({ owner: 'net/class_1', name: 'method_2' });
  });
});

describe('a regular expression', () => {
  it.each([
    ['/rin/', true],
    ['/^rin/', false],
    ['/(?i)\\AGRIND\\z/', true],
    ['desc=/\\Q(I)\\E/', true],
    ['owner=/game\\/Mill/', true],
    ['owner=/Other/ name=/grind/', true],
    ['desc=/J/ name=/grind/', false],
  ])('%s matches: %s', (text, expected) => expect(parse(text).matches(grind)).toBe(expected));

  it.each(['/(/', '/a/ /b/', 'grind/'])('refuses %s', (text) => expect(() => parse(text)).toThrow(InjectionFault));

  it('is unknown, not invalid, in syntax that only Java has', () => {
    expect(() => parse('/a*+b/')).toThrow(Unknowable);
  });

  it('is given up where it would backtrack for ever', () => {
    expect(() => parse('/^(a+)+$/').matches({ ...grind, name: `${'a'.repeat(80)}!` })).toThrow(Unknowable);
  });
});

describe('a garbled selector', () => {
  const pieces = [
    ...'L;/.:(){}[]<>*+,@\\ =-?$^|IJV019',
    '->',
    'grind',
    'game/Mill',
    '@Desc',
    'name=',
    '(?i)',
    '\\Q',
    'é',
  ];
  const garbled = fc.array(fc.constantFrom(...pieces), { maxLength: 24 }).map((parts) => parts.join(''));

  const isReadOrRefused = (text) => {
    try {
      const selector = parse(text);
      return typeof selector.matches(grind) === 'boolean' && selector.min <= (selector.max ?? 1);
    } catch (error) {
      return error instanceof InjectionFault || error instanceof Unknowable;
    }
  };

  it('is read or refused, and throws nothing else', () => {
    const texts = fc.oneof(
      garbled,
      garbled.map((text) => `/${text}/`),
      fc.string({ unit: 'binary' }),
    );
    fc.assert(fc.property(texts, isReadOrRefused), { numRuns: 3000 });
  });

  it('is read or refused at the longest that a class file can hold', () => {
    for (const piece of pieces) {
      const long = piece.repeat(65_000 / piece.length);
      for (const text of [long, `a(${long}`, `a(${long})`, `${long}/`]) expect(isReadOrRefused(text)).toBe(true);
    }
  });
});
