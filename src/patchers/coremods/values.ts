import type * as Js from 'acorn';

/** `undefined` stands for unknown. */
export type Value = string | number | boolean | Value[] | Table | Closure | undefined;

export class Table extends Map<string, Value> {}

export class Closure {
  constructor(
    readonly node: Js.Function,
    readonly scope: Scope,
  ) {}
}

export class Scope {
  readonly values = new Map<string, Value>();

  constructor(private readonly outer?: Scope) {}

  /** The scope that declares the name, or else the global one. */
  home(name: string): Scope {
    return this.values.has(name) || !this.outer ? this : this.outer.home(name);
  }
}

const LONGEST_TEXT = 4096;

export const isPlain = (value: Value): value is string | number =>
  typeof value === 'string' || typeof value === 'number';

export function joined(left: Value, right: Value): Value {
  if (!isPlain(left) || !isPlain(right)) return undefined;
  if (typeof left === 'number' && typeof right === 'number') return left + right;
  const text = `${left}${right}`;
  return text.length > LONGEST_TEXT ? undefined : text;
}

const ON_NUMBERS: Partial<Record<string, (a: number, b: number) => Value>> = {
  '-': (a, b) => a - b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

export function binary(operator: string, left: Value, right: Value): Value {
  if (operator === '+') return joined(left, right);
  return typeof left === 'number' && typeof right === 'number' ? ON_NUMBERS[operator]?.(left, right) : undefined;
}

export function memberOf(object: Value, key: string): Value {
  if (object instanceof Table) return object.get(key);
  if (!Array.isArray(object)) return undefined;
  return key === 'length' ? object.length : object[Number(key)];
}

export const keysOf = (object: Value): string[] | undefined =>
  object instanceof Table || Array.isArray(object) ? [...object.keys()].map(String) : undefined;

export const itemsOf = (object: Value): Value[] | undefined =>
  object instanceof Table || Array.isArray(object) ? [...object.values()] : undefined;
