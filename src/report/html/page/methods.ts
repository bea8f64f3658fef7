import { counted, number } from '../../../english.js';
import { outlineOf } from '../../graph/outline.js';
import type { PageData, PageMethod } from '../page-data.js';
import { button, element, searchFor, showPaged } from './dom.js';
import { drawGraph } from './graph.js';

/** Draws the list of methods beside the graph of the chosen one. Gives back a function that chooses one. */
export function methodsSection(section: HTMLElement, { methods }: PageData): (index: number) => void {
  const label = 'Search methods, mods and mixins';
  const search = element('input', { type: 'search', placeholder: label, 'aria-label': label });
  const status = element('p', { role: 'status', class: 'muted' });
  const list = element('ul', { class: 'methods' });
  const panel = element('div', { class: 'panel', tabindex: -1 });
  let texts: string[] | undefined;
  let current = methods[0];

  function choose(method: PageMethod | undefined) {
    current = method;
    panel.replaceChildren(...(method ? details(method) : []));
    list.querySelector('[aria-current]')?.removeAttribute('aria-current');
  }

  function row(method: PageMethod): HTMLElement {
    const onClick = () => {
      choose(method);
      made.setAttribute('aria-current', 'true');
    };
    const made = button(
      { 'aria-current': method === current && 'true' },
      onClick,
      element('code', {}, method.title),
      element(
        'small',
        {},
        `${counted(method.mods, 'mod')}, ${counted(method.handlers.length, 'handler')}`,
        method.problems > 0 && element('b', {}, counted(method.problems, 'problem')),
      ),
    );
    return made;
  }

  function update() {
    const found = searchFor(search.value);
    const shown = search.value ? methods.filter((_, index) => found((texts ??= methods.map(textOf))[index]!)) : methods;
    status.textContent = `${number(shown.length)} of ${counted(methods.length, 'patched method')}`;
    showPaged(list, shown, row);
  }

  search.addEventListener('input', update);
  section.append(element('div', { class: 'split' }, element('div', {}, search, status, list), panel));
  choose(current);
  update();
  return (index) => {
    choose(methods[index]);
    update();
    panel.focus();
  };
}

const textOf = ({ title, className, handlers }: PageMethod): string =>
  [title, className, ...handlers.flatMap(({ mod, name }) => [mod, name])].join(' ').toLowerCase();

function details(method: PageMethod): HTMLElement[] {
  const outline = outlineOf(method).flatMap(({ label, steps }) => [
    element('h4', {}, label),
    element(
      'ul',
      {},
      ...steps.map(({ handler, does, runs }) =>
        element(
          'li',
          { class: !runs && 'idle' },
          element('b', {}, handler.mod),
          ' ',
          element('code', {}, `${handler.injector} ${handler.name}`),
          ` ${does}`,
        ),
      ),
    ),
  ]);
  return [
    element('h3', {}, element('code', {}, method.title)),
    element('p', { class: 'muted' }, `In ${method.className}: ${method.summary}.`),
    element('div', { class: 'scroll', tabindex: 0, role: 'group', 'aria-label': 'Injection graph' }, drawGraph(method)),
    element('details', {}, element('summary', {}, 'In words'), ...outline),
  ];
}
