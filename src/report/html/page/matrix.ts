import { groupBy } from '../../../collections.js';
import { counted } from '../../../english.js';
import type { PageData, PageFinding } from '../types.js';
import { button, element } from './dom.js';

const MOST_MODS = 30;

interface Clash {
  one: number;
  other: number;
  severity: string;
}

type Pairs = Map<string, [Clash, ...Clash[]]>;

const pairKey = (one: number, other: number): string => `${Math.min(one, other)} ${Math.max(one, other)}`;

/** Draws a table of mods by mods, with the number of errors and warnings that each pair shares. */
export function matrixSection(
  section: HTMLElement,
  { findings, mods }: PageData,
  showPair: (one: number, other: number) => void,
): void {
  const pairs = groupBy(clashesOf(findings), ({ one, other }) => pairKey(one, other));
  if (pairs.size === 0) {
    section.append(element('p', { class: 'muted' }, 'No error or warning is between the mixins of two mods.'));
    return;
  }
  const cell = (row: number, column: number) => {
    const shared = pairs.get(pairKey(row, column));
    if (!shared) return element('td', { class: row === column && 'self' });
    const label = `${mods[row]} and ${mods[column]}: ${counted(shared.length, 'finding')}`;
    // Each pair shows twice, and one stop of the tab key is enough.
    const attributes = { class: shared[0].severity, title: label, 'aria-label': label, tabindex: row < column && -1 };
    const count = button(attributes, () => showPair(row, column), String(shared.length));
    return element('td', {}, count);
  };
  const { order, leftOut } = chooseMods(pairs);
  const head = order.map((mod) => element('th', { scope: 'col' }, element('span', {}, mods[mod])));
  const rows = order.map((row) =>
    element('tr', {}, element('th', { scope: 'row' }, mods[row]), ...order.map((column) => cell(row, column))),
  );
  const table = element('table', { class: 'matrix' }, element('tr', {}, element('td'), ...head), ...rows);
  const noRoom = ` The table has no room for ${counted(leftOut, 'more pair')}; the filters above reach them.`;
  const caption = 'Errors and warnings between the mixins of two mods. Choose a number to see them.';
  section.append(
    element('p', { class: 'muted' }, caption, leftOut > 0 && noRoom),
    element('div', { class: 'scroll' }, table),
  );
}

/** The first party fails because of each of the others. Findings come worst first, and so do the clashes. */
function clashesOf(findings: readonly PageFinding[]): Clash[] {
  const serious = findings.filter(({ severity, suppressed }) => severity !== 'info' && !suppressed);
  // Mods that lack the same dependency share a finding too, and do not clash.
  const onMixins = serious.filter(({ parties }) => parties.some(({ handler }) => handler));
  return onMixins.flatMap(({ mods: [one, ...others], severity }) =>
    others.map((other) => ({ one: one!, other, severity })),
  );
}

/** The mods of as many pairs as the table has room for, and how many pairs that leaves out. */
function chooseMods(pairs: Pairs): { order: number[]; leftOut: number } {
  const chosen = new Set<number>();
  let leftOut = 0;
  for (const [{ one, other }] of pairs.values()) {
    if (new Set([...chosen, one, other]).size > MOST_MODS) leftOut++;
    else chosen.add(one).add(other);
  }
  return { order: [...chosen], leftOut };
}
