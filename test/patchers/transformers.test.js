import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { Case, PATCHER_CASES } from '../../scripts/corpus/cases.js';
import { analyse } from '../../src/check/analyse.js';
import { fabricMod, jar } from '../support/jars.js';
import { check, patcherPack } from './support.js';

const CASE = 'coremod-script/rewritten-method';
const TOML = new Case(CASE, PATCHER_CASES).compiled()['mods/alpha.jar!/META-INF/mods.toml'];
const SCRIPT = 'mods/alpha.jar!/core.js';
const BESIDE = {
  'lib.js': "function at(name) { return { target: { type: 'METHOD', class: 'game.Furnace', methodName: name } }; }",
  'names.json': '{ "methods": ["fuel", "burnTime"] }',
};

function withCoremod(script, index = '{ /* lenient */ "core": "core.js" }') {
  const entries = { 'META-INF/mods.toml': TOML, 'META-INF/coremods.json': index, 'core.js': script, ...BESIDE };
  return check(patcherPack(CASE, { 'mods/alpha.jar': jar(entries) }));
}
const returning = (target, body = '') =>
  `function initializeCoreMod() { return { a: { target: ${target}, transformer: function (node) { ${body} } } }; }`;
const FURNACE = "{ type: 'CLASS', name: 'game.Furnace' }";

describe('a JavaScript coremod', () => {
  it.each([
    ['a class', returning(FURNACE), ['game.Furnace'], 'warning'],
    ['a class and a method in its code', returning(FURNACE, "find(node, 'tick', 'x')"), ['game.Furnace#tick'], 'error'],
    [
      'a field',
      returning("{ type: 'FIELD', class: 'game/Furnace', fieldName: 'heat' }"),
      ['game.Furnace#heat'],
      'error',
    ],
    ['a list', returning("{ type: 'CLASS', names: function () { return ['a.B', 'a.C']; } }"), ['a.B', 'a.C'], 'error'],
    ["with Nashorn's loop", returning(FURNACE, 'for each (var m in node.methods) {}'), ['game.Furnace'], 'warning'],
    [
      'through helpers',
      `var HOME = 'game.';
       function at(name) { return { target: { type: 'METHOD', class: HOME + 'Furnace', methodName: ASMAPI.mapMethod(name) } }; }
       function initializeCoreMod() { var all = {}; ['fuel', 'burnTime'].forEach(function (n) { all[n] = at(n); }); return all; }`,
      ['game.Furnace#fuel', 'game.Furnace#burnTime'],
      'warning',
    ],
    [
      'a class, and methods in its helpers',
      `var BURN = 'burnTime'; function more(node) { find(node, BURN); } ${returning(FURNACE, "find(node, 'tick'); more(node)")}`,
      ['game.Furnace#tick', 'game.Furnace#burnTime'],
      'warning',
    ],
    ...Object.entries({
      'in a counted loop': "for (var i = 0; i < names.length; i++) all['p' + i] = at(names[i]);",
      'in a loop over keys': 'for (var name in { fuel: 1, burnTime: 2 }) all[name] = at(name);',
      "in Nashorn's loop": 'for each (var name in names) all[name] = at(name);',
      'with templates': "all.a = at(`fu${'e'}l`); all.b = at(['burn', 'ime'].join('T'));",
    }).map(([how, body]) => [
      how,
      `function initializeCoreMod() {
         ASMAPI.loadFile('lib.js'); var names = ASMAPI.loadData('names.json').methods, all = {}; ${body} return all;
       }`,
      ['game.Furnace#fuel', 'game.Furnace#burnTime'],
      'warning',
    ]),
    [
      "after TypeScript's preamble",
      `var exports = {}; Object.defineProperty(exports, '__esModule', { value: true });
       ${returning("{ type: 'CLASS', name: 'game/Furnace'.replace(/\\//g, '.') }")}`,
      ['game.Furnace'],
      'warning',
    ],
  ])('declares %s', async (_, script, targets, severity) => {
    const { report } = await withCoremod(script);
    expect(report).toMatchObject({ transformers: [{ targets }], notes: [] });
    expect(report.findings[0]).toMatchObject({ rule: 'require-failed', severity });
  });

  it.each([
    [returning("{ type: 'CLASS', name: ASMAPI.loadData('x').name }"), `${SCRIPT} computes targets`],
    ['function initializeCoreMod() { return initializeCoreMod(); }', `${SCRIPT} computes targets`],
    ['function initializeCoreMod() { var all = {}; for (;;) all.a = 1; return all; }', `${SCRIPT} computes targets`],
    ['function initializeCoreMod() { for (var i = 0; i < 1; ) {} return {}; }', `${SCRIPT} computes targets`],
    ['function initializeCoreMod( {', 'it is not standard JavaScript (Unexpected token (1:29))'],
    ['var x = 1', 'it has no function initializeCoreMod'],
    ['['.repeat(100_000), `What ${SCRIPT} patches is not known`],
  ])('of unknown reach is listed with a note (%#)', async (script, note) => {
    const { report } = await withCoremod(script);
    expect(report).toMatchObject({ transformers: [{ targets: [] }], notes: [expect.stringContaining(note)] });
  });

  it.each([
    ['{ "core": ', 'META-INF/coremods.json'],
    ['[]', 'META-INF/coremods.json'],
    ['{ "core": 3 }', 'META-INF/coremods.json'],
    ['{ "core": "gone.js" }', 'gone.js'],
  ])('with the index %s gets a note that names the file', async (index, file) => {
    expect((await withCoremod('', index)).report.notes).toEqual([expect.stringContaining(`mods/alpha.jar!/${file}`)]);
  });
});

it('finds Javassist where a mod nests it', async () => {
  const name = 'javassist/plain-name';
  const main = new Case(name, PATCHER_CASES).compiled()['mods/alpha.jar!/alpha/Main.class'];
  const nested = fabricMod('javassist', {}, { 'javassist/CtClass.class': '' });
  const alpha = fabricMod('alpha', { jars: [{ file: 'lib.jar' }] }, { 'alpha/Main.class': main, 'lib.jar': nested });
  const { report } = await check(patcherPack(name, { 'mods/alpha.jar': alpha }));
  expect(report.transformers).toMatchObject([{ mod: 'alpha', targets: ['game.Furnace#burnTime'] }]);
});

describe('the graphs', () => {
  const edgesOf = ({ edges, handlers }) =>
    edges.map(({ from, kind }) => `${handlers.find(({ id }) => id === from).mod} ${kind}`);

  it('show coremods beside the mixins of a method', async () => {
    const [graph, ...rest] = (await check(patcherPack('coremod-script/shared-method'))).graphs('game.Furnace');
    expect(edgesOf(graph)).toEqual(['beta replaces', 'alpha rewrites', 'gamma rewrites']);
    expect(rest).toEqual([]);
  });

  it('show a class that no mixin touches, and which patch is dropped', async () => {
    const [graph] = (await check(patcherPack('spectral/two-overwrites'))).graphs();
    expect(graph).toMatchObject({ method: 'tick()V', handlers: [{ runs: false }, { runs: true }] });
    expect(edgesOf(graph)).toEqual(['alpha rewrites', 'beta rewrites', 'beta displaces']);
  });
});

describe('jars without loader metadata', () => {
  it('can be named one by one', async () => {
    const pack = patcherPack('injex/two-patch-classes');
    const jars = ['alpha', 'beta'].map((name) => path.join(pack, `mods/${name}.jar`));
    const { report } = await analyse(jars, { game: [path.join(pack, 'game.jar')] });
    expect(report.findings).toMatchObject([{ rule: 'discarded-patch' }]);
  });

  it('stay foreign where they patch nothing', async () => {
    const pack = patcherPack('agent/neighbours', { 'mods/plain.jar': jar({ 'a/B.class': 'damaged' }) });
    expect((await check(pack)).report.findings).toMatchObject([{ rule: 'foreign-jar', file: 'mods/plain.jar' }]);
  });
});
