import Ajv from 'ajv';
import Ajv04 from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import fc from 'fast-check';
import { createRequire } from 'node:module';
import { stripVTControlCharacters } from 'node:util';
import stringWidth from 'string-width';
import { describe, expect, it, vi } from 'vitest';
import { FORMAT_NAMES, formatOfFile, FORMATS } from '../../src/report/formats/index.js';
import { escapeMarkdown } from '../../src/report/formats/markup.js';
import { renderDot } from '../../src/report/graph/dot.js';
import { renderMermaid } from '../../src/report/graph/mermaid.js';
import { pictureOf } from '../../src/report/graph/picture.js';
import { renderExplanation } from '../../src/report/terminal/explanation.js';
import { Wording } from '../../src/report/words/wording.js';
import {
  collision,
  finding,
  furnaceGraph,
  HOSTILE,
  hostileResult,
  mod,
  options,
  party,
  result,
} from '../support/reports.js';

// Fixed, so that a new rule or release changes no snapshot.
vi.mock('../../package.json', () => ({ default: { version: '1.2.3' } }));
vi.mock('../../rules/index.js', () => ({
  ruleDocs: ['redirect-collision', 'verify-error'].map((id) => ({
    id,
    summary: 'A summary.',
    example: 'An example.',
    fix: 'A fix.',
  })),
}));

const require = createRequire(import.meta.url);
const render = async (format, checked = result(), fields = {}) =>
  (await FORMATS[format].load())(checked, options(fields));
const picturesOf = ({ report, names, graphs }) => graphs().map((graph) => pictureOf(graph, new Wording(report, names)));
const explain = (checked) =>
  renderExplanation(checked, { graphs: checked.graphs(), findings: [], classes: [] }, { ...options(), source: false });
const snapshot = (text, name) => expect(text).toMatchFileSnapshot(`__snapshots__/${name}`);

describe('snapshots', () => {
  it.each(FORMAT_NAMES.filter((format) => format !== 'html'))('%s', async (format) => {
    await snapshot(await render(format), `report-${format}.txt`);
  });

  it('html, without its script and styles', async () => {
    const page = (await render('html')).replace(/<(script|style)>.*?<\/\1>|'sha256-.*?'/gs, '...');
    await snapshot(page, 'report-html.txt');
  });

  it('text with everything shown', async () =>
    snapshot(await render('text', result(), { show: 'all' }), 'report-all.txt'));

  it('text in a narrow terminal', async () =>
    snapshot(await render('text', result(), { terminal: { width: 44, colour: false } }), 'report-narrow.txt'));

  it('a graph as text, DOT and Mermaid', async () => {
    await snapshot(await explain(result()), 'graph-text.txt');
    await snapshot(renderDot(picturesOf(result())), 'graph-dot.txt');
    await snapshot(renderMermaid(picturesOf(result())), 'graph-mermaid.txt');
  });
});

it('writes an @ before an annotation, and not before a patch system', () => {
  const [annotated, transformer] = furnaceGraph.handlers;
  const graph = {
    ...furnaceGraph,
    handlers: [annotated, { ...transformer, injector: 'IClassTransformer' }],
    edges: [{ from: transformer.id, to: 'head', kind: 'rewrites' }],
  };
  const [{ handlers }] = picturesOf(result({}, [graph]));
  expect(handlers.map(({ injector }) => injector)).toEqual(['@Inject', 'IClassTransformer']);
});

describe('the terminal report', () => {
  it('fits every width, wide letters and colour included, and loses no text', async () => {
    const checked = result({ mods: [mod('alpha', '高効率かまど改良版 🔥'), mod('beta'), mod('gamma'), mod('delta')] });
    const renderText = await FORMATS.text.load();
    const letters = (text) => stripVTControlCharacters(text).replace(/\s/g, '');
    fc.assert(
      fc.property(fc.integer({ min: 20, max: 120 }), fc.boolean(), (width, colour) => {
        const text = renderText(checked, options({ terminal: { width, colour }, show: 'all' }));
        expect(Math.max(...text.split('\n').map((line) => stringWidth(line)))).toBeLessThanOrEqual(width);
        for (const part of [collision.message, collision.parties[0].role, checked.report.mods[0].name]) {
          expect(letters(text)).toContain(letters(part));
        }
      }),
      { seed: 1, numRuns: 25 },
    );
  });

  it('says the same with and without colour', async () => {
    const coloured = await render('text', result(), { terminal: { width: 100, colour: true } });
    expect(coloured).toContain('\u001b[31m');
    expect(stripVTControlCharacters(coloured).replace(/ +$/gm, '')).toBe(await render('text'));
  });

  it('keeps two thousand warnings to one screen, and puts a clash of two mods first', async () => {
    const findings = Array.from({ length: 2000 }, (_, index) =>
      finding({ parties: [party(`mod${index % 300}`, 'x')] }),
    );
    findings.push({ ...collision, severity: 'warning', effect: 'lost' });
    const text = await render('text', result({ findings, verdict: 'starts' }));
    expect(text.split('\n').length).toBeLessThan(32);
    expect(text.match(/^warning .*/m)[0]).toBe('warning  redirect-collision  Beta and Alpha');
    expect(text).toContain(
      '1,958 more warnings:\n  1,958  dead-injector  mod6, mod7, mod8, mod9, mod10, mod11 and 288 more',
    );
  });

  it('says how to get readable names where it has none', async () => {
    expect(await render('text', { ...result(), names: undefined })).toContain('readable names in place of class_1297.');
  });

  it('says on which side a finding shows when both were checked', async () => {
    const pack = { ...result().report.pack, side: 'both' };
    expect(await render('text', result({ pack, findings: [collision] }))).toContain(
      'redirect-collision  (client only)',
    );
  });

  it.each([
    ['starts', [], 'This pack starts.'],
    ['starts', [finding({ effect: 'wrong' })], "This pack starts, but a mod runs another mod's code by mistake."],
    ['unknown', [finding({ effect: 'crash', condition: 'a plugin decides' })], 'This pack may crash the game.'],
    ['unknown', [], 'No crash found, but 2 of 1,200 mixins could not be fully checked.'],
  ])('opens with the verdict %s', async (verdict, findings, headline) => {
    expect((await render('text', result({ verdict, findings }))).slice(0, headline.length)).toBe(headline);
  });
});

describe('schemas', () => {
  it('JSON is valid', async () => {
    const validate = new Ajv({ allowUnionTypes: true }).compile(require('../../schemas/report.schema.json'));
    expect(validate(JSON.parse(await render('json'))) || validate.errors).toBe(true);
    expect(validate({ ...result().report, verdict: 'maybe' })).toBe(false);
  });

  it('SARIF is valid, whatever the names', async () => {
    const ajv = addFormats(new Ajv04({ strict: false, unicodeRegExp: false }));
    const validate = ajv.compile(require('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'));
    for (const checked of [result(), hostileResult(), result({ findings: [] })]) {
      expect(validate(JSON.parse(await render('sarif', checked, { show: 'all' }))) || validate.errors).toBe(true);
    }
    expect(validate({ version: '2.1.0', runs: [{}] })).toBe(false);
  });

  it('SARIF locates a nested jar by its outer one, from the root of the repository', async () => {
    const findings = [finding({ file: 'mods/a b.jar!/META-INF/jars/c.jar' })];
    const [first] = JSON.parse(await render('sarif', result({ findings }), { packPath: 'packs/main/' })).runs[0]
      .results;
    expect(first.locations[0].physicalLocation.artifactLocation.uri).toBe('packs/main/mods/a%20b.jar');
  });

  it('the settings schema knows every format', () => {
    expect(require('../../schemas/settings.schema.json').properties.defaults.properties.format.enum).toEqual(
      FORMAT_NAMES,
    );
  });
});

describe('untrusted text', () => {
  const inert = (text) => {
    expect(text.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
    expect(text).not.toContain('##[');
  };

  it.each(FORMAT_NAMES)('has no control character or legacy workflow command in %s', async (format) => {
    inert((await render(format, hostileResult(), { show: 'all' })).replace(/<script>.*<\/script>/s, ''));
  });

  it('never starts a line with a workflow command, wherever the line breaks', async () => {
    for (let width = 20; width <= 40; width++) {
      expect(await render('text', hostileResult(), { terminal: { width, colour: false } })).not.toMatch(/^\s*::/m);
    }
    expect((await render('github', hostileResult())).match(/^\s*::.*?file=[^:,]*,title=[\w-]*::/gm)).toHaveLength(1);
  });

  it('survives JSON exactly', async () => {
    expect(JSON.parse(await render('json', hostileResult())).findings[0].message).toBe(HOSTILE);
  });

  it('opens no element in JUnit', async () => {
    const elements = (await render('junit', hostileResult())).match(/(?<=<\/?)[\w-]+|]]>/g);
    expect(new Set(elements)).toEqual(
      new Set(['testsuites', 'testsuite', 'testcase', 'failure', 'error', 'system-out']),
    );
  });

  it('makes no tag, link or mention in Markdown', async () => {
    const outsideCode = (await render('markdown', hostileResult())).replace(/\\.|`[^`]*`/g, '');
    expect(outsideCode).not.toMatch(/[<>[\]@`]|https:/);
  });

  it.each([
    ['@Redirect in a|b', '`@Redirect` in a\\|b'],
    ['class_1297 _x_ *y* a$b$', 'class_1297 \\_x\\_ \\*y\\* a\\$b\\$'],
    ['1. first', '1\\. first'],
    ['1.2.3', '1.2.3'],
    ['- #12', '\\- \\#12'],
  ])('escapes %s for Markdown', (text, escaped) => expect(escapeMarkdown(text)).toBe(escaped));

  it('stays inside its labels in DOT and Mermaid', async () => {
    const [plain, hostile] = [picturesOf(result()), picturesOf(hostileResult())];
    const structure = (source) => source.replace(/"(?:\\.|[^"\\])*"/g, '""');
    expect(structure(renderDot(hostile))).toBe(structure(renderDot(plain)));
    expect(structure(renderMermaid(hostile))).toBe(structure(renderMermaid(plain)));
    expect(renderMermaid(hostile)).not.toMatch(/<(?!br>)|[`\\]/);
    for (const text of [renderDot(hostile), renderMermaid(hostile), await explain(hostileResult())]) inert(text);
  });
});

it.each([
  ['out/Report.HTML', 'html'],
  ['a.sarif.json', 'sarif'],
  ['a.json', 'json'],
  ['a.log', undefined],
])('takes the format of %s from its ending', (file, format) => expect(formatOfFile(file)).toBe(format));
