import { type Place, Table, Unknown, type Value } from './values.js';

const LONGEST_TEXT = 4096;

const ON_NUMBERS: Record<string, (a: number, b: number) => Value> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** Fractions are left out, as Lua writes them in its own way. */
export const isText = (value: Value): boolean => typeof value === 'string' || Number.isSafeInteger(value);

export function binary(operator: string, left: Value, right: Value, place: Place): Value {
  if (left instanceof Unknown) return new Unknown(left.place);
  if (right instanceof Unknown) return new Unknown(right.place);
  if (operator === '==' || operator === '~=') return (left === right) === (operator === '==');
  if (operator === '..' && isText(left) && isText(right)) {
    const text = `${left}${right}`;
    if (text.length <= LONGEST_TEXT) return text;
  }
  const result =
    typeof left === 'number' && typeof right === 'number' ? ON_NUMBERS[operator]?.(left, right) : undefined;
  return result ?? new Unknown(place);
}

export function unary(operator: string, value: Value, place: Place): Value {
  if (value instanceof Unknown) return new Unknown(value.place);
  if (operator === 'not') return value === null || value === false;
  if (operator === '-' && typeof value === 'number') return -value;
  if (operator === '#' && value instanceof Table) return value.lost ?? value.list().length;
  return new Unknown(place);
}
