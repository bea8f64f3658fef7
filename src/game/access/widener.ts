import * as Acc from '../../classfile/access.js';
import { AccessSyntaxError, linesOf, type AccessFile, type AccessRule } from './rules.js';

/** Each format with the oldest Fabric Loader that reads it. Every one can say all that those before it can. */
const FORMATS = [
  ['accessWidener v1', '0.8'],
  ['accessWidener v2', '0.12'],
  ['classTweaker v1', '0.18'],
  ['classTweaker v2', '0.19'],
] as const;
/** The index of the first format that has each of these words. */
const SINCE = { transitive: 1, 'inject-interface': 2, 'extend-enum': 3 };

type Change = Pick<AccessRule, 'visibility' | 'final' | 'unseals'>;

const CHANGES = new Map<string, Change>([
  ['accessible class', { visibility: Acc.PUBLIC }],
  ['accessible field', { visibility: Acc.PUBLIC }],
  ['accessible method', { visibility: Acc.PUBLIC, final: 'keep-unoverridable' }],
  ['extendable class', { visibility: Acc.PUBLIC, final: 'remove', unseals: true }],
  ['extendable method', { visibility: Acc.PROTECTED, final: 'remove' }],
  ['mutable field', { visibility: Acc.PRIVATE, final: 'remove' }],
]);

export interface Widener extends AccessFile {
  format: string;
  oldestLoader: string;
  namespace: string;
}

function readFirstLine(line: string): { level: number; namespace: string } {
  if (line.startsWith('\uFEFF')) throw new AccessSyntaxError(1, 'it starts with a byte-order mark');
  const words = line.trimEnd().split(/\s+/);
  const level = FORMATS.findIndex(([format]) => format === `${words[0]} ${words[1]}`);
  if (level < 0 || words.length !== 3) {
    throw new AccessSyntaxError(1, 'it is no header such as "accessWidener v2 intermediary"');
  }
  return { level, namespace: words[2]! };
}

function readAccess(access: string, [kind, owner, name, desc, ...more]: string[], line: number): AccessRule[] {
  const asked = kind === undefined ? access : `${access} ${kind}`;
  const change = CHANGES.get(asked);
  if (!change) throw new AccessSyntaxError(line, `"${asked}" is nothing that it can do`);
  const isClass = kind === 'class';
  const isComplete = isClass ? name === undefined : desc !== undefined && more.length === 0;
  if (!owner || !isComplete) {
    throw new AccessSyntaxError(line, `it should name ${isClass ? 'one class' : 'a class, a member and a descriptor'}`);
  }
  if (owner.includes('.')) throw new AccessSyntaxError(line, `${owner} should be written with slashes`);
  const rule = { owner, kind: kind as AccessRule['kind'], name, desc, ...change };
  // Opening a member opens its class in the same way.
  const ofOwner = isClass ? undefined : CHANGES.get(`${access} class`);
  return ofOwner ? [rule, { owner, kind: 'class', ...ofOwner }] : [rule];
}

function readEntry(text: string, line: number, level: number, into: AccessFile): void {
  if (/^\s/.test(text)) throw new AccessSyntaxError(line, 'it starts with white space');
  const [first, ...words] = text.trimEnd().split(/\s+/) as [string, ...string[]];
  const verb = level >= SINCE.transitive ? first.replace(/^transitive-/, '') : first;
  if ((verb !== 'inject-interface' && verb !== 'extend-enum') || level < SINCE[verb]) {
    into.rules.push(...readAccess(verb.toLowerCase(), words, line));
    return;
  }
  if (words.length !== 2) throw new AccessSyntaxError(line, `${verb} should be followed by two names`);
  // The field of `extend-enum` is only a stub, which Mixin drops when a mixin adds the constant.
  if (verb === 'inject-interface') into.interfaces.push({ owner: words[0]!, added: words[1]!.split('<')[0]! });
}

/** Reads an access widener or class tweaker as strictly as Fabric does. Throws `AccessSyntaxError`. */
export function parseWidener(text: string): Widener {
  const [first, ...lines] = linesOf(text);
  const { level, namespace } = readFirstLine(first!);
  const [format, oldestLoader] = FORMATS[level]!;
  const widener: Widener = { format, oldestLoader, namespace, rules: [], interfaces: [] };
  lines.forEach((line, index) => {
    const content = line.split('#', 1)[0]!;
    // The first version trims a line that has a comment, and so forgives its indentation.
    const entry = level === 0 && content !== line ? content.trim() : content;
    if (entry !== '') readEntry(entry, index + 2, level, widener);
  });
  return widener;
}
