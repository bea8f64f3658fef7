import type { Edge, Picture } from './picture.js';

// Graphviz reads backslash escapes and HTML entities in a label.
const escape = (line: string): string => line.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;');
const quote = (...lines: string[]): string => `"${lines.map(escape).join('\\n')}"`;

const HARM = ', color="#c62828", fontcolor="#c62828"';

/** Graphviz source, with a cluster for each method. */
export function renderDot(pictures: readonly Picture[]): string {
  const head = [
    'rankdir=LR;',
    'fontname="sans-serif";',
    'node [fontname="sans-serif", shape=box];',
    'edge [fontname="sans-serif", fontsize=11];',
  ];
  return `digraph mixins {\n${[...head, ...pictures.flatMap(cluster)].map((line) => `  ${line}\n`).join('')}}\n`;
}

function cluster({ title, sites, handlers, touches, relations }: Picture, method: number): string[] {
  const siteId = (index: number) => `m${method}s${index}`;
  const handlerId = (index: number) => `m${method}h${index}`;
  const lines = [
    `label=${quote(title)};`,
    ...sites.map(({ label }, index) => `${siteId(index)} [label=${quote(label)}, style=filled, fillcolor="#eeeeee"];`),
    ...handlers.map(({ mod, name, injector, runs }, index) => {
      const look = runs ? 'style=rounded' : `style="rounded,dashed"${HARM}`;
      return `${handlerId(index)} [label=${quote(mod, `${injector} ${name}`)}, ${look}];`;
    }),
    ...touches.map((edge) => arrow(handlerId(edge.handler), siteId(edge.site), edge)),
    ...relations.map((edge) => arrow(handlerId(edge.from), handlerId(edge.to), edge, ', style=dashed')),
  ];
  return [`subgraph cluster_${method} {`, ...lines.map((line) => `  ${line}`), '}'];
}

const arrow = (from: string, to: string, { verb, harmful }: Edge, style = ''): string =>
  `${from} -> ${to} [label=${quote(verb)}${style}${harmful ? HARM : ''}];`;
