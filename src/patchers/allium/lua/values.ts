import type { FunctionDeclaration } from 'luaparse';

/** A file and a line: `allium/tweaks/mixin.lua:12`. */
export type Place = string;

/** `null` is nil. */
export type Value = null | boolean | number | string | Table | Closure | Native | Unknown;
export type Native = (args: Value[], place: Place) => Value[];

/** What only running the script would tell. */
export class Unknown {
  constructor(readonly place: Place) {}
}

/** What `require` gives for a name that is no module of the script. */
export class JavaClass extends Unknown {
  constructor(
    place: Place,
    readonly name: string,
  ) {
    super(place);
  }
}

export class Table {
  readonly entries: Map<Value, Value>;
  /** Set once code that was not followed may have changed it. */
  lost: Unknown | undefined;

  constructor(
    fields: Record<string, Value> = {},
    readonly onLost?: (place: Place) => void,
  ) {
    this.entries = new Map(Object.entries(fields));
  }

  get(key: Value): Value {
    return this.lost ?? this.entries.get(key) ?? null;
  }

  /** The values at 1, 2, 3 and so on. */
  list(): Value[] {
    const items: Value[] = [];
    for (let item; (item = this.entries.get(items.length + 1) ?? null) !== null;) items.push(item);
    return items;
  }
}

export class Scope {
  readonly values = new Map<Value, Value>();
  /** What `...` stands for, in the scope of a function that takes it. */
  varargs: Value[] | undefined;

  constructor(
    readonly file: string,
    private readonly outer?: Scope,
  ) {}

  inner(): Scope {
    return new Scope(this.file, this);
  }

  /** Undefined outside a function. */
  get rest(): Value[] | undefined {
    return this.varargs ?? this.outer?.rest;
  }

  /** Undefined for a global. */
  home(name: string): Scope | undefined {
    return this.values.has(name) ? this : this.outer?.home(name);
  }
}

export class Closure {
  isLost = false;

  constructor(
    readonly node: FunctionDeclaration,
    readonly scope: Scope,
  ) {}
}

/** A call that was not followed may give any number of values, so an unknown at the end stands for the rest too. */
export function valueAt(values: readonly Value[], at: number): Value {
  const last = values.at(-1);
  if (at < values.length) return values[at]!;
  return last instanceof Unknown ? last : null;
}

export const isTrue = (value: Value): boolean => value !== null && value !== false;

/** The script is sure to raise this error. */
export class ScriptError extends Error {
  constructor(
    readonly place: Place,
    message: string,
  ) {
    super(message);
  }
}

/** Reading cannot go on, as a value is computed or the script takes too long. */
export class Computed extends Error {
  constructor(readonly place: Place) {
    super(`${place} is computed`);
  }
}
