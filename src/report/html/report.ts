import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import manifest from '../../../package.json' with { type: 'json' };
import type { MethodGraph } from '../../graph/types.js';
import { accountOf } from '../words/account.js';
import { compareText, groupBy, unique } from '../../collections.js';
import { modsOf, openFindings } from '../findings.js';
import type { Renderer } from '../formats/index.js';
import { pictureOf } from '../graph/picture.js';
import { escapeMarkup as escape } from '../formats/markup.js';
import { overviewOf } from '../words/overview.js';
import { unicodeEscape } from '../printable.js';
import type { Finding, Report } from '../types.js';
import { uncheckedOf } from '../words/unchecked.js';
import { Wording } from '../words/wording.js';
import type { PageData } from './page-data.js';

/** The page's script and styles, as the build bundled them. */
const asset = (name: string): string =>
  fs.readFileSync(createRequire(import.meta.url).resolve(`#page/${name}`), 'utf8');

const allow = (content: string): string => `'sha256-${createHash('sha256').update(content).digest('base64')}'`;

/** One file that needs no network. Its policy lets only its own script and styles run, whatever a jar has put in it. */
export const renderHtml: Renderer = ({ report, names, graphs }) => {
  const words = new Wording(report, names);
  const { verdict, headline, tally, facts } = overviewOf(report, words);
  const [script, style] = [asset('main.js'), asset('style.css')];
  const data = JSON.stringify(pageData(report, graphs(), words)).replace(/</g, unicodeEscape);
  const unchecked = uncheckedOf(report, words).map(([title, lines]) => {
    const items = lines.map((line) => `<li>${escape(line)}</li>`).join('');
    return `<details><summary>${escape(title)}</summary><ul>${items}</ul></details>`;
  });
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${allow(script)}; style-src ${allow(style)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>mixcheck: ${escape(headline)}</title>
<style>${style}</style>
<nav aria-label="Sections"><b>mixcheck ${manifest.version}</b> <a href="#findings">Findings</a> <a href="#clashes">Clashes</a> <a href="#methods">Methods</a></nav>
<header class="${verdict}">
<h1>${escape(headline)}</h1>
<p>${escape(tally)}</p>
<dl>${facts.map(([label, text]) => `<dt>${label}</dt><dd>${escape(text)}</dd>`).join('')}</dl>
${unchecked.join('\n')}
</header>
<main>
<noscript>The findings and graphs need JavaScript. The text and Markdown reports do not.</noscript>
<section id="findings"><h2 tabindex="-1">Findings</h2></section>
<section id="clashes"><h2>Which mods clash</h2></section>
<section id="methods"><h2>Most contested methods</h2></section>
</main>
<script type="application/json" id="data">${data}</script>
<script>${script}</script>
</html>
`;
};

const placeOf = ({ target }: Finding): string => `${target?.class}.${target?.member}`;

function pageData({ findings }: Report, graphs: readonly MethodGraph[], words: Wording): PageData {
  const problems = groupBy(
    openFindings(findings).filter(({ severity }) => severity !== 'info'),
    placeOf,
  );
  const ranked = graphs
    .map((graph) => {
      const place = `${graph.class}.${graph.method}`;
      const mods = unique(graph.handlers.map(({ mod }) => mod)).length;
      const own = problems.get(place) ?? [];
      return {
        graph,
        place,
        mods,
        problems: own.length,
        clashes: own.filter((finding) => modsOf(finding).length > 1).length,
      };
    })
    .sort((a, b) => b.clashes - a.clashes || b.mods - a.mods || b.graph.handlers.length - a.graph.handlers.length);
  const methods = new Map(ranked.map(({ place }, index) => [place, index]));
  const modIds = unique(findings.flatMap(modsOf)).sort((a, b) =>
    compareText(words.mod(a).toLowerCase(), words.mod(b).toLowerCase()),
  );
  const mods = new Map(modIds.map((id, index) => [id, index]));
  return {
    mods: modIds.map((id) => words.mod(id)),
    findings: findings.map((finding) => ({
      ...accountOf([finding], words),
      mods: modsOf(finding).map((id) => mods.get(id)!),
      method: methods.get(placeOf(finding)) ?? null,
      suppressed: finding.suppression !== undefined,
    })),
    methods: ranked.map(({ graph, mods, problems }) => ({
      ...pictureOf(graph, words),
      className: words.text(graph.class),
      mods,
      problems,
    })),
  };
}
