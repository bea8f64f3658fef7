import type { Checked, Difference } from '../difference.js';
import { printableJson } from '../printable.js';
import type { Renderer } from './index.js';

export const renderJson: Renderer = ({ report }) => printableJson(report);

export function renderDifferenceJson({ before, after, ...changes }: Difference): string {
  const summary = ({ report: { verdict, coverage } }: Checked) => ({ verdict, coverage });
  return printableJson({ schemaVersion: 1, before: summary(before), after: summary(after), ...changes });
}
