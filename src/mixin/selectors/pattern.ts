import { createContext, Script } from 'node:vm';
import type { MemberRef } from '../../classfile/insn.js';
import { Unknowable } from '../injection/fault.js';
import { invalidSelector, type Selector } from './selector.js';

const PART = /(?:(owner|name|desc)\s*=\s*)?\/(.*?)(?<!\\)\//g;
/** Java's syntax that JavaScript lacks or reads differently. */
const JAVA_ONLY = /(?<!\\)[*+?}]\+|\(\?(?:>|[a-zA-Z-]+[:)])|\\[pPGhHRX]|&&/;
const ANCHORS: Record<string, string> = { A: '^', z: '$', Z: '$' };
const MATCH_TIMEOUT_MS = 2000;

/** Reads `owner=/.../ name=/.../ desc=/.../`. Of several parts, Mixin heeds only the last in that order. */
export function parsePattern(text: string): Selector {
  const patterns = new Map<string, RegExp>();
  for (const [, part = 'name', source] of text.matchAll(PART)) {
    if (patterns.has(part)) throw invalidSelector(text, `it has two patterns for the ${part}`);
    patterns.set(part, compile(source!, text));
  }
  const part = (['desc', 'name', 'owner'] as const).find((candidate) => patterns.has(candidate));
  if (!part) throw invalidSelector(text, 'it ends like a regular expression, but holds none');
  const test = boundedTest(patterns.get(part)!, text);
  return { form: 'pattern', text, min: 0, max: Infinity, matches: (member: MemberRef) => test(member[part]) };
}

function compile(java: string, text: string): RegExp {
  const ignoreCase = java.startsWith('(?i)');
  const source = java
    .slice(ignoreCase ? 4 : 0)
    .replace(/\\Q(.*?)(?:\\E|$)|\\(.)/g, (whole, quoted?: string, escaped?: string) => {
      if (quoted !== undefined) return quoted.replace(/\W/g, '\\$&');
      return ANCHORS[escaped ?? ''] ?? whole;
    });
  if (JAVA_ONLY.test(source)) {
    throw new Unknowable('custom-extension', `has the selector "${text}", in regular expression syntax only Java has`);
  }
  try {
    return new RegExp(source, ignoreCase ? 'i' : '');
  } catch {
    throw invalidSelector(text, 'its regular expression is malformed');
  }
}

/** A mod's expression may backtrack for ever, and only a script can be interrupted. */
function boundedTest(pattern: RegExp, text: string): (subject: string) => boolean {
  const script = new Script('pattern.test(subject)');
  const context = createContext({ pattern, subject: '' });
  const answers = new Map<string, boolean>();
  return (subject) => {
    if (!answers.has(subject)) {
      context.subject = subject;
      try {
        answers.set(subject, script.runInContext(context, { timeout: MATCH_TIMEOUT_MS }) === true);
      } catch {
        throw new Unknowable('custom-extension', `has the selector "${text}", which takes too long to match`);
      }
    }
    return answers.get(subject)!;
  };
}
