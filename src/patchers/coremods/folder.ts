import type * as Js from 'acorn';
import { binary, Closure, isPlain, itemsOf, joined, keysOf, memberOf, Scope, Table, type Value } from './values.js';

const MOST_STEPS = 200_000;
const DEEPEST_CALL = 16;

/** Parses a file of the script's jar. Undefined where there is none. */
export interface Files {
  script(path: string): Js.Program | undefined;
  data(path: string): Js.Expression | undefined;
}

/** Folds the constants of a script. Whatever needs more than that is unknown. */
export class ConstantFolder {
  /** Set once code was passed over that could have added to an object or a list. */
  hasGaps = false;
  private readonly globals = new Scope();
  private steps = 0;
  private depth = 0;
  private readonly loaded = new Set<string>();

  constructor(
    program: Js.Program,
    private readonly files: Files,
  ) {
    this.block(program.body, this.globals, []);
  }

  global(name: string): Value {
    return this.globals.values.get(name);
  }

  /** What a function may return. Both branches of every test are taken. */
  results(callee: Value, args: Value[] = []): Value[] {
    if (!(callee instanceof Closure) || this.depth >= DEEPEST_CALL) return [undefined];
    const { params, body } = callee.node;
    const scope = new Scope(callee.scope);
    params.forEach((param, at) => param.type === 'Identifier' && scope.values.set(param.name, args[at]));
    const results: Value[] = [];
    this.depth++;
    if (body.type === 'BlockStatement') this.block(body.body, scope, results);
    else results.push(this.value(body, scope));
    this.depth--;
    return results;
  }

  private block(statements: readonly Js.AnyNode[], scope: Scope, results: Value[]): void {
    for (const node of statements) {
      if (node.type === 'FunctionDeclaration' && node.id) scope.values.set(node.id.name, new Closure(node, scope));
    }
    for (const node of statements) this.statement(node, scope, results);
  }

  private statement(node: Js.AnyNode, scope: Scope, results: Value[]): void {
    switch (node.type) {
      case 'VariableDeclaration':
        for (const { id, init } of node.declarations) {
          if (id.type === 'Identifier') scope.values.set(id.name, this.value(init, scope));
        }
        break;
      case 'ExpressionStatement':
        this.value(node.expression, scope);
        break;
      case 'ReturnStatement':
        results.push(this.value(node.argument, scope));
        break;
      case 'BlockStatement':
        return this.block(node.body, scope, results);
      case 'IfStatement':
        return this.branches([node.consequent, node.alternate], scope, results);
      case 'TryStatement':
        return this.statement(node.block, scope, results);
      case 'ForStatement':
        return this.count(node, scope, results);
      case 'ForInStatement':
      case 'ForOfStatement':
        return this.iterate(node, scope, results);
      case 'FunctionDeclaration':
      case 'EmptyStatement':
      case 'ThrowStatement':
        break;
      default:
        this.hasGaps = true;
    }
  }

  private count({ init, test, update, body }: Js.ForStatement, scope: Scope, results: Value[]): void {
    if (init?.type === 'VariableDeclaration') this.statement(init, scope, results);
    else this.value(init, scope);
    let goesOn: Value;
    for (; (goesOn = this.value(test, scope)) === true; this.value(update, scope)) this.statement(body, scope, results);
    if (goesOn !== false) this.hasGaps = true;
  }

  private iterate(
    { type, left, right, body }: Js.ForInStatement | Js.ForOfStatement,
    scope: Scope,
    results: Value[],
  ): void {
    const variable = left.type === 'VariableDeclaration' ? left.declarations[0]!.id : left;
    const rounds = (type === 'ForInStatement' ? keysOf : itemsOf)(this.value(right, scope));
    if (!rounds || variable.type !== 'Identifier') {
      this.hasGaps = true;
      return;
    }
    for (const item of rounds) {
      if (this.isSpent()) return;
      scope.values.set(variable.name, item);
      this.statement(body, scope, results);
    }
  }

  private isSpent(): boolean {
    if (++this.steps > MOST_STEPS) this.hasGaps = true;
    return this.steps > MOST_STEPS;
  }

  /** A text that a branch changes is unknown afterwards. */
  private branches(branches: (Js.Statement | null | undefined)[], scope: Scope, results: Value[]): void {
    const texts = [scope, this.globals].flatMap(({ values }) =>
      [...values].filter(([, value]) => isPlain(value)).map(([name, value]) => ({ values, name, value })),
    );
    for (const branch of branches) if (branch) this.statement(branch, scope, results);
    for (const { values, name, value } of texts) if (values.get(name) !== value) values.set(name, undefined);
  }

  private value(node: Js.AnyNode | null | undefined, scope: Scope): Value {
    if (this.isSpent()) return undefined;
    switch (node?.type) {
      case 'Literal':
        return typeof node.value === 'string' || typeof node.value === 'number' ? node.value : undefined;
      case 'Identifier':
        return scope.home(node.name).values.get(node.name);
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        return new Closure(node, scope);
      case 'ArrayExpression':
        return node.elements.map((element) => this.value(element, scope));
      case 'ObjectExpression':
        return this.table(node, scope);
      case 'TemplateLiteral':
        return node.expressions.reduce<Value>(
          (text, part, at) => joined(joined(text, this.value(part, scope)), node.quasis[at + 1]!.value.raw),
          node.quasis[0]!.value.raw,
        );
      case 'BinaryExpression':
        return binary(node.operator, this.value(node.left, scope), this.value(node.right, scope));
      case 'MemberExpression':
        return memberOf(this.value(node.object, scope), this.key(node.property, node.computed, scope) ?? '');
      case 'UpdateExpression': {
        const old = this.value(node.argument, scope);
        const changed = this.store(node.argument, binary('-', old, node.operator === '++' ? -1 : 1), scope);
        return node.prefix ? changed : old;
      }
      case 'AssignmentExpression':
        return this.assign(node, scope);
      case 'CallExpression':
        return this.call(node, scope);
      default:
        return undefined;
    }
  }

  private key(node: Js.AnyNode, computed: boolean, scope: Scope): string | undefined {
    const key = !computed && node.type === 'Identifier' ? node.name : this.value(node, scope);
    return isPlain(key) ? String(key) : undefined;
  }

  private table({ properties }: Js.ObjectExpression, scope: Scope): Table {
    const table = new Table();
    for (const property of properties) {
      if (property.type !== 'Property') continue;
      this.put(table, this.key(property.key, property.computed, scope), this.value(property.value, scope));
    }
    return table;
  }

  private put(object: Value, key: string | undefined, value: Value): void {
    if (object instanceof Table) object.set(key ?? String(object.size), value);
  }

  private assign({ left, operator, right }: Js.AssignmentExpression, scope: Scope): Value {
    const given = this.value(right, scope);
    const value = operator === '=' ? given : binary(operator.slice(0, -1), this.value(left, scope), given);
    return this.store(left, value, scope);
  }

  private store(place: Js.AnyNode, value: Value, scope: Scope): Value {
    if (place.type === 'Identifier') scope.home(place.name).values.set(place.name, value);
    else if (place.type === 'MemberExpression') {
      this.put(this.value(place.object, scope), this.key(place.property, place.computed, scope), value);
    }
    return value;
  }

  private call({ callee, arguments: given }: Js.CallExpression, scope: Scope): Value {
    const args = given.map((argument) => this.value(argument, scope));
    if (callee.type !== 'MemberExpression') return this.callFunction(this.value(callee, scope), args);
    const [object, name = ''] = [this.value(callee.object, scope), this.key(callee.property, callee.computed, scope)];
    if (Array.isArray(object)) return this.callOnList(object, name, args);
    if (typeof object === 'string' && name === 'replace') return replaced(object, given[0], args);
    return object === undefined ? this.callLibrary(name, args) : this.callFunction(memberOf(object, name), args);
  }

  private callFunction(callee: Value, args: Value[]): Value {
    if (!(callee instanceof Closure) && args.some((argument) => typeof argument === 'object')) this.hasGaps = true;
    const results = this.results(callee, args);
    return results.length === 1 ? results[0] : undefined;
  }

  private callOnList(list: Value[], name: string, args: Value[]): Value {
    switch (name) {
      case 'push':
        return list.push(...args);
      case 'forEach':
      case 'map':
        return [...list].map((item, at) => (this.isSpent() ? undefined : this.callFunction(args[0], [item, at])));
      case 'join':
        return list.reduce<Value>((text, item, at) => joined(joined(text, at > 0 ? (args[0] ?? ',') : ''), item), '');
      default:
        return this.callFunction(undefined, args);
    }
  }

  /** The methods of Forge's `ASMAPI` and of `Object`, by their names alone. */
  private callLibrary(name: string, args: Value[]): Value {
    const [first, second] = args;
    switch (name) {
      // These turn a numbered name into the run-time one, which in a released game is the same.
      case 'mapMethod':
      case 'mapField':
        return first;
      case 'loadFile':
        return this.loadFile(first);
      case 'loadData':
        return typeof first === 'string' ? this.value(this.files.data(first), this.globals) : undefined;
      case 'keys':
        return keysOf(first);
      // TypeScript's compiler starts each script by marking its exports in this way.
      case 'defineProperty':
        return second === '__esModule' ? first : this.callFunction(undefined, args);
      default:
        return this.callFunction(undefined, args);
    }
  }

  private loadFile(path: Value): undefined {
    if (typeof path !== 'string' || this.loaded.has(path)) return;
    this.loaded.add(path);
    this.block(this.files.script(path)?.body ?? [], this.globals, []);
  }
}

/** Scripts turn dots into slashes and back. No other pattern is run, as it could take any time. */
function replaced(text: string, pattern: Js.AnyNode | undefined, [, by]: Value[]): Value {
  const regex = pattern?.type === 'Literal' ? pattern.regex : undefined;
  const separator = regex?.flags === 'g' && /^\\([./])$/.exec(regex.pattern)?.[1];
  return separator && (by === '.' || by === '/') ? text.replaceAll(separator, by) : undefined;
}
