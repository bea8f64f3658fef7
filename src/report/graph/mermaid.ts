import type { Picture } from './picture.js';

// Mermaid reads Markdown, HTML, directives and icons in a label, so all but plain characters become entities.
const quote = (...lines: string[]): string =>
  `"${lines.map((line) => line.replace(/[^\p{L}\p{N} .,()@'-]/gu, (mark) => `#${mark.codePointAt(0)};`)).join('<br>')}"`;

/** A Mermaid flowchart, with a subgraph for each method. */
export function renderMermaid(pictures: readonly Picture[]): string {
  const lines = [...pictures.flatMap(subgraph), 'classDef idle stroke:#c62828,stroke-dasharray:4'];
  return `flowchart LR\n${lines.map((line) => `  ${line}\n`).join('')}`;
}

function subgraph({ title, sites, handlers, touches, relations }: Picture, method: number): string[] {
  const [site, handler] = [`m${method}s`, `m${method}h`];
  const lines = [
    ...sites.map(({ label }, index) => `${site}${index}[${quote(label)}]`),
    ...handlers.map(
      ({ mod, name, injector, runs }, index) =>
        `${handler}${index}(${quote(mod, `${injector} ${name}`)})${runs ? '' : ':::idle'}`,
    ),
    ...touches.map(
      (edge) => `${handler}${edge.handler} ${edge.harmful ? '--x' : '-->'}|${edge.verb}| ${site}${edge.site}`,
    ),
    ...relations.map(({ from, to, verb }) => `${handler}${from} -.->|${verb}| ${handler}${to}`),
  ];
  return [`subgraph m${method}[${quote(title)}]`, ...lines.map((line) => `  ${line}`), 'end'];
}
