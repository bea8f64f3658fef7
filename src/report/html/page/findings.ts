import { unique } from '../../../collections.js';
import { counted, number } from '../../../english.js';
import { plainLines } from '../../words/account.js';
import type { PageData, PageFinding } from '../page-data.js';
import { button, element, searchFor, showPaged } from './dom.js';

const KINDS = ['error', 'warning', 'info', 'accepted'];
const OPEN_AT_FIRST = 3;

const kindOf = (finding: PageFinding): string => (finding.suppressed ? 'accepted' : finding.severity);

/** Draws the findings with their filters. Gives back a function that narrows them to a pair of mods. */
export function findingsSection(
  section: HTMLElement,
  { findings, mods }: PageData,
  showMethod: (index: number) => void,
): (one: number, other: number) => void {
  const texts = findings.map((finding) => [finding.rule, ...plainLines(finding)].join(' ').toLowerCase());
  const search = element('input', { type: 'search', placeholder: 'Search findings', 'aria-label': 'Search findings' });
  const modOptions = mods.map((name, index): [string, string] => [String(index), name]);
  const mod = select('Mod', 'All mods', modOptions);
  const otherMod = select('Other mod', 'with any mod', modOptions);
  const rule = select(
    'Rule',
    'All rules',
    unique(findings.map((one) => one.rule))
      .sort()
      .map((id) => [id, id]),
  );
  const kinds = KINDS.map((kind) => ({
    kind,
    count: findings.filter((finding) => kindOf(finding) === kind).length,
    box: element('input', { type: 'checkbox', checked: kind === 'error' || kind === 'warning' }),
  })).filter(({ count }) => count > 0);
  const boxes = kinds.map(({ kind, count, box }) => element('label', {}, box, ` ${kind} (${number(count)})`));
  const filters = element('form', { class: 'filters', role: 'search' }, search, mod, otherMod, rule, ...boxes);
  const status = element('p', { role: 'status', class: 'muted' });
  const list = element('ul', { class: 'findings' });

  function update() {
    const found = searchFor(search.value);
    const wantedKinds = kinds.filter(({ box }) => box.checked).map(({ kind }) => kind);
    const wantedMods = [mod.value, otherMod.value].filter(Boolean).map(Number);
    const shown = findings.filter(
      (finding, index) =>
        wantedKinds.includes(kindOf(finding)) &&
        (!rule.value || finding.rule === rule.value) &&
        wantedMods.every((wanted) => finding.mods.includes(wanted)) &&
        found(texts[index]!),
    );
    status.textContent = findings.length
      ? `${number(shown.length)} of ${counted(findings.length, 'finding')}`
      : 'Nothing was found.';
    showPaged(list, shown, (finding, index) => card(finding, index < OPEN_AT_FIRST, showMethod));
  }

  filters.addEventListener('input', update);
  filters.addEventListener('submit', (event) => event.preventDefault());
  filters.hidden = findings.length === 0;
  section.append(filters, status, list);
  update();
  return (one, other) => {
    filters.reset();
    for (const { box } of kinds) box.checked = true;
    [mod.value, otherMod.value] = [String(one), String(other)];
    update();
    section.querySelector('h2')?.focus();
  };
}

const select = (label: string, anything: string, options: [value: string, text: string][]) =>
  element(
    'select',
    { 'aria-label': label },
    ...[['', anything], ...options].map(([value, text]) => element('option', { value }, text)),
  );

function card(finding: PageFinding, open: boolean, showMethod: (index: number) => void): HTMLElement {
  const { severity, rule, tags, headline, parties, remarks, fixes, method } = finding;
  const rows = parties.map(({ mod, file, handler, priority, role }) =>
    element(
      'tr',
      {},
      element('th', { scope: 'row' }, mod, element('small', {}, file)),
      element('td', {}, element('code', {}, handler), element('small', {}, priority)),
      element('td', {}, role),
    ),
  );
  return element(
    'details',
    { class: kindOf(finding), open },
    element(
      'summary',
      {},
      element('span', { class: 'badge' }, severity),
      element('span', { class: 'muted' }, [rule, ...tags].join(' · ')),
      element('span', { class: 'headline' }, headline),
    ),
    rows.length > 0 && element('table', {}, ...rows),
    remarks.length > 0 && element('p', {}, remarks.join(' ')),
    fixes.length > 0 &&
      element(
        'div',
        { class: 'fix' },
        element('b', {}, 'Fix'),
        element('div', {}, ...fixes.map((fix) => element('div', {}, fix))),
      ),
    method !== null && button({}, () => showMethod(method), 'Show the injection graph'),
  );
}
