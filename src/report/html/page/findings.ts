import { counted, number } from '../../../english.js';
import type { PageData, PageFinding } from '../types.js';
import { button, element, showPaged } from './dom.js';
import { filtersOf, kindOf } from './filters.js';

const OPEN_AT_FIRST = 3;

/** Draws the findings with their filters. Gives back a function that narrows them to a pair of mods. */
export function findingsSection(
  section: HTMLElement,
  data: PageData,
  showMethod: (index: number) => void,
): (one: number, other: number) => void {
  const { findings } = data;
  const filters = filtersOf(data);
  const status = element('p', { role: 'status', class: 'muted' });
  const list = element('ul', { class: 'findings' });

  function update() {
    const shown = findings.filter(filters.current());
    status.textContent = findings.length
      ? `${number(shown.length)} of ${counted(findings.length, 'finding')}`
      : 'Nothing was found.';
    showPaged(list, shown, (finding, index) => card(finding, index < OPEN_AT_FIRST, showMethod));
  }

  filters.form.addEventListener('input', update);
  section.append(filters.form, status, list);
  update();
  return (one, other) => {
    filters.choosePair(one, other);
    update();
    section.querySelector('h2')?.focus();
  };
}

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
    fixes.length > 0 && fixBox(fixes),
    method !== null && button({}, () => showMethod(method), 'Show the injection graph'),
  );
}

function fixBox(fixes: readonly string[]): HTMLElement {
  const lines = fixes.map((fix) => element('div', {}, fix));
  return element('div', { class: 'fix' }, element('b', {}, 'Fix'), element('div', {}, ...lines));
}
