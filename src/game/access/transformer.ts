import * as Acc from '../../classfile/access.js';
import { isMethodDescriptor, slashed } from '../../classfile/descriptor.js';
import { AccessSyntaxError, linesOf, type AccessFile, type AccessRule } from './rules.js';

const FINALS: Record<string, AccessRule['final']> = { '+f': 'add', '-f': 'remove' };
const VISIBILITIES = { public: Acc.PUBLIC, protected: Acc.PROTECTED, default: 0, private: Acc.PRIVATE };
const MODIFIER = /^(public|protected|default|private)([+-]f)?$/;

function readTarget(member: string | undefined, line: number): Pick<AccessRule, 'kind' | 'name' | 'desc'> {
  if (member === undefined) return { kind: 'class' };
  if (member === '*') return { kind: 'field' };
  if (member === '*()') return { kind: 'method' };
  const open = member.indexOf('(');
  if (open < 0) return { kind: 'field', name: member };
  const desc = slashed(member.slice(open));
  if (!isMethodDescriptor(desc)) throw new AccessSyntaxError(line, `${member.slice(open)} is no method descriptor`);
  return { kind: 'method', name: member.slice(0, open), desc };
}

function readRule([modifier, owner, member]: string[], line: number): AccessRule {
  const [, visibility, final = ''] = MODIFIER.exec(modifier!) ?? [];
  if (!visibility) throw new AccessSyntaxError(line, `"${modifier}" is not public, protected, default or private`);
  if (!owner) throw new AccessSyntaxError(line, 'it names no class');
  return {
    owner: slashed(owner),
    ...readTarget(member, line),
    visibility: VISIBILITIES[visibility as keyof typeof VISIBILITIES],
    final: FINALS[final],
  };
}

/**
 * Reads an access transformer. Throws `AccessSyntaxError`. Unless `strict`, it is as forgiving as Forge's lexer, which
 * drops text that it does not know: released mods have stray words on lines of their own.
 */
export function parseTransformer(text: string, { strict = false } = {}): AccessFile {
  const rules = linesOf(text).flatMap((line, index) => {
    const words = line.split('#', 1)[0]!.trim().split(/\s+/);
    const isBlank = words[0] === '';
    const isStray = words.length === 1 && !MODIFIER.test(words[0]!);
    return isBlank || (isStray && !strict) ? [] : [readRule(words, index + 1)];
  });
  return { rules, interfaces: [] };
}
