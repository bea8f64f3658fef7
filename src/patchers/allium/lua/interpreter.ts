import type * as Lua from 'luaparse';
import { Evaluator, type Exit, placeOf } from './evaluator.js';
import { Closure, isTrue, Unknown, valueAt, type Scope, type Value } from './values.js';

/** Follows statements. Where a test's outcome is unknown, all branches are followed, in doubt. */
export class Interpreter extends Evaluator {
  protected block(statements: readonly Lua.Statement[], outer: Scope): Exit {
    let scope = outer;
    for (const node of statements) {
      // A function made earlier must not see a later local of the same name.
      if (node.type === 'LocalStatement' || (node.type === 'FunctionDeclaration' && node.isLocal)) {
        scope = scope.inner();
      }
      const exit = this.statement(node, scope);
      if (exit !== undefined) return exit;
    }
    return undefined;
  }

  private statement(node: Lua.Statement, scope: Scope): Exit {
    switch (node.type) {
      case 'ReturnStatement':
        return this.values(node.arguments, scope);
      case 'BreakStatement':
        return 'break';
      case 'DoStatement':
        return this.block(node.body, scope);
      case 'IfStatement':
        return this.choose(node.clauses, scope);
      case 'ForNumericStatement':
        return this.loop(node, [node.variable.name], this.counted(node, scope), scope);
      case 'ForGenericStatement':
        return this.loop(node, namesOf(node), this.iterated(node, scope), scope);
      case 'WhileStatement':
      case 'RepeatStatement':
        return this.loop(node, [], [[new Unknown(placeOf(node, scope))]], scope);
      default:
        this.perform(node, scope);
        return undefined;
    }
  }

  /** The statements after which the block goes on. */
  private perform(node: Lua.Statement, scope: Scope): void {
    if (node.type === 'LocalStatement') this.bind(namesOf(node), this.values(node.init, scope), scope);
    else if (node.type === 'CallStatement') this.all(node.expression, scope);
    else if (node.type === 'GotoStatement') this.left ??= placeOf(node, scope);
    else if (node.type === 'AssignmentStatement') {
      const values = this.values(node.init, scope);
      node.variables.forEach((each, at) => this.assign(each, valueAt(values, at), scope));
    } else if (node.type === 'FunctionDeclaration') {
      const closure = new Closure(node, scope);
      if (node.isLocal && node.identifier?.type === 'Identifier') scope.values.set(node.identifier.name, closure);
      else this.assign(node.identifier!, closure, scope);
    }
  }

  private assign(node: Lua.AssignmentStatement['variables'][number], value: Value, scope: Scope): void {
    const place = placeOf(node, scope);
    if (node.type !== 'Identifier') {
      const key = node.type === 'MemberExpression' ? node.identifier.name : this.value(node.index, scope);
      return this.store(this.value(node.base, scope), key, value, place);
    }
    const values = scope.home(node.name)?.values;
    if (!values) return this.store(this.globals, node.name, value, place);
    values.set(node.name, this.doubt ? this.lose([values.get(node.name)!, value], this.doubt) : value);
  }

  private choose(clauses: Lua.IfStatement['clauses'][number][], scope: Scope): Exit {
    for (const [at, clause] of clauses.entries()) {
      const test = clause.type === 'ElseClause' || this.value(clause.condition, scope);
      if (test instanceof Unknown) {
        const place = placeOf(clause, scope);
        this.perhaps(place, () => this.block(clause.body, scope));
        this.perhaps(place, () => this.choose(clauses.slice(at + 1), scope));
        break;
      }
      if (isTrue(test)) return this.block(clause.body, scope);
    }
    return undefined;
  }

  /** A round that starts with an unknown stands for any number of rounds. */
  private loop(
    node: Lua.Node & { body: Lua.Statement[] },
    names: string[],
    rounds: Iterable<Value[]>,
    scope: Scope,
  ): Exit {
    for (const values of rounds) {
      this.step(node, scope);
      const inner = scope.inner();
      this.bind(names, values, inner);
      if (values[0] instanceof Unknown) {
        this.perhaps(placeOf(node, scope), () => this.block(node.body, inner));
        break;
      }
      const exit = this.block(node.body, inner);
      if (exit !== undefined) return exit === 'break' ? undefined : exit;
    }
    return undefined;
  }

  private *counted(node: Lua.ForNumericStatement, scope: Scope): Iterable<Value[]> {
    const [first, last, by] = [node.start, node.end, node.step].map((each) => (each ? this.value(each, scope) : 1));
    if (typeof first !== 'number' || typeof last !== 'number' || typeof by !== 'number') {
      return yield [new Unknown(placeOf(node, scope))];
    }
    for (let count = first; by > 0 ? count <= last : count >= last; count += by) yield [count];
  }

  private *iterated(node: Lua.ForGenericStatement, scope: Scope): Iterable<Value[]> {
    const [next = null, state = null] = this.values(node.iterators, scope);
    const place = placeOf(node, scope);
    for (let values: Value[] = [null]; ; yield values) {
      values = this.call(next, [state, values[0]!], place);
      if ((values[0] ?? null) === null) return;
    }
  }
}

const namesOf = ({ variables }: { variables: Lua.Identifier[] }): string[] => variables.map(({ name }) => name);
