import { groupBy } from '../../../collections.js';
import { counted } from '../../../english.js';
import type { PageData } from '../page-data.js';
import { button, element } from './dom.js';

const MOST_MODS = 30;

const pairKey = (one: number, other: number): string => `${Math.min(one, other)} ${Math.max(one, other)}`;

/** Draws a table of mods by mods, with the number of errors and warnings that each pair shares. */
export function matrixSection(
  section: HTMLElement,
  { findings, mods }: PageData,
  showPair: (one: number, other: number) => void,
): void {
  // The first party fails because of each of the others. Findings come worst first, and so do the pairs.
  const clashes = findings
    .filter(({ severity, suppressed }) => severity !== 'info' && !suppressed)
    // Mods that lack the same dependency share a finding too, and do not clash.
    .filter(({ parties }) => parties.some(({ handler }) => handler))
    .flatMap(({ mods: [one, ...others], severity }) => others.map((other) => ({ one: one!, other, severity })));
  const pairs = groupBy(clashes, ({ one, other }) => pairKey(one, other));
  const chosen = new Set<number>();
  let leftOut = 0;
  for (const [{ one, other }] of pairs.values()) {
    if (new Set([...chosen, one, other]).size > MOST_MODS) leftOut++;
    else chosen.add(one).add(other);
  }
  if (pairs.size === 0)
    return section.append(element('p', { class: 'muted' }, 'No error or warning is between the mixins of two mods.'));

  const cell = (row: number, column: number) => {
    const shared = pairs.get(pairKey(row, column));
    if (!shared) return element('td', { class: row === column && 'self' });
    const label = `${mods[row]} and ${mods[column]}: ${counted(shared.length, 'finding')}`;
    // Each pair shows twice, and one stop of the tab key is enough.
    const attributes = { class: shared[0].severity, title: label, 'aria-label': label, tabindex: row < column && -1 };
    return element(
      'td',
      {},
      button(attributes, () => showPair(row, column), String(shared.length)),
    );
  };
  const order = [...chosen];
  const head = order.map((mod) => element('th', { scope: 'col' }, element('span', {}, mods[mod])));
  const rows = order.map((row) =>
    element('tr', {}, element('th', { scope: 'row' }, mods[row]), ...order.map((column) => cell(row, column))),
  );
  const rest = leftOut
    ? ` The table has no room for ${counted(leftOut, 'more pair')}; the filters above reach them.`
    : '';
  section.append(
    element(
      'p',
      { class: 'muted' },
      `Errors and warnings between the mixins of two mods. Choose a number to see them.${rest}`,
    ),
    element(
      'div',
      { class: 'scroll' },
      element('table', { class: 'matrix' }, element('tr', {}, element('td'), ...head), ...rows),
    ),
  );
}
