import { compareText } from '../../collections.js';
import { InputError } from '../../errors.js';
import { LIMITS } from '../limits.js';
import { ANY_VERSION, anyOf, type VersionRange } from './range.js';

/** A number, a qualifier, or everything after a hyphen or a change between digits and letters. */
type Item = bigint | string | Item[];

const TOKEN = /\d+|[.-]|[^\d.-]+/g;
/** In ascending order. The empty one is a release. */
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
  const tokens = version.slice(0, LIMITS.versionLength).toLowerCase().match(TOKEN) ?? [];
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

/** A qualifier sorts before a list, and that before a number. */
function rankOfKind(item: Item): number {
  if (typeof item === 'string') return 0;
  return Array.isArray(item) ? 1 : 2;
}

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

/** An empty bound is no bound. */
interface Interval {
  low: string;
  high: string;
  includesLow: boolean;
  includesHigh: boolean;
}

const INTERVAL = /([[(][^\])]*[\])])\s*(?:,\s*)?/gy;

/** Empty for an interval that rules out no release. */
function inWords({ low, high, includesLow, includesHigh }: Interval): string {
  const isOpenBelow = !low || (includesLow && compareMavenVersions(low, '0') === 0);
  if (isOpenBelow) return high && (includesHigh ? `${high} or earlier` : `before ${high}`);
  if (low === high) return low;
  const from = includesLow ? `${low} or later` : `later than ${low}`;
  return high ? `${from} (${includesHigh ? 'up to' : 'but before'} ${high})` : from;
}

/** From `[1.2,2)`, or from `[1.2]` for that version alone. */
function parseInterval(text: string): Interval {
  const [first = '', ...rest] = text.slice(1, -1).split(',');
  const low = first.trim();
  const high = rest.length > 0 ? rest.join(',').trim() : low;
  const interval = { low, high, includesLow: text.startsWith('['), includesHigh: text.endsWith(']') };
  const isEmpty =
    rest.length > 0 ? compareMavenVersions(low, high) > 0 : !interval.includesLow || !interval.includesHigh;
  if (low && high && isEmpty) throw new InputError(`the range "${text}" holds no version`);
  return interval;
}

function rangeOf(interval: Interval): VersionRange {
  const { low, high, includesLow, includesHigh } = interval;
  const ascends = (from: string, to: string, orEquals: boolean): boolean => {
    const order = compareMavenVersions(from, to);
    return order < 0 || (orEquals && order === 0);
  };
  return {
    text: inWords(interval),
    bounds: [low, high].filter(Boolean),
    accepts: (version) =>
      (!low || ascends(low, version, includesLow)) && (!high || ascends(version, high, includesHigh)),
  };
}

/** A range such as `[1.2,2)`. A bare version is only a recommendation, and accepts anything. Throws `InputError`. */
export function parseMavenRange(text: string): VersionRange {
  if (!/^[[(]/.test(text)) return ANY_VERSION;
  const ranges = Array.from(text.matchAll(INTERVAL), (match) => rangeOf(parseInterval(match[1]!)));
  if (text.replace(INTERVAL, '') !== '') throw new InputError(`"${text}" is no version range`);
  return anyOf(ranges);
}
