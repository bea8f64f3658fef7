import { compareText, groupBy } from '../../collections.js';
import { compareVersions } from '../versions/semantic.js';
import { idsOf, versionAs, type Candidate } from './declaration.js';

function compare(a: Candidate, b: Candidate): number {
  return (
    Number(a.depth > 0) - Number(b.depth > 0) ||
    compareText(a.id, b.id) ||
    compareVersions(b.version, a.version) ||
    a.depth - b.depth ||
    (a.parent && b.parent ? compare(a.parent, b.parent) : 0)
  );
}

/** Whether `a` has the newer versions of the ids that both answer to. */
function isNewer(a: Candidate, b: Candidate): boolean {
  const shared = idsOf(a).filter((id) => idsOf(b).includes(id));
  return shared.reduce((sum, id) => sum + Math.sign(compareVersions(versionAs(a, id), versionAs(b, id))), 0) > 0;
}

/**
 * Candidates in the loader's order of preference: top-level first, then by id, newest, least nested. A mod that
 * competes with others through `provides` goes before those that it is newer than.
 */
export function byPriority(candidates: Candidate[]): Candidate[] {
  const byId = groupBy(candidates, idsOf);
  const result: Candidate[] = [];
  for (const candidate of candidates.toSorted(compare)) {
    const rivals = new Set(idsOf(candidate).flatMap((id) => byId.get(id)!));
    const contested = [...rivals].some((rival) => rival.id !== candidate.id);
    const ahead = contested ? result.filter((other) => rivals.has(other) && !other.parent === !candidate.parent) : [];
    const overtaken =
      ahead[ahead.findLastIndex((other) => other.id === candidate.id || !isNewer(candidate, other)) + 1];
    result.splice(overtaken ? result.indexOf(overtaken) : result.length, 0, candidate);
  }
  return result;
}
