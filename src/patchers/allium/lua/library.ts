import luaparse, { type Chunk } from 'luaparse';
import type { Interpreter } from './interpreter.js';
import { binary, isText } from './operators.js';
import { isTrue, JavaClass, Scope, ScriptError, Table, Unknown, type Native, type Value } from './values.js';

/** A script's files, by their paths within it. */
export interface Sources {
  read(path: string): Uint8Array | undefined;
  label(path: string): string;
}

/** A library of which only some functions are modelled. The others give unknown results. */
export class Library extends Table {
  override get(key: Value): Value {
    return super.get(key) ?? new Unknown('');
  }
}

function parse(bytes: Uint8Array, file: string): Chunk {
  // The parser cannot report a bad first token, such as a byte-order mark, so an empty statement goes in front.
  const text = Buffer.from(bytes)
    .toString('latin1')
    .replace(/^(#!.*)?/, ';');
  try {
    return luaparse.parse(text, { luaVersion: '5.3', locations: true, comments: false, encodingMode: 'pseudo-latin1' });
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const [, line = 1, cause = error.message] = /^\[(\d+):\d+\] (.*)/s.exec(error.message) ?? [];
    throw new ScriptError(`${file}:${line}`, `it is not valid Lua (${cause})`);
  }
}

/** Undefined where there is no such file. */
export function runFile(lua: Interpreter, sources: Sources, path: string): Value[] | undefined {
  const [bytes, file] = [sources.read(path), sources.label(path)];
  return bytes && lua.body(parse(bytes, file).body, new Scope(file), file);
}

function iterator(entriesOf: (table: Table) => Value[][]): Native {
  return ([table], place) => {
    if (!(table instanceof Table) || table.lost) return [new Unknown(place)];
    const entries = entriesOf(table).values();
    return [() => entries.next().value ?? [null]];
  };
}

const format: Native = ([pattern, ...args], place) => {
  if (typeof pattern !== 'string' || /%[^sd]/.test(pattern) || !args.every(isText)) return [new Unknown(place)];
  return [pattern.replace(/%[sd]/g, () => String(args.shift()))];
};

const onText =
  (change: (text: string) => string): Native =>
  ([value = null], place) => [isText(value) ? change(String(value)) : new Unknown(place)];

const concat: Native = ([table, separator = '', ...range], place) => {
  if (!(table instanceof Table) || table.lost || range.length > 0) return [new Unknown(place)];
  const parts = table.list().flatMap((item, at) => (at === 0 ? [item] : [separator, item]));
  return [parts.reduce((text, part) => binary('..', text, part, place), '')];
};

function requireFrom(lua: Interpreter, sources: Sources): Native {
  const loaded = new Map<string, Value>();
  return ([name], place) => {
    if (typeof name !== 'string') return [lua.lose([lua.globals], place)];
    if (!loaded.has(name)) {
      const path = name.replaceAll('.', '/');
      const results = runFile(lua, sources, `${path}.lua`) ?? runFile(lua, sources, `${path}/init.lua`);
      loaded.set(name, results ? (results[0] ?? true) : new JavaClass(place, name));
    }
    return [loaded.get(name)!];
  };
}

/** The part of Lua's own library that scripts use to lay out their mixins. */
export function standardLibrary(lua: Interpreter, sources: Sources): Record<string, Value> {
  const runsAnything: Native = (_, place) => [lua.lose([lua.globals], place)];
  const insert: Native = (args, place) => {
    const [table, value = null] = args;
    if (table instanceof Table && args.length === 2 && !lua.doubt) {
      lua.store(table, table.list().length + 1, value, place);
    } else lua.lose(args, place);
    return [];
  };
  const error: Native = ([message], place) => {
    if (lua.doubt) return [];
    throw new ScriptError(place, `it raises ${typeof message === 'string' ? `the error "${message}"` : 'an error'}`);
  };
  return {
    _G: lua.globals,
    print: () => [],
    error,
    assert: (args, place) => (isTrue(args[0] ?? null) ? args : error(args.slice(1), place)),
    tostring: onText((text) => text),
    require: requireFrom(lua, sources),
    ipairs: iterator((table) => table.list().map((value, at) => [at + 1, value])),
    pairs: iterator((table) => [...table.entries].filter(([, value]) => value !== null)),
    string: new Library({
      format,
      lower: onText((text) => text.toLowerCase()),
      upper: onText((text) => text.toUpperCase()),
    }),
    table: new Library({ insert, concat }),
    ...Object.fromEntries(['load', 'loadstring', 'loadfile', 'dofile'].map((name) => [name, runsAnything])),
  };
}
