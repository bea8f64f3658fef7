import type * as Js from 'acorn';

// Folds the constants of a script. Whatever needs more than that is `undefined`, which stands for unknown.

export type Value = string | number | Value[] | Table | Closure | undefined;

export class Table extends Map<string, Value> {}

export class Closure {
  constructor(
    readonly node: Js.Function,
    readonly scope: Scope,
  ) {}
}

class Scope {
  readonly values = new Map<string, Value>();

  constructor(private readonly outer?: Scope) {}

  /** The scope that declares the name, or else the global one. */
  home(name: string): Scope {
    return this.values.has(name) || !this.outer ? this : this.outer.home(name);
  }
}

const MOST_STEPS = 200_000;
const DEEPEST_CALL = 16;
const LONGEST_TEXT = 4096;
/** These turn a numbered name into the run-time one, which in a released game is the same. */
const MAPPERS = ['mapMethod', 'mapField'];

const isPlain = (value: Value): value is string | number => typeof value === 'string' || typeof value === 'number';

export class ConstantFolder {
  /** Set once code was passed over that could have added to an object or a list. */
  hasGaps = false;
  private readonly globals = new Scope();
  private steps = 0;
  private depth = 0;

  constructor(program: Js.Program) {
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
      case 'FunctionDeclaration':
      case 'EmptyStatement':
      case 'ThrowStatement':
        break;
      default:
        this.hasGaps = true;
    }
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
    if (++this.steps > MOST_STEPS) return undefined;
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
      case 'BinaryExpression':
        return node.operator === '+' ? joined(this.value(node.left, scope), this.value(node.right, scope)) : undefined;
      case 'MemberExpression': {
        const [object, key = ''] = [this.value(node.object, scope), this.key(node.property, node.computed, scope)];
        return object instanceof Table ? object.get(key) : Array.isArray(object) ? object[Number(key)] : undefined;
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
    const value = operator === '=' ? given : operator === '+=' ? joined(this.value(left, scope), given) : undefined;
    if (left.type === 'Identifier') scope.home(left.name).values.set(left.name, value);
    else if (left.type === 'MemberExpression') {
      this.put(this.value(left.object, scope), this.key(left.property, left.computed, scope), value);
    }
    return value;
  }

  private call({ callee, arguments: given }: Js.CallExpression, scope: Scope): Value {
    const args = given.map((argument) => this.value(argument, scope));
    if (callee.type === 'MemberExpression') {
      const [object, name = ''] = [this.value(callee.object, scope), this.key(callee.property, callee.computed, scope)];
      if (MAPPERS.includes(name)) return args[0];
      if (Array.isArray(object) && name === 'push') return object.push(...args);
      if (Array.isArray(object) && name === 'forEach') {
        for (const item of [...object]) if (++this.steps < MOST_STEPS) this.results(args[0], [item]);
        return undefined;
      }
    }
    const called = this.value(callee, scope);
    if (!(called instanceof Closure) && args.some((argument) => typeof argument === 'object')) this.hasGaps = true;
    const results = this.results(called, args);
    return results.length === 1 ? results[0] : undefined;
  }
}

function joined(left: Value, right: Value): Value {
  if (!isPlain(left) || !isPlain(right)) return undefined;
  if (typeof left === 'number' && typeof right === 'number') return left + right;
  const text = `${left}${right}`;
  return text.length > LONGEST_TEXT ? undefined : text;
}
