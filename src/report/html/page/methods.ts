import { memoised } from '../../../collections.js';
import { counted, number } from '../../../english.js';
import { outlineOf, type Step } from '../../graph/outline.js';
import type { PageData, PageMethod } from '../types.js';
import { button, element, searchFor, showPaged } from './dom.js';
import { drawGraph } from './graph.js';

/** Draws the list of methods beside the graph of the chosen one. Gives back a function that chooses one. */
export function methodsSection(section: HTMLElement, { methods }: PageData): (index: number) => void {
  const label = 'Search methods, mods and mixins';
  const search = element('input', { type: 'search', placeholder: label, 'aria-label': label });
  const status = element('p', { role: 'status', class: 'muted' });
  const list = element('ul', { class: 'methods' });
  const panel = element('div', { class: 'panel', tabindex: -1 });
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
    const made = button({ 'aria-current': method === current && 'true' }, onClick, ...summaryOf(method));
    return made;
  }

  function update() {
    const found = searchFor(search.value);
    const shown = search.value ? methods.filter((method) => found(textOf(method))) : methods;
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

const textOf = memoised(({ title, className, handlers }: PageMethod) =>
  [title, className, ...handlers.flatMap(({ mod, name }) => [mod, name])].join(' ').toLowerCase(),
);

function summaryOf({ title, mods, handlers, problems }: PageMethod): HTMLElement[] {
  const counts = `${counted(mods, 'mod')}, ${counted(handlers.length, 'handler')}`;
  const alarm = problems > 0 && element('b', {}, counted(problems, 'problem'));
  return [element('code', {}, title), element('small', {}, counts, alarm)];
}

function stepItem({ handler, does, runs }: Step): HTMLElement {
  const name = element('code', {}, `${handler.injector} ${handler.name}`);
  return element('li', { class: !runs && 'idle' }, element('b', {}, handler.mod), ' ', name, ` ${does}`);
}

function details(method: PageMethod): HTMLElement[] {
  const outline = outlineOf(method).flatMap(({ label, steps }) => [
    element('h4', {}, label),
    element('ul', {}, ...steps.map(stepItem)),
  ]);
  return [
    element('h3', {}, element('code', {}, method.title)),
    element('p', { class: 'muted' }, `In ${method.className}: ${method.summary}.`),
    element('div', { class: 'scroll', tabindex: 0, role: 'group', 'aria-label': 'Injection graph' }, drawGraph(method)),
    element('details', {}, element('summary', {}, 'In words'), ...outline),
  ];
}
