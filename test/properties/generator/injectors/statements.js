// The body of a target method.
import { feature, java, optional, reducible } from '../text.js';
import { Expressions } from './expressions.js';
import { needsThis, OPERATIONS } from './library.js';
import { isWide, VALUES } from './types.js';

const names = (variables) => variables.map(({ name }) => name).join(', ');

/** Fills `method.sites` and `method.variables` as it writes. A lambda joins `game.methods`. */
export class Statements {
  constructor(dice, game, method) {
    this.dice = dice;
    this.game = game;
    this.method = method;
    this.place = { scope: method.params, hasThis: !method.isStatic, early: false, sites: method.sites };
    this.expressions = new Expressions(dice, this.place);
    this.loops = 0;
  }

  body(depth) {
    const statements = this.dice.times(2, 5, () => optional(this.statement(depth)));
    const inScope = optional(`Main.effect("end"${this.place.scope.map(({ name }) => `, ${name}`).join('')});\n`);
    return [statements, this.dice.chance(0.6) ? inScope : '', this.method.result === 'void' ? '' : this.exit()];
  }

  superCall() {
    Object.assign(this.place, { hasThis: false, early: true });
    const seed = this.code('int');
    Object.assign(this.place, { hasThis: true, early: false });
    return optional(java`super(${seed});\n`);
  }

  code(type, depth) {
    return this.expressions.of(type, depth).code;
  }

  /** `variables` are in scope inside the block alone. */
  block(depth, variables = []) {
    const outer = this.place.scope;
    this.place.scope = [...outer, ...variables];
    const statements = this.dice.times(1, 2, () => optional(this.statement(depth - 1)));
    this.place.scope = outer;
    return statements;
  }

  statement(depth) {
    const nests = Number(depth > 0);
    return this.dice.oneOf([
      [9, () => this.declaration()],
      [3, () => this.assignment()],
      [7, () => this.effect()],
      [2, () => this.jump()],
      [3 * nests, () => this.branch(depth)],
      [3 * nests, () => this.loop(depth)],
      [nests, () => this.select(depth)],
      [3 * nests, () => this.attempt(depth)],
      [nests, () => this.enclosed(depth)],
      [nests, () => this.lambda()],
    ]);
  }

  fresh(type, isFixed = this.dice.chance(0.4)) {
    const variable = { name: `v${this.game.variables++}`, type, isFixed };
    this.method.variables.push(variable);
    return variable;
  }

  declaration() {
    const variable = this.fresh(this.dice.pick(VALUES));
    const { type, name } = variable;
    const code = this.dice.chance(0.15)
      ? feature(
          'code: variable assigned in branches',
          java`${type} ${name};\nif (${this.test()}) ${name} = ${this.code(type, 1)};\nelse ${name} = ${this.code(type, 0)};\n`,
        )
      : java`${type} ${name} = ${this.code(type)};\n`;
    this.place.scope = [...this.place.scope, variable];
    return isWide(type) ? feature('code: wide variable', code) : code;
  }

  assignment() {
    const variable = this.dice.pick(this.place.scope.filter(({ isFixed }) => !isFixed));
    if (!variable) return undefined;
    const { type, name } = variable;
    if (type === 'int' && this.dice.chance(0.4)) return feature('code: increment', `${name} += 2;\n`);
    if (type !== 'int[]') return java`${name} = ${this.code(type)};\n`;
    const details = { kind: 'element store', operands: ['int[]', 'int', 'int'], result: 'void' };
    const parts = [{ code: name }, this.expressions.of('int')];
    return [this.expressions.site(details, parts, ([array, value]) => [array, '[1] = ', value]).code, ';\n'];
  }

  effect() {
    const usable = OPERATIONS.filter((each) => each.kind !== 'get' && (this.place.hasThis || !needsThis(each)));
    const operation = this.dice.pick(usable.filter(({ result }) => result === 'void' || this.dice.chance(0.3)));
    const { code } = this.expressions.operation(operation, 2);
    this.place.sites.at(-1).isStatement = true;
    return [code, ';\n'];
  }

  test() {
    return this.expressions.condition(1).code;
  }

  exit() {
    if (this.method.result === 'void') return 'return;\n';
    const value = this.expressions.of(this.method.result);
    const details = { kind: 'return', result: 'void' };
    return [this.expressions.site(details, [value], ([code]) => ['return ', code]).code, ';\n'];
  }

  jump() {
    if (this.method.name === '<clinit>' && this.loops === 0) return undefined;
    const test = this.test();
    const way = this.dice.oneOf([
      [2 * (this.method.name !== '<clinit>'), () => feature('code: early return', this.exit())],
      [!this.method.name.startsWith('<'), () => feature('code: throw', 'throw new IllegalStateException();\n')],
      [4 * (this.loops > 0), () => feature('code: break or continue', this.dice.pick(['break;\n', 'continue;\n']))],
    ]);
    return java`if (${test}) ${way}`;
  }

  branch(depth) {
    const [test, then] = [this.test(), this.block(depth)];
    const otherwise = this.dice.chance(0.4) ? optional(java`} else {\n${this.block(depth)}`) : '';
    return reducible(feature('code: if', java`if (${test}) {\n${then}${otherwise}}\n`), then);
  }

  /** A handler may make a loop endless, which `Main.tick` ends. */
  loop(depth) {
    const counter = this.fresh('int', true);
    const { name } = counter;
    const [kind, open, close] = this.dice.pick([
      ['for', `for (int ${name} = 0; ${name} < 2; ${name}++) {`, '}'],
      ['for-each', `for (int ${name} : Part.GRID) {`, '}'],
      ['for-each', `for (int ${name} : Arrays.asList(8, 9)) {`, '}'],
      ['do-while', `int ${name} = 2;\ndo {`, `} while (--${name} > 0);`],
    ]);
    counter.changes = true;
    this.loops++;
    const body = this.block(depth, [counter]);
    this.loops--;
    if (kind === 'do-while') this.place.scope = [...this.place.scope, counter];
    return reducible(
      feature(`code: ${kind} loop`, java`${open}\n${optional('Main.tick();\n')}${body}${close}\n`),
      body,
    );
  }

  select(depth) {
    const [kind, subject, labels] = this.dice.pick([
      ['table', 'int', ['0', '1', '2']],
      ['lookup', 'int', ['1', '100']],
      ['string', 'String', ['"iron"', '"gold"']],
    ]);
    const value = this.code(subject, 1);
    const cases = [...labels.map((label) => `case ${label}`), 'default'].map((label) =>
      optional(java`${label}: {\n${this.block(Math.min(depth, 1))}${this.dice.chance(0.7) ? 'break;\n' : ''}}\n`),
    );
    return feature(`code: ${kind} switch`, java`switch (${value}) {\n${cases}}\n`);
  }

  attempt(depth) {
    const body = this.block(depth);
    const shape = this.dice.pick([['catch'], ['finally'], ['catch', 'finally']]);
    const clauses = shape.map((clause) => {
      const head = clause === 'catch' ? `catch (IllegalStateException e${this.game.variables++})` : clause;
      return feature(`code: ${clause}`, java`} ${head} {\n${this.block(Math.min(depth, 1))}`);
    });
    return reducible(java`try {\n${body}${clauses}}\n`, body);
  }

  enclosed(depth) {
    const [kind, open] = this.dice.pick([
      ['plain block', '{'],
      ['synchronized', 'synchronized (Part.SPARE) {'],
    ]);
    const body = this.block(depth);
    return reducible(feature(`code: ${kind}`, java`${open}\n${body}}\n`), body);
  }

  /** One a class, so that its name is known. Its first statement fixes what it captures, and in which order. */
  lambda() {
    if (this.game.hasLambda || this.method.name.startsWith('<')) return undefined;
    this.game.hasLambda = true;
    const captured = this.place.scope.filter(({ isFixed, changes }) => isFixed && !changes).slice(0, 2);
    const argument = { name: `v${this.game.variables++}`, type: 'int' };
    const params = [...captured, argument];
    const isStatic = !this.place.hasThis || this.dice.chance(0.4);
    const name = `lambda$${this.method.name}$0`;
    const lambda = { name, params, result: 'int', isStatic, sites: [], variables: [...params] };
    const body = new Statements(this.dice, this.game, lambda).body(1);
    this.game.methods.push(lambda);
    const first = `Main.effect("lambda", ${names(params)}${isStatic ? '' : ', this'});\n`;
    return feature(
      'code: lambda',
      java`Main.effect(((IntUnaryOperator) ${argument.name} -> {\n${first}${body}}).applyAsInt(6));\n`,
    );
  }
}
