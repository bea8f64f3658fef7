import type { Checked, Difference } from '../report/difference.js';
import type { ModSummary } from '../report/types.js';
import { accept, entryOf } from './accept.js';

/** The earlier findings serve as a baseline for the later ones. */
export function differenceOf(before: Checked, after: Checked): Difference {
  // Without its ignores, a finding is marked below only if it was there before.
  const unmarked = after.report.findings.map(({ suppression: _, ...finding }) => finding);
  const earlier = new Map(before.report.findings.map((finding) => [entryOf(finding), finding]));
  const { findings, stale } = accept(unmarked, [...earlier.keys()]);
  const brought = after.report.findings.filter((_, index) => !findings[index]?.suppression);
  return {
    before,
    after,
    brought,
    fixed: stale.flatMap((entry) => earlier.get(entry) ?? []),
    unchanged: findings.length - brought.length,
    mods: modChanges(before.report.mods, after.report.mods),
  };
}

function modChanges(before: readonly ModSummary[], after: readonly ModSummary[]): Difference['mods'] {
  const versions = new Map(before.map(({ id, version }) => [id, version]));
  const kept = new Set(after.map(({ id }) => id));
  return {
    added: after.filter(({ id }) => !versions.has(id)),
    removed: before.filter(({ id }) => !kept.has(id)),
    updated: after.flatMap((mod) => {
      const previousVersion = versions.get(mod.id) ?? mod.version;
      return previousVersion === mod.version ? [] : [{ ...mod, previousVersion }];
    }),
  };
}
