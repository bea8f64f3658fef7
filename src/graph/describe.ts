import { javaMember, simpleName } from '../classfile/descriptor.js';
import type { MemberRef } from '../classfile/insn.js';
import type { Site } from '../mixin/outcome.js';

/** The name in `name(desc)` or `name:desc`. */
export const nameIn = (member: string): string => member.replace(/[(:].*/s, '');

/** `name(desc)` or `name:desc` of a class, as Java would write it. */
export function describeMember(owner: string | undefined, member: string): string {
  const name = nameIn(member);
  const described = javaMember(owner, name, member.slice(name.length));
  return described.replace(/^new /, 'the constructor ');
}

export const describeReference = ({ owner, name, desc }: MemberRef): string =>
  name === '' ? simpleName(owner) : javaMember(owner || undefined, name, desc);

export function describeSite({ kind, member, text }: Site): string {
  const what = member ? describeReference(member) : text;
  switch (kind) {
    case 'method':
      return 'the whole method';
    case 'head':
      return 'the start of the method';
    case 'return':
      return 'a return';
    case 'call':
      return `the call to ${what ?? 'a method'}`;
    case 'read':
    case 'write':
      return `the ${kind} of ${what ?? 'a field'}`;
    case 'new':
      return `the creation of ${member ? simpleName(member.owner) : (text?.replace(/^new /, '') ?? 'an object')}`;
    case 'constant':
      return what === undefined ? 'a constant' : `the constant ${what}`;
    case 'local':
      return what === undefined ? 'a variable' : `the variable ${what}`;
    case 'other':
      return what ?? 'an instruction';
  }
}
