import { InputError } from '../../errors.js';
import { allOf, ANY_VERSION, type VersionRange } from './range.js';
import { compareSemantic, parseSemantic, type SemanticVersion } from './semantic.js';

type Test = (version: SemanticVersion, bound: SemanticVersion) => boolean;

/** At least the bound, with so many leading components the same. */
const fromBoundSharing =
  (count: number): Test =>
  (version, bound) => {
    for (let at = 0; at < count; at++) {
      if ((version.components[at] ?? 0) !== (bound.components[at] ?? 0)) return false;
    }
    return compareSemantic(version, bound) >= 0;
  };

const TESTS = {
  '>=': (version, bound) => compareSemantic(version, bound) >= 0,
  '<=': (version, bound) => compareSemantic(version, bound) <= 0,
  '>': (version, bound) => compareSemantic(version, bound) > 0,
  '<': (version, bound) => compareSemantic(version, bound) < 0,
  '=': (version, bound) => compareSemantic(version, bound) === 0,
  '~': fromBoundSharing(2),
  '^': fromBoundSharing(1),
} satisfies Record<string, Test>;

type Operator = keyof typeof TESTS;

const OPERATOR = /^(?:[<>]=?|[=~^])/;
const WILDCARD = /^(\d+(?:\.\d+)*)(?:\.[xX*])+(?:\+.*)?$/;

function parseTerm(text: string, implied: Operator): VersionRange {
  if (text === '' || text === '*') return ANY_VERSION;
  const stated = OPERATOR.exec(text)?.[0] as Operator | undefined;
  const operand = text.slice(stated?.length);
  const stem = WILDCARD.exec(operand)?.[1];
  if (stem && stated && stated !== '=') throw new InputError(`the range "${text}" joins an operator and a wildcard`);
  const boundText = stem ? `${stem}-` : operand;
  const bound = parseSemantic(boundText);
  if (!bound) {
    if (operand === '' || stated === '<' || stated === '>') throw new InputError(`"${text}" is no version range`);
    return { text, accepts: (version) => version === operand, bounds: [] };
  }
  // `1.x` means `^1-`, and `1.20.x` means `~1.20-`.
  const ofWildcard = bound.components.length === 1 ? '^' : '~';
  const test = TESTS[stem ? ofWildcard : (stated ?? implied)];
  const accepts = (version: string): boolean => {
    const parsed = parseSemantic(version);
    return parsed !== undefined && test(parsed, bound);
  };
  return { text, accepts, bounds: [boundText] };
}

const parseTerms = (text: string, implied: Operator): VersionRange =>
  allOf(text.split(' ').map((term) => parseTerm(term.trim(), implied)));

/** One predicate of `fabric.mod.json`, whose space-separated terms must all hold. Throws `InputError`. */
export const parseFabricRange = (text: string): VersionRange => parseTerms(text, '=');

/** One specifier of `quilt.mod.json`, where a bare version means `^`. Throws `InputError`. */
export const parseQuiltRange = (text: string): VersionRange => parseTerms(text, '^');
