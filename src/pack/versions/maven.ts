import { compareText } from '../../collections.js';
import { InputError } from '../../errors.js';
import { LIMITS } from '../limits.js';
import { ANY_VERSION, anyOf, type VersionRange } from './range.js';

/** A number, a qualifier, or everything after a hyphen or a change between digits and letters. */
type Item = bigint | string | Item[];

const QUALIFIERS = ['alpha', 'beta', 'milestone', 'rc', 'snapshot', '', 'sp'];
const SYNONYMS = new Map([
  ['ga', ''],
  ['final', ''],
  ['release', ''],
  ['cr', 'rc'],
]);
const INITIALS = new Map([
  ['a', 'alpha'],
  ['b', 'beta'],
  ['m', 'milestone'],
]);

const isDigits = (token: string | undefined): boolean => token !== undefined && /^\d/.test(token);
const isPadding = (item: Item): boolean => item === 0n || item === '' || (Array.isArray(item) && item.length === 0);

function itemOf(token: string, next: string | undefined): Item {
  if (isDigits(token)) return BigInt(token);
  return (isDigits(next) ? INITIALS.get(token) : undefined) ?? SYNONYMS.get(token) ?? token;
}

function parse(version: string): Item[] {
  const tokens =
    version
      .slice(0, LIMITS.versionLength)
      .toLowerCase()
      .match(/\d+|[.-]|[^\d.-]+/g) ?? [];
  const groups: Item[][] = [[]];
  let afterValue = false;
  tokens.forEach((token, at) => {
    const separator = token === '.' || token === '-';
    if (separator && !afterValue) groups.at(-1)!.push(0n);
    if (token === '-' || (!separator && afterValue)) groups.push([]);
    if (!separator) groups.at(-1)!.push(itemOf(token, tokens[at + 1]));
    afterValue = !separator;
  });
  return groups.reduceRight<Item[]>((rest, group) => {
    const kept = group.slice(0, group.findLastIndex((item) => !isPadding(item)) + 1);
    return rest.length > 0 ? [...kept, rest] : kept;
  }, []);
}

const rankOfKind = (item: Item): number => (typeof item === 'string' ? 0 : Array.isArray(item) ? 1 : 2);
const paddingLike = (item: Item): Item => ['', [], 0n][rankOfKind(item)]!;
const sortKey = (qualifier: string): string =>
  QUALIFIERS.includes(qualifier) ? String(QUALIFIERS.indexOf(qualifier)) : `${QUALIFIERS.length}-${qualifier}`;

function compareItems(a: Item, b: Item): number {
  if (typeof a === 'bigint' && typeof b === 'bigint') return Math.sign(Number(a - b));
  if (typeof a === 'string' && typeof b === 'string') return compareText(sortKey(a), sortKey(b));
  if (!Array.isArray(a) || !Array.isArray(b)) return rankOfKind(a) - rankOfKind(b);
  for (let at = 0; at < Math.max(a.length, b.length); at++) {
    const order = compareItems(a[at] ?? paddingLike(b[at]!), b[at] ?? paddingLike(a[at]!));
    if (order !== 0) return order;
  }
  return 0;
}

/** Orders versions as Maven does, which Forge and NeoForge follow. */
export const compareMavenVersions = (a: string, b: string): number => compareItems(parse(a), parse(b));

const INTERVAL = /([[(])([^\])]*)([\])])\s*(?:,\s*)?/y;

/** Empty for an interval that rules out no release. */
function inWords(open: string, low: string, high: string, close: string): string {
  const isOpenBelow = !low || (open === '[' && compareMavenVersions(low, '0') === 0);
  if (isOpenBelow) return high && (close === ']' ? `${high} or earlier` : `before ${high}`);
  if (low === high) return low;
  const from = open === '[' ? `${low} or later` : `later than ${low}`;
  return high ? `${from} (${close === ']' ? 'up to' : 'but before'} ${high})` : from;
}

function intervalOf(text: string, open: string, inside: string, close: string): VersionRange {
  const comma = inside.indexOf(',');
  const [low, high] =
    comma < 0 ? [inside.trim(), inside.trim()] : [inside.slice(0, comma).trim(), inside.slice(comma + 1).trim()];
  const within = (order: number, closed: boolean): boolean => order > 0 || (closed && order === 0);
  if (low && high && !within(compareMavenVersions(high, low), comma >= 0 || open + close === '[]')) {
    throw new InputError(`the range "${text}" holds no version`);
  }
  return {
    text: inWords(open, low, high, close),
    bounds: [low, high].filter(Boolean),
    accepts: (version) =>
      (!low || within(compareMavenVersions(version, low), open === '[')) &&
      (!high || within(compareMavenVersions(high, version), close === ']')),
  };
}

/** A range such as `[1.2,2)`. A bare version is only a recommendation, and accepts anything. Throws `InputError`. */
export function parseMavenRange(text: string): VersionRange {
  if (!/^[[(]/.test(text)) return ANY_VERSION;
  const intervals: VersionRange[] = [];
  for (INTERVAL.lastIndex = 0; INTERVAL.lastIndex < text.length;) {
    const [, open, inside, close] = INTERVAL.exec(text) ?? [];
    if (!open || inside === undefined || !close) throw new InputError(`"${text}" is no version range`);
    intervals.push(intervalOf(open + inside + close, open, inside, close));
  }
  return anyOf(intervals);
}
