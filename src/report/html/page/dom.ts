import { number } from '../../../english.js';

type Attributes = Record<string, string | number | boolean | undefined>;
type Child = Node | string | false | undefined;

/** Children that are strings become text nodes, so nothing here ever parses markup. */
function fill<Made extends Element>(made: Made, attributes: Attributes, children: Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) made.setAttribute(name, value === true ? '' : String(value));
  }
  made.append(...children.filter((child): child is Node | string => Boolean(child)));
  return made;
}

export const element = <Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
) => fill(document.createElement(tag), attributes, children);

export const shape = <Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
) => fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

export function button(attributes: Attributes, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const made = element('button', { type: 'button', ...attributes }, ...children);
  made.addEventListener('click', onClick);
  return made;
}

const PAGE = 50;

/** Fills a list a page at a time, so that its length costs nothing until it is asked for. */
export function showPaged<Item>(
  list: HTMLElement,
  items: readonly Item[],
  draw: (item: Item, index: number) => HTMLElement,
): void {
  const addPage = (start: number) => {
    const rows = items.slice(start, start + PAGE).map((item, index) => element('li', {}, draw(item, start + index)));
    list.append(...rows);
    if (start > 0) rows[0]?.querySelector<HTMLElement>('summary, button')?.focus();
    const left = items.length - start - PAGE;
    if (left <= 0) return;
    const next = () => {
      more.remove();
      addPage(start + PAGE);
    };
    const more = element('li', {}, button({ class: 'more' }, next, `Show more (${number(left)} left)`));
    list.append(more);
  };
  list.replaceChildren();
  addPage(0);
}

/** A test for whether lower-case text has every word of the query. */
export function searchFor(query: string): (text: string) => boolean {
  const words = query.toLowerCase().split(/\s+/);
  return (text) => words.every((word) => text.includes(word));
}
