import { compareText, groupBy } from '../../collections.js';
import { compareVersions } from '../versions/semantic.js';
import { idsOf, versionAs, type Candidate } from './declaration.js';

const isNested = ({ parent }: Candidate): boolean => parent !== undefined;

function compare(a: Candidate, b: Candidate): number {
  return (
    Number(isNested(a)) - Number(isNested(b)) ||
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

/** Coming from behind, a candidate passes older rivals with other ids. Top-level and nested ones do not mix. */
function firstOvertaken(candidate: Candidate, rivals: Candidate[]): Candidate | undefined {
  const peers = rivals.filter((rival) => isNested(rival) === isNested(candidate));
  const holdsItsPlace = (peer: Candidate): boolean => peer.id === candidate.id || !isNewer(candidate, peer);
  return peers[peers.findLastIndex(holdsItsPlace) + 1];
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
    const isContested = [...rivals].some((rival) => rival.id !== candidate.id);
    const overtaken = isContested
      ? firstOvertaken(
          candidate,
          result.filter((other) => rivals.has(other)),
        )
      : undefined;
    result.splice(overtaken ? result.indexOf(overtaken) : result.length, 0, candidate);
  }
  return result;
}
