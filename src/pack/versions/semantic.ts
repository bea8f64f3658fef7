import { compareText } from '../../collections.js';
import { LIMITS } from '../limits.js';

/** Fabric's and Quilt's extended semantic version: any number of components, and a prerelease that may be empty. */
export interface SemanticVersion {
  components: number[];
  prerelease: string[] | undefined;
}

const SEMANTIC = /^(\d+(?:\.\d+)*)(?:-(|[-\w]+(?:\.[-\w]+)*))?(?:\+.*)?$/s;
const MAX_JAVA_INT = 2 ** 31 - 1;
const NUMBER = /^(?:0|[1-9]\d*)$/;

export function parseSemantic(text: string): SemanticVersion | undefined {
  const [, numbers, prerelease] = (text.length <= LIMITS.versionLength && SEMANTIC.exec(text)) || [];
  if (numbers === undefined || prerelease?.includes('_')) return undefined;
  const components = numbers.split('.').map(Number);
  if (components.some((component) => component > MAX_JAVA_INT)) return undefined;
  return { components, prerelease: prerelease?.split('.').filter(Boolean) };
}

function compareIdentifiers(a: string, b: string): number {
  const numeric = NUMBER.test(a);
  if (numeric !== NUMBER.test(b)) return numeric ? -1 : 1;
  return (numeric && a.length - b.length) || compareText(a, b);
}

export function compareSemantic(a: SemanticVersion, b: SemanticVersion): number {
  for (let at = 0; at < Math.max(a.components.length, b.components.length); at++) {
    const difference = (a.components[at] ?? 0) - (b.components[at] ?? 0);
    if (difference !== 0) return difference;
  }
  if (!a.prerelease || !b.prerelease) return Number(!a.prerelease) - Number(!b.prerelease);
  for (let at = 0; at < Math.min(a.prerelease.length, b.prerelease.length); at++) {
    const order = compareIdentifiers(a.prerelease[at]!, b.prerelease[at]!);
    if (order !== 0) return order;
  }
  return a.prerelease.length - b.prerelease.length;
}

/** Orders versions as Fabric does: as text where either is not semantic. */
export function compareVersions(a: string, b: string): number {
  const [first, second] = [parseSemantic(a), parseSemantic(b)];
  return first && second ? compareSemantic(first, second) : compareText(a, b);
}

export const isAtLeast = (version: string, oldest: string): boolean => compareVersions(version, oldest) >= 0;

/** From a table sorted newest first, the value of the first row that `version` has reached. */
export function rowFor<T>(table: readonly (readonly [since: string, value: T])[], version: string): T | undefined {
  return table.find(([since]) => isAtLeast(version, since))?.[1];
}
