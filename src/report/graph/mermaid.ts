import type { Picture } from './picture.js';

// Mermaid reads Markdown, HTML, directives and icons in a label, so all but plain characters become entities.
const escape = (line: string): string => line.replace(/[^\p{L}\p{N} .,()@'-]/gu, (mark) => `#${mark.codePointAt(0)};`);
const quote = (...lines: string[]): string => `"${lines.map(escape).join('<br>')}"`;

/** A Mermaid flowchart, with a subgraph for each method. */
export function renderMermaid(pictures: readonly Picture[]): string {
  const lines = [...pictures.flatMap(subgraph), 'classDef idle stroke:#c62828,stroke-dasharray:4'];
  return `flowchart LR\n${lines.map((line) => `  ${line}\n`).join('')}`;
}

function subgraph({ title, sites, handlers, touches, relations }: Picture, method: number): string[] {
  const siteId = (index: number) => `m${method}s${index}`;
  const handlerId = (index: number) => `m${method}h${index}`;
  const lines = [
    ...sites.map(({ label }, index) => `${siteId(index)}[${quote(label)}]`),
    ...handlers.map(({ mod, name, injector, runs }, index) => {
      const look = runs ? '' : ':::idle';
      return `${handlerId(index)}(${quote(mod, `${injector} ${name}`)})${look}`;
    }),
    ...touches.map(({ handler, site, verb, harmful }) => {
      const arrow = harmful ? '--x' : '-->';
      return `${handlerId(handler)} ${arrow}|${verb}| ${siteId(site)}`;
    }),
    ...relations.map(({ from, to, verb }) => `${handlerId(from)} -.->|${verb}| ${handlerId(to)}`),
  ];
  return [`subgraph m${method}[${quote(title)}]`, ...lines.map((line) => `  ${line}`), 'end'];
}
