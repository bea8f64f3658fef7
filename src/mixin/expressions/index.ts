import { stringOf, stringsOf } from '../../classfile/annotations.js';
import type { Insn } from '../../classfile/insn.js';
import { invalidInjector } from '../injection/fault.js';
import type { Handler } from '../injection/handler.js';
import type { Extension } from '../injection/kind.js';
import { atOrdinal, type Finder, type PointSpec, type Range } from '../points/point.js';
import { capture, type Search } from './capture.js';
import { Definitions, repeatedAnnotations } from './definitions.js';
import { Matcher } from './matcher.js';
import { checkMinVersion } from './min-version.js';
import { parseExpression } from './parse.js';
import type { Pattern } from './pattern.js';
import { ExpressionSyntaxError } from './tokens.js';
import { valuesIn } from './trace.js';

export const expressions: Extension = { points: { 'MIXINEXTRAS:EXPRESSION': expressionFinder } };

function expressionFinder({ id, ordinal, inSlice }: PointSpec, handler: Handler): Finder {
  const sources = repeatedAnnotations(handler, 'Expression')
    .filter((expression) => (stringOf(expression, 'id') ?? '') === id)
    .flatMap((expression) => stringsOf(expression, 'value'));
  // Nothing is read, and so nothing can be wrong, until there is code to search.
  let patterns: Pattern[] | undefined;
  let definitions: Definitions | undefined;
  const find = (range: Range): readonly Insn[] => {
    const { target } = range;
    if (range.insns.length === 0) return [];
    patterns ??= readPatterns(handler, sources, id);
    definitions ??= new Definitions(handler, target);
    const found = matchAll({ handler, target, inSlice }, patterns, definitions);
    // Matching a local may have added labels, which moves a slice.
    return atOrdinal(
      range.insns.filter((insn) => found.has(insn)),
      ordinal,
    );
  };
  return { find, sought: () => `code like ${sources.map((source) => `"${source}"`).join(' or ')}` };
}

function readPatterns(handler: Handler, sources: readonly string[], id: string): Pattern[] {
  checkMinVersion(handler);
  if (sources.length === 0) throw invalidInjector(`has no @Expression${id && ` with the id "${id}"`}`);
  return sources.map((source) => {
    try {
      return parseExpression(source);
    } catch (error) {
      if (!(error instanceof ExpressionSyntaxError)) throw error;
      throw invalidInjector(`has the expression "${source}", in which ${error.message}`);
    }
  });
}

function matchAll(search: Search, patterns: readonly Pattern[], definitions: Definitions): Set<Insn> {
  const found = new Set<Insn>();
  const captured: Insn[] = [];
  const matcher = new Matcher(definitions, search.target.isStatic, (...part) =>
    captured.push(capture(search, ...part)),
  );
  for (const pattern of patterns) {
    for (const value of valuesIn(search.target)) {
      if (matcher.matches(pattern, value)) for (const insn of captured) found.add(insn);
      captured.length = 0;
    }
  }
  return found;
}
