// Expressions of a target method. Each is also noted as a site: something that an injector can aim at.
import { feature, java, reducible } from '../text.js';
import { needsThis, OPERATIONS, spell } from './library.js';
import { isPrimitive, literalOf, NUMBERS } from './types.js';

const TYPE_DEFINITION = (id, type) => `@Definition(id = "${id}", type = ${type}.class)`;
const WILDCARD = { pattern: '?', definitions: [] };

/** Values that javac cannot fold, for types of which no variable is in scope. */
const UNFOLDABLE = { float: '(float) Part.GRID[0]', boolean: '(Part.GRID[0] > 1)', char: '(char) Part.GRID[1]' };
const unfoldable = (type) => UNFOLDABLE[type] ?? `(${type}) Part.GRID[1]`;

/** `place` has the `scope`, whether it `hasThis`, whether it is `early` (before `super()`), and the `sites`. */
export class Expressions {
  constructor(dice, place) {
    this.dice = dice;
    this.place = place;
  }

  of(type, depth = 2) {
    const { dice } = this;
    const deeper = Number(depth > 0);
    const isNumber = deeper * NUMBERS.includes(type);
    const made = dice.oneOf([
      [5, () => this.variable(type)],
      [2, () => this.constant(type)],
      [7 * deeper, () => this.operation(dice.pick(this.operationsGiving(type)), depth)],
      [3 * isNumber, () => this.arithmetic(type, depth)],
      [isNumber, () => this.conversion(type, depth)],
      [deeper, () => this.choice(type, depth)],
      [8 * deeper * (type === 'boolean'), () => this.condition(depth)],
      [2 * deeper * (type === 'int'), () => this.element(depth)],
      [2 * deeper * (type === 'String'), () => this.concatenation(depth)],
      [deeper * (type === 'Part'), () => this.cast(depth)],
      [2 * deeper * (type === 'int[]'), () => this.array(depth)],
      [4 * (type === 'Object'), () => this.widened(depth)],
    ]);
    return { ...made, type, code: reducible(made.code, literalOf(dice, type)) };
  }

  /** Never a constant, so that javac keeps both ways of a branch. */
  varying(type, depth) {
    const made = this.dice.chance(0.5) ? this.operation(this.dice.pick(this.operationsGiving(type)), depth) : undefined;
    return made ?? this.variable(type) ?? { ...WILDCARD, code: unfoldable(type) };
  }

  operationsGiving(type) {
    return OPERATIONS.filter((each) => each.result === type && (this.place.hasThis || !needsThis(each)));
  }

  /** Notes a site. Its pattern spells out some of the parts and leaves the others as wildcards. */
  site(details, parts, write, writePattern = write) {
    const shown = parts.map((part) => (part.pattern && this.dice.chance(0.4) ? part : WILDCARD));
    const patternOf = (patterns) => writePattern(patterns).flat(Infinity).join('');
    const patterns = shown.map(({ pattern }) => pattern);
    const definitions = [...(details.definitions ?? []), ...shown.flatMap((part) => part.definitions)];
    const captures = parts.flatMap(({ type }, index) =>
      type ? { type, pattern: patternOf(patterns.with(index, `@(${patterns[index]})`)) } : [],
    );
    const { scope, early, sites } = this.place;
    const site = { operands: [], ...details, pattern: patternOf(patterns), definitions, captures, scope, early };
    sites.push(site);
    return { code: write(parts.map(({ code }) => code)), pattern: site.pattern, definitions };
  }

  /** The same for an expression that needs brackets inside another. */
  bracketed(details, parts, write, writePattern) {
    const made = this.site(details, parts, write, writePattern);
    return { ...made, code: ['(', made.code, ')'], pattern: `(${made.pattern})` };
  }

  variable(type) {
    const variable = this.dice.pick(this.place.scope.filter((each) => each.type === type));
    if (!variable) return undefined;
    const { name } = variable;
    const definitions = [`@Definition(id = "${name}", local = @Local(type = ${type}.class, name = "${name}"))`];
    return this.site({ kind: 'variable', result: type, definitions }, [], () => [name]);
  }

  constant(type) {
    const literal = literalOf(this.dice, type);
    if (!NUMBERS.includes(type) && type !== 'String') return { code: literal };
    const pattern = literal.replaceAll('"', "'").replace(/[LF]$/, '');
    return this.site(
      { kind: 'constant', result: type, literal },
      [],
      ...[literal, pattern].map((text) => () => [text]),
    );
  }

  operation(operation, depth) {
    if (!operation) return undefined;
    const { kind, via, name, target, operands } = operation;
    const parts = operands.map((type, index) => {
      if (index === 0 && needsThis(operation)) return { code: '' };
      if (name === 'charAt' && index === 1) return { code: '1' };
      const part = this.of(type === 'Sized' ? 'Part' : type, depth - 1);
      return type === 'Sized' ? { ...part, code: java`((Sized) ${part.code})` } : part;
    });
    const definition =
      kind === 'new'
        ? TYPE_DEFINITION('Part', 'Part')
        : `@Definition(id = "${name}", ${kind === 'call' ? 'method' : 'field'} = "${target}")`;
    return this.site(
      { ...operation, operation, definitions: [definition] },
      parts,
      (codes) => spell(operation, codes),
      (patterns) => spell(operation, patterns, needsThis(operation) ? `${via}.` : ''),
    );
  }

  arithmetic(type, depth) {
    const operator = this.dice.pick(['+', '+', '-', '*', ...(type === 'int' || type === 'long' ? ['^', '&'] : ['/'])]);
    const parts = [this.varying(type, depth), this.of(type, depth - 1)];
    return this.bracketed({ kind: 'arithmetic', result: type }, parts, ([a, b]) => [a, ` ${operator} `, b]);
  }

  conversion(type, depth) {
    return { code: java`((${type}) ${this.varying(this.dice.pick(NUMBERS), depth).code})` };
  }

  choice(type, depth) {
    const [condition, yes, no] = [this.condition(depth), this.of(type, depth - 1), this.of(type, depth - 1)];
    return { code: feature('code: branch on a non-empty stack', java`(${condition.code} ? ${yes.code} : ${no.code})`) };
  }

  condition(depth) {
    const both = (operator) => java`(${this.condition(0).code} ${operator} ${this.condition(depth - 1).code})`;
    return this.dice.oneOf([
      [6, () => this.comparison(this.dice.pick(NUMBERS), ['<', '>', '<=', '>=', '==', '!='], depth)],
      [2, () => this.varying('boolean', depth)],
      [1, () => this.nullTest(depth)],
      [1, () => this.instanceTest(depth)],
      [depth > 0, () => ({ code: both(this.dice.pick(['&&', '||'])) })],
    ]);
  }

  comparison(type, operators, depth) {
    const operator = this.dice.pick(operators);
    const right = this.dice.chance(0.4) ? { ...this.constant(type), type } : this.of(type, depth - 1);
    const parts = [this.varying(type, depth), right];
    return this.test({ kind: 'comparison', operands: [type, type] }, parts, ([a, b]) => [a, ` ${operator} `, b]);
  }

  nullTest(depth) {
    const operator = this.dice.pick(['==', '!=']);
    const details = { kind: 'comparison', operands: ['Object', 'Object'] };
    return this.test(details, [this.varying('Object', depth)], ([value]) => [value, ` ${operator} null`]);
  }

  instanceTest(depth) {
    const details = { kind: 'instanceof', operands: ['Object'], definitions: [TYPE_DEFINITION('Part', 'Part')] };
    return this.test(details, [this.of('Object', depth - 1)], ([value]) => [value, ' instanceof Part']);
  }

  test(details, parts, write) {
    return this.bracketed({ ...details, result: 'boolean' }, parts, write);
  }

  element(depth) {
    const index = this.dice.pick(['0', '1']);
    const details = { kind: 'element', operands: ['int[]', 'int'], result: 'int' };
    return this.site(details, [this.of('int[]', depth - 1)], ([array]) => [array, `[${index}]`]);
  }

  array(depth) {
    const details = { kind: 'array', result: 'int[]', definitions: [TYPE_DEFINITION('int', 'int')] };
    const parts = [this.of('int', depth - 1), this.of('int', 0)];
    return this.bracketed(details, parts, ([a, b]) => ['new int[]{', a, ', ', b, '}']);
  }

  concatenation(depth) {
    const type = this.dice.pick(['int', 'long', 'Part']);
    const parts = [this.of('String', depth - 1), isPrimitive(type) ? this.varying(type, 1) : this.of(type, 0)];
    const write = (quote) => (both) => [both[0], ` + ${quote}-${quote} + `, both[1]];
    const made = this.bracketed({ kind: 'concatenation', result: 'String' }, parts, write('"'), write("'"));
    return { ...made, code: feature('code: string concatenation', made.code) };
  }

  cast(depth) {
    const details = {
      kind: 'cast',
      operands: ['Object'],
      result: 'Part',
      definitions: [TYPE_DEFINITION('Part', 'Part')],
    };
    return this.bracketed(
      details,
      [{ code: this.of('Part', depth - 1).code }],
      ([value]) => java`(Part) Objects.<Object>requireNonNull(${value})`,
      () => ['(Part) ?'],
    );
  }

  widened(depth) {
    if (this.dice.chance(0.2)) return { code: '((Object) null)' };
    const made = this.of(this.dice.pick(['String', 'Part']), depth - 1);
    return { ...made, code: java`((Object) ${made.code})` };
  }
}
