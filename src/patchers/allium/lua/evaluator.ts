import type * as Lua from 'luaparse';
import { binary, unary } from './operators.js';
import { Closure, Computed, isTrue, Table, Unknown, valueAt, type Place, type Scope, type Value } from './values.js';

const MOST_STEPS = 200_000;
const DEEPEST_CALL = 50;

/** How a block ends early: with the values of a `return`, or with a `break`. */
export type Exit = Value[] | 'break' | undefined;

export const placeOf = (node: Lua.Node, { file }: Scope): Place => `${file}:${node.loc?.start.line}`;

/** The parser is set to give each byte of a string as one character. */
const decoded = (bytes: string) => Buffer.from(bytes, 'latin1').toString();

/** Follows expressions as far as constants go. Nothing outside the script's own values is touched. */
export abstract class Evaluator {
  readonly globals = new Table();
  /** The test on which the code at hand depends, if its outcome is unknown. */
  protected branch: Place | undefined;
  /** The place at which the function at hand may have been left already. */
  protected left: Place | undefined;
  private steps = 0;
  private depth = 0;

  /** Set while it is not known whether the code at hand runs. */
  get doubt(): Place | undefined {
    return this.branch ?? this.left;
  }

  protected abstract block(statements: readonly Lua.Statement[], scope: Scope): Exit;

  /** Runs a file's or a function's statements, and gives what they return. */
  body(statements: readonly Lua.Statement[], scope: Scope, place: Place): Value[] {
    if (++this.depth > DEEPEST_CALL) throw new Computed(place);
    const before = this.left;
    const exit = this.block(statements, scope);
    const results = Array.isArray(exit) ? exit : [];
    const left = this.left;
    this.left = before;
    this.depth--;
    return left === before ? results : [this.lose(results, left!)];
  }

  call(callee: Value, args: Value[], place: Place): Value[] {
    if (typeof callee === 'function') return callee(args, place);
    if (!(callee instanceof Closure)) return [this.lose(args, place)];
    const scope = callee.scope.inner();
    const { identifier, parameters, body } = callee.node;
    const names = parameters.flatMap((parameter) => (parameter.type === 'Identifier' ? parameter.name : []));
    if (identifier?.type === 'MemberExpression' && identifier.indexer === ':') names.unshift('self');
    // An unknown argument at the end may stand for several.
    scope.varargs =
      args.at(-1) instanceof Unknown ? args.slice(Math.min(names.length, args.length - 1)) : args.slice(names.length);
    this.bind(names, args, scope);
    return this.body(body, scope, place);
  }

  /** Hands values to code that is not followed, which may change the tables and call the functions among them. */
  lose(values: readonly Value[], place: Place): Unknown {
    const unknown = new Unknown(place);
    for (const value of values) {
      if (value instanceof Table && !value.lost) {
        value.lost = unknown;
        value.onLost?.(place);
        this.lose([...value.entries.values()], place);
      } else if (value instanceof Closure && !value.isLost) {
        value.isLost = true;
        this.perhaps(place, () => {
          this.lose(this.call(value, [unknown], place), place);
        });
      } else if (typeof value === 'function') {
        this.perhaps(place, () => {
          value([unknown], place);
        });
      }
    }
    return unknown;
  }

  /** Follows code that may or may not run. */
  protected perhaps(place: Place, run: () => Exit | void): void {
    const before = this.branch;
    this.branch ??= place;
    const exit = run();
    this.branch = before;
    if (exit !== undefined) this.left ??= place;
    if (Array.isArray(exit)) this.lose(exit, place);
  }

  protected bind(names: readonly string[], values: readonly Value[], scope: Scope): void {
    names.forEach((name, at) => scope.values.set(name, valueAt(values, at)));
  }

  protected step(node: Lua.Node, scope: Scope): void {
    if (++this.steps > MOST_STEPS) throw new Computed(placeOf(node, scope));
  }

  store(table: Value, key: Value, value: Value, place: Place): void {
    if (!(table instanceof Table) || table.lost || key instanceof Unknown) this.lose([table, value], place);
    else table.entries.set(key, this.doubt ? this.lose([table.get(key), value], this.doubt) : value);
  }

  /** Only the last of a list of expressions may give several values. */
  protected values(nodes: readonly Lua.Expression[], scope: Scope): Value[] {
    return nodes.flatMap((node, at) => (at === nodes.length - 1 ? this.all(node, scope) : [this.value(node, scope)]));
  }

  protected all(node: Lua.Expression, scope: Scope): Value[] {
    this.step(node, scope);
    if (node.type === 'CallExpression') return this.invoke(node, node.arguments, scope);
    if (node.type === 'TableCallExpression') return this.invoke(node, [node.arguments], scope);
    if (node.type === 'StringCallExpression') return this.invoke(node, [node.argument], scope);
    if (node.type === 'VarargLiteral') return scope.rest ?? [new Unknown(placeOf(node, scope))];
    return [this.value(node, scope)];
  }

  protected value(node: Lua.Expression, scope: Scope): Value {
    this.step(node, scope);
    const place = placeOf(node, scope);
    switch (node.type) {
      case 'StringLiteral':
        return decoded(node.value);
      case 'NumericLiteral':
      case 'BooleanLiteral':
      case 'NilLiteral':
        return node.value;
      case 'Identifier': {
        const home = scope.home(node.name);
        return home ? home.values.get(node.name)! : this.global(node.name, place);
      }
      case 'FunctionDeclaration':
        return new Closure(node, scope);
      case 'TableConstructorExpression':
        return this.table(node, scope);
      case 'MemberExpression':
        return this.index(this.value(node.base, scope), node.identifier.name, place);
      case 'IndexExpression':
        return this.index(this.value(node.base, scope), this.value(node.index, scope), place);
      case 'UnaryExpression':
        return unary(node.operator, this.value(node.argument, scope), place);
      case 'BinaryExpression':
        return binary(node.operator, this.value(node.left, scope), this.value(node.right, scope), place);
      case 'LogicalExpression':
        return this.logical(node, scope);
      default:
        return this.all(node, scope)[0] ?? null;
    }
  }

  /** Allium and the standard library define far more than is modelled, so a global that was never set is unknown. */
  private global(name: string, place: Place): Value {
    return this.globals.entries.has(name) ? this.globals.get(name) : new Unknown(place);
  }

  private index(table: Value, key: Value, place: Place): Value {
    if (table === this.globals && typeof key === 'string') return this.global(key, place);
    return table instanceof Table && !(key instanceof Unknown) ? table.get(key) : this.lose([table], place);
  }

  private logical(node: Lua.LogicalExpression, scope: Scope): Value {
    const left = this.value(node.left, scope);
    if (!(left instanceof Unknown)) {
      return isTrue(left) === (node.operator === 'or') ? left : this.value(node.right, scope);
    }
    this.perhaps(left.place, () => {
      this.lose([this.value(node.right, scope)], left.place);
    });
    return new Unknown(left.place);
  }

  private table({ fields }: Lua.TableConstructorExpression, scope: Scope): Table {
    const table = new Table();
    let position = 0;
    for (const field of fields) {
      if (field.type === 'TableValue') {
        const values = field === fields.at(-1) ? this.all(field.value, scope) : [this.value(field.value, scope)];
        for (const value of values) table.entries.set(++position, value);
      } else {
        const key = field.type === 'TableKeyString' ? field.key.name : this.value(field.key, scope);
        table.entries.set(key, this.value(field.value, scope));
      }
    }
    const computed = [...table.entries.keys()].find((key) => key instanceof Unknown);
    if (computed) this.lose([table], computed.place);
    return table;
  }

  private invoke({ base }: { base: Lua.Expression }, args: Lua.Expression[], scope: Scope): Value[] {
    if (base.type !== 'MemberExpression' || base.indexer !== ':') {
      return this.call(this.value(base, scope), this.values(args, scope), placeOf(base, scope));
    }
    const self = this.value(base.base, scope);
    const place = placeOf(base.identifier, scope);
    const methods = typeof self === 'string' ? this.globals.get('string') : self;
    return this.call(this.index(methods, base.identifier.name, place), [self, ...this.values(args, scope)], place);
  }
}
