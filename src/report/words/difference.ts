import { counted, listed } from '../../english.js';
import type { Difference } from '../difference.js';
import { findingsToShow, SEVERITIES, type Show } from '../findings.js';
import { printable } from '../printable.js';
import type { Finding, Severity } from '../types.js';
import { headline, type Fact } from './overview.js';
import { Wording } from './wording.js';

const MOST_MODS = 8;
const PLURALS: Record<Severity, string> = { error: 'errors', warning: 'warnings', info: 'info' };

export function differenceHeadline({ brought, fixed }: Difference, show: Show): string {
  const [brings, fixes] = [amountsOf(findingsToShow(brought, show)), amountsOf(findingsToShow(fixed, show))];
  return `The update brings ${brings || 'no new problem'}, and fixes ${fixes || 'none'}.`;
}

/** `1 error and 2 warnings`. Empty for no findings. */
function amountsOf(findings: readonly Finding[]): string {
  const amounts = SEVERITIES.flatMap((severity) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count > 0 ? counted(count, severity, PLURALS[severity]) : [];
  });
  return listed(amounts);
}

export function changeLines({ before, after, mods, unchanged }: Difference): Fact[] {
  const [earlier, later] = [new Wording(before.report, undefined), new Wording(after.report, undefined)];
  const added = mods.added.map(({ id }) => later.modWithVersion(id));
  const removed = mods.removed.map(({ id }) => earlier.modWithVersion(id));
  const updated = mods.updated.map((mod) => `${later.modWithVersion(mod.id)} (from ${printable(mod.previousVersion)})`);
  const facts: Fact[] = [
    ['Before', headline(before.report)],
    ['After', headline(after.report)],
    ['Added', listed(added, 'and', MOST_MODS)],
    ['Removed', listed(removed, 'and', MOST_MODS)],
    ['Updated', listed(updated, 'and', MOST_MODS)],
    ['Unchanged', unchanged ? counted(unchanged, 'finding') : ''],
  ];
  return facts.filter(([, text]) => text !== '');
}
