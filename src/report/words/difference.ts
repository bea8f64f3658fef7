import { groupBy } from '../../collections.js';
import { counted, listed } from '../../english.js';
import type { Difference } from '../../gate/diff.js';
import { findingsToShow, SEVERITIES } from '../findings.js';
import { printable, printableJson } from '../printable.js';
import type { Show } from '../show.js';
import type { Finding } from '../types.js';
import { headline, type Fact } from './overview.js';
import { Wording } from './wording.js';

const MOST_MODS = 8;

export function differenceHeadline({ brought, fixed }: Difference, show: Show): string {
  const amounts = (findings: Finding[]) => {
    const bySeverity = groupBy(findingsToShow(findings, show), ({ severity }) => severity);
    return listed(
      SEVERITIES.filter((severity) => bySeverity.has(severity)).map((severity) =>
        counted(bySeverity.get(severity)!.length, severity, severity === 'info' ? 'info' : undefined),
      ),
    );
  };
  return `The update brings ${amounts(brought) || 'no new problem'}, and fixes ${amounts(fixed) || 'none'}.`;
}

export function changeLines({ before, after, mods, unchanged }: Difference): Fact[] {
  const [earlier, later] = [new Wording(before.report, undefined), new Wording(after.report, undefined)];
  const line = (label: string, items: string[]): Fact[] =>
    items.length ? [[label, listed(items, 'and', MOST_MODS)]] : [];
  return [
    ['Before', headline(before.report)],
    ['After', headline(after.report)],
    ...line(
      'Added',
      mods.added.map(({ id }) => later.modWithVersion(id)),
    ),
    ...line(
      'Removed',
      mods.removed.map(({ id }) => earlier.modWithVersion(id)),
    ),
    ...line(
      'Updated',
      mods.updated.map(({ id, previousVersion }) => `${later.modWithVersion(id)} (from ${printable(previousVersion)})`),
    ),
    ...line('Unchanged', unchanged ? [counted(unchanged, 'finding')] : []),
  ];
}

export function renderDifferenceJson({ before, after, ...changes }: Difference): string {
  const summary = ({ report: { verdict, coverage } }: Difference['before']) => ({ verdict, coverage });
  return printableJson({ schemaVersion: 1, before: summary(before), after: summary(after), ...changes });
}
