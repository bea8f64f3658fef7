import { annotationsOf, stringsOf } from '../../classfile/annotations.js';
import { descSelector, resolveDesc } from './desc.js';
import { memberProblem, parseMember } from './member.js';
import { parsePattern } from './pattern.js';
import { invalidSelector, type Selector, type SelectorContext } from './selector.js';

const DYNAMIC = /^@([a-z]+(?::[a-z]+)?)(?:\((.*)\))?$/i;

/** Reads a selector in any of its forms. Throws an `InjectionFault` where Mixin refuses it. */
export function parseSelector(written: string, context: SelectorContext): Selector {
  const text = written.trim();
  if (text.endsWith('/')) return parsePattern(text);
  if (text[0] === '@') return parseDynamic(text, context);
  const selector = parseMember(text, context.mixin.remap);
  const problem = memberProblem(selector, text);
  if (problem) throw invalidSelector(selector.text, problem);
  return selector;
}

function parseDynamic(text: string, context: SelectorContext): Selector {
  const [, written, argument = ''] = DYNAMIC.exec(text) ?? [];
  const id = written?.toLowerCase();
  if (id === 'desc' || id === 'mixin:desc') return resolveDesc(argument.trim(), context);
  // Mixin refuses to register a selector without a namespace.
  if (!id?.includes(':')) throw invalidSelector(text, 'Mixin has no such kind of selector');
  return context.custom(id, argument.trim());
}

/** An injector's `method` and `target` selectors, without repeats. */
export function methodSelectors(context: SelectorContext): Selector[] {
  const selectors = [
    ...stringsOf(context.injector, 'method').map((text) => parseSelector(text, context)),
    ...annotationsOf(context.injector, 'target').map((desc) => descSelector(desc, context)),
  ];
  return selectors.filter((selector, index) => selectors.findIndex((other) => isSame(selector, other)) === index);
}

function isSame(a: Selector, b: Selector): boolean {
  if (a.form !== 'named' || b.form !== 'named') return a === b;
  return a.owner === b.owner && a.name === b.name && a.desc === b.desc && a.min === b.min && a.max === b.max;
}
