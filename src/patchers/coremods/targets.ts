import { parse, parseExpressionAt } from 'acorn';
import { simple as walk } from 'acorn-walk';
import { isMethodDescriptor, slashed } from '../../classfile/descriptor.js';
import { InputError } from '../../errors.js';
import type { ClassPath } from '../../game/types.js';
import { readText, textOf } from '../../pack/documents.js';
import type { Archive } from '../../pack/types.js';
import { methodsNamedIn } from '../named-methods.js';
import type { Patch } from '../types.js';
import { ConstantFolder, type Files } from './folder.js';
import { Closure, itemsOf, Table, type Value } from './values.js';

const SYNTAX = { ecmaVersion: 'latest' } as const;
/** Nashorn's own loop, `for each (item in list)`, up to its `in`. */
const FOR_EACH = /\bfor\s+each(\s*\([\w$\s]{1,200}?\s)in\b/g;

const parseScript = (source: string) => parse(source.replace(FOR_EACH, 'for$1of'), SYNTAX);

function filesOf(archive: Archive): Files {
  const parsed = <T>(path: string, parseText: (text: string) => T) => {
    const entry = path.replace(/^\//, '');
    return archive.has(entry) ? parseText(readText(archive, entry)) : undefined;
  };
  return {
    script: (path) => parsed(path, parseScript),
    data: (path) => parsed(path, (text) => parseExpressionAt(text, 0, SYNTAX)),
  };
}

/** The patches that a coremod's `initializeCoreMod` returns. Throws `InputError` for a script that is none. */
export function declaredTargets(
  archive: Archive,
  path: string,
  classPath: ClassPath,
): { patches: Patch[]; isComplete: boolean } {
  try {
    const files = filesOf(archive);
    const script = files.script(path);
    if (!script) throw new InputError('the jar has no such file');
    const folder = new ConstantFolder(script, files);
    const initialise = folder.global('initializeCoreMod');
    if (!(initialise instanceof Closure)) throw new InputError('it has no function initializeCoreMod');
    const entries = folder.results(initialise).flatMap((all) => (all instanceof Table ? [...all.values()] : [all]));
    const patches = entries.flatMap((entry) => patchesOf(entry, folder, classPath));
    const known = patches.filter((patch) => patch !== undefined);
    return { patches: known, isComplete: known.length === patches.length && !folder.hasGaps };
  } catch (error) {
    if (error instanceof SyntaxError) throw new InputError(`it is not standard JavaScript (${error.message})`);
    throw error instanceof RangeError ? new InputError('it is nested too deeply') : error;
  }
}

/** Undefined stands for a target that is computed. */
function patchesOf(entry: Value, folder: ConstantFolder, classPath: ClassPath): (Patch | undefined)[] {
  const declared = entry instanceof Table ? entry.get('target') : undefined;
  if (!(entry instanceof Table && declared instanceof Table)) return [undefined];
  const text = (key: string) => textOf(declared.get(key));
  const type = text('type');
  if (type === 'METHOD' || type === 'FIELD') {
    const [owner, name] = [text('class'), text(type === 'METHOD' ? 'methodName' : 'fieldName')];
    if (owner === undefined) return [undefined];
    if (name === undefined) return [{ target: slashed(owner), scope: 'class', members: [] }];
    const desc = text('methodDesc') ?? '';
    const member = type === 'METHOD' && isMethodDescriptor(desc) ? name + desc : name;
    return [{ target: slashed(owner), scope: type === 'METHOD' ? 'method' : 'field', members: [member] }];
  }
  const names = declared.has('names') ? folder.results(declared.get('names')).flat() : [declared.get('name')];
  const texts = textsIn(entry.get('transformer'));
  return names.map((name) => {
    if (type !== 'CLASS' || typeof name !== 'string') return undefined;
    const target = slashed(name);
    return { target, scope: 'class', members: methodsNamedIn(texts, target, names.length === 1, classPath) };
  });
}

/** The strings that a function uses: its literals, and those of the variables and functions that it names. */
function textsIn(transformer: Value): string[] {
  const found = new Set([transformer]);
  for (const value of found) {
    for (const item of itemsOf(value) ?? []) found.add(item);
    if (!(value instanceof Closure)) continue;
    walk(value.node.body, {
      Literal: (literal) => found.add(textOf(literal.value)),
      Identifier: ({ name }) => found.add(value.scope.home(name).values.get(name)),
    });
  }
  return [...found].filter((value) => typeof value === 'string');
}
