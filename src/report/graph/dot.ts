import type { Picture } from './picture.js';

// Graphviz reads backslash escapes and HTML entities in a label.
const quote = (...lines: string[]): string =>
  `"${lines.map((line) => line.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')).join('\\n')}"`;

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
  const [site, handler] = [`m${method}s`, `m${method}h`];
  const lines = [
    `label=${quote(title)};`,
    ...sites.map(({ label }, index) => `${site}${index} [label=${quote(label)}, style=filled, fillcolor="#eeeeee"];`),
    ...handlers.map(({ mod, name, injector, runs }, index) => {
      const look = runs ? 'style=rounded' : `style="rounded,dashed"${HARM}`;
      return `${handler}${index} [label=${quote(mod, `${injector} ${name}`)}, ${look}];`;
    }),
    ...touches.map(
      (edge) =>
        `${handler}${edge.handler} -> ${site}${edge.site} [label=${quote(edge.verb)}${edge.harmful ? HARM : ''}];`,
    ),
    ...relations.map(
      (edge) =>
        `${handler}${edge.from} -> ${handler}${edge.to} [label=${quote(edge.verb)}, style=dashed${edge.harmful ? HARM : ''}];`,
    ),
  ];
  return [`subgraph cluster_${method} {`, ...lines.map((line) => `  ${line}`), '}'];
}
