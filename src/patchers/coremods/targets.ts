import { parse, type Program } from 'acorn';
import { simple as walk } from 'acorn-walk';
import { isMethodDescriptor, slashed } from '../../classfile/descriptor.js';
import { InputError } from '../../errors.js';
import type { ClassPath } from '../../game/types.js';
import { methodsNamedIn } from '../named-methods.js';
import type { Patch } from '../types.js';
import { Closure, ConstantFolder, Table, type Value } from './constants.js';

function parseScript(source: string): Program {
  // Nashorn's `for each` loop is no standard JavaScript.
  return parse(source.replace(/\bfor[ \t]+each\b/g, 'for'), { ecmaVersion: 'latest' });
}

/** The patches that a coremod's `initializeCoreMod` returns. Throws `InputError` for a script that is none. */
export function declaredTargets(source: string, classPath: ClassPath): { patches: Patch[]; isComplete: boolean } {
  try {
    const folder = new ConstantFolder(parseScript(source));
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

const textOf = (value: Value): string | undefined => (typeof value === 'string' ? value : undefined);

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
  const texts = textsIn(entry.get('transformer'), folder);
  return names.map((name) => {
    if (type !== 'CLASS' || typeof name !== 'string') return undefined;
    const target = slashed(name);
    return { target, scope: 'class', members: methodsNamedIn(texts, target, names.length === 1, classPath) };
  });
}

/** The string literals of a function, and the global strings that it uses. */
function textsIn(transformer: Value, folder: ConstantFolder): string[] {
  const found: unknown[] = [];
  if (transformer instanceof Closure) {
    walk(transformer.node.body, {
      Literal: ({ value }) => found.push(value),
      Identifier: ({ name }) => found.push(folder.global(name)),
    });
  }
  return found.filter((value) => typeof value === 'string');
}
