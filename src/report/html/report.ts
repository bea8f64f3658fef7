import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import manifest from '../../../package.json' with { type: 'json' };
import type { Renderer } from '../formats/index.js';
import { escapeMarkup as escape } from '../formats/markup.js';
import { unicodeEscape } from '../printable.js';
import { overviewOf } from '../words/overview.js';
import { uncheckedOf } from '../words/unchecked.js';
import { Wording } from '../words/wording.js';
import { pageDataOf } from './data.js';

/** The page's script and styles, as the build bundled them. */
const asset = (name: string): string =>
  fs.readFileSync(createRequire(import.meta.url).resolve(`#page/${name}`), 'utf8');

const SECTIONS = { findings: 'Findings', clashes: 'Clashes', methods: 'Methods' };

const allow = (content: string): string => `'sha256-${createHash('sha256').update(content).digest('base64')}'`;

/** One file that needs no network. */
export const renderHtml: Renderer = ({ report, names, graphs }) => {
  const words = new Wording(report, names);
  const { verdict, headline, tally, facts } = overviewOf(report, words);
  const [script, style] = [asset('main.js'), asset('style.css')];
  const data = JSON.stringify(pageDataOf(report, graphs(), words)).replace(/</g, unicodeEscape);
  // Only the page's own script and styles may run, whatever a jar has put in it.
  const policy = `default-src 'none'; script-src ${allow(script)}; style-src ${allow(style)}`;
  const links = Object.entries(SECTIONS).map(([id, title]) => `<a href="#${id}">${title}</a>`);
  const unchecked = uncheckedOf(report, words).map(([title, lines]) => {
    const items = lines.map((line) => `<li>${escape(line)}</li>`).join('');
    return `<details><summary>${escape(title)}</summary><ul>${items}</ul></details>`;
  });
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>mixcheck: ${escape(headline)}</title>
<style>${style}</style>
<nav aria-label="Sections"><b>mixcheck ${manifest.version}</b> ${links.join(' ')}</nav>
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
