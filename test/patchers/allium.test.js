import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { analyse } from '../../src/check/analyse.js';
import { fabricMod, jar, writeFiles } from '../support/jars.js';
import { check, patcherPack } from './support.js';

const ENTRY = 'allium/embers/mixin.lua';
const AT_HEAD = `local function atHead(name, side)
  mixin.to("game.Furnace", nil, side):method("hook"):inject({ method = { name }, at = { { "HEAD" } } }):build():build(name)
end\n`;
const manifest = (id) => ({ id, name: id, version: '1', entrypoints: { main: 'main.lua', mixin: 'mixin.lua' } });

const withFiles = (files, options) => check(patcherPack('allium/computed', files), options);
const withScript = (lua, files, options) => withFiles({ [ENTRY]: AT_HEAD + lua, ...files }, options);
const hooked = (analysis) =>
  analysis
    .graphs()
    .filter(({ handlers }) => handlers.some(({ member }) => member.startsWith('hook(')))
    .map(({ method }) => method.split('(')[0])
    .sort();

describe('constants are followed through', () => {
  it.each([
    ['joined and formatted text', 'atHead("ti" .. "ck") atHead(("%sTime"):format("burn"))', ['burnTime', 'tick']],
    ['a list', 'local l = { "tick" } table.insert(l, "fuel") for _, m in ipairs(l) do atHead(m) end', ['fuel', 'tick']],
    [
      'a count',
      'local l = { "tick", "fuel", "no" } for i = 1, #l do if i > 2 then break end atHead(l[i]) end',
      ['fuel', 'tick'],
    ],
    ['keys', 'for name, on in pairs({ tick = true, fuel = false }) do if on then atHead(name) end end', ['tick']],
    [
      'varargs',
      'local function all(...) for _, m in ipairs({ ... }) do atHead(m) end end all("tick", "fuel")',
      ['fuel', 'tick'],
    ],
    ['several results in a table', 'local function two() return "no", "tick" end atHead(({ two() })[2])', ['tick']],
    [
      'text functions',
      'atHead(tostring(assert(("TICK"):lower()))) atHead(table.concat({ "fu", "l" }, "e"))',
      ['fuel', 'tick'],
    ],
    ['the side', 'if allium.environment() == "server" then atHead("fuel") else atHead("tick") end', ['tick']],
    ["a mixin's side", 'atHead("absent", "server") atHead("tick", "client")', ['tick']],
    ['a module', 'atHead(require("lib.names"):first())', ['tick']],
    [
      'a later local of the same name',
      'local m = "tick" local function f() return m end local m = "no" atHead(f())',
      ['tick'],
    ],
    ['unknown code that does not matter', 'if os.time() > 0 then print("x") end atHead("tick")', ['tick']],
    ['a mixin that is never built', 'mixin.to("game.Absent") atHead("tick")', ['tick']],
  ])('%s', async (_, lua, methods) => {
    const names = 'local M = { name = "tick" } function M:first() return self.name end return M';
    const analysis = await withScript(lua, { 'allium/embers/lib/names.lua': names });
    expect(analysis.report).toMatchObject({ verdict: 'starts', findings: [] });
    expect(hooked(analysis)).toEqual(methods);
  });
});

describe('a mixin is not applied, with its file and line, where it rests on', () => {
  it.each([
    ['an unknown call', 'atHead(settings.method())'],
    ['varargs from an unknown call', 'local function second(a, ...) atHead(...) end second(settings.both())'],
    ['an unknown test', 'if allium.isScriptPresent("other") then atHead("absent") end'],
    ['an unknown early return', 'if settings.off then return end atHead("absent")'],
    ['a variable that a branch may change', 'local m = "absent" if settings.on then m = "tick" end atHead(m)'],
    ['a table that unknown code was given', 'local l = { "absent" } table.sort(l) atHead(l[1])'],
    ['a function that unknown code was given', 'pcall(function() atHead("absent") end)'],
    ['a builder that unknown code was given', 'helper(mixin.to("game.Furnace"))'],
    ['code in a string', 'load("mixin.to(x)")()'],
    ['a loop of unknown length', 'while true do atHead("absent") end'],
    ['a loop without end', 'for i = 1, 2, 0 do end for i = 1, 1e15 do end'],
    ['recursion without end', 'local function f() f() end f()'],
  ])('%s', async (_, lua) => {
    const { report } = await withScript(lua);
    expect(report).toMatchObject({ verdict: 'unknown', findings: [], coverage: { applied: 0 } });
    expect(report.mixins[0]).toMatchObject({ mod: 'embers', state: 'not-applied' });
    expect(report.mixins[0].reason).toContain(`${ENTRY}:4 `);
  });
});

describe('a script that Allium refuses is named with its line', () => {
  const hook = 'mixin.to("game.Furnace"):method("a")';
  const wrap = ':wrapMethod({ method = { "tick" } })';
  it.each([
    ['local = 1', 'it is not valid Lua'],
    ['mixin.to("game.Oven"):build("a")', 'the class game.Oven does not exist'],
    ['atHead("")', 'Furnace has several methods'],
    ['atHead("tick", "both")', 'the side must be'],
    ['error("too old")', '"too old"'],
    ['assert(false, "too new")', '"too new"'],
    [`${hook}:inject({ method = { "tick" } })`, '"at" of @Inject is missing'],
    [`${hook}:inject({ method = "tick", at = { { "HEAD" } } })`, '"method" of @Inject must be a table'],
    [`${hook}${wrap}${wrap}`, 'two injectors'],
    [`${hook}${wrap}:build():method("a")${wrap}:build()`, 'two hooks are named "a"'],
    [`${hook}:localref("int")`, '"int" is no type descriptor'],
  ])('%s', async (lua, cause) => {
    const { findings, coverage } = (await withScript(lua)).report;
    expect(findings).toMatchObject([{ rule: 'broken-patch', severity: 'warning', file: 'allium/embers' }]);
    expect(findings[0].message).toMatch(/allium\/embers\/mixin\.lua:[24]: /);
    expect(findings[0].message).toContain(cause);
    expect(coverage.mixins).toBe(0);
  });
});

describe('scripts', () => {
  it('are found in archives and in mods', async () => {
    const lua = `${AT_HEAD}atHead("fuel")`;
    const custom = { allium: { scripts: [{ entrypoints: { mixin: 'own.lua' } }], paths: ['more'] } };
    const inMod = { 'own.lua': lua, 'more/a/manifest.json': manifest('nested'), 'more/a/mixin.lua': lua };
    const { report } = await withScript('', {
      'allium/z.zip': jar({ 'top/manifest.json': manifest('zipped'), 'top/mixin.lua': lua }),
      'mods/host.jar': fabricMod('host', { custom }, inMod),
    });
    expect(report.mixins.map(({ name, mod, state }) => `${name.split('.')[1]} ${mod} ${state}`)).toEqual([
      'zipped zipped applied',
      'host host applied',
      'nested host applied',
    ]);
  });

  it('with a bad manifest or archive get a note each, and the others are checked', async () => {
    const { report } = await withScript('atHead("tick")', { 'allium/a/manifest.json': '{', 'allium/b.zip': 'text' });
    expect(report.notes).toEqual([
      expect.stringContaining('allium/a/manifest.json cannot be used: it is not valid JSON'),
      expect.stringContaining('allium/b.zip cannot be read'),
    ]);
    expect(report.coverage.applied).toBe(1);
  });

  it('that start with a byte-order mark are not valid Lua', async () => {
    const { report } = await withFiles({ [ENTRY]: '\ufeffprint()' });
    expect(report.findings).toMatchObject([{ message: expect.stringContaining(`${ENTRY}:1: it is not valid Lua`) }]);
  });

  it('get a note where they name a method that another starts with', async () => {
    const { notes } = (await check(patcherPack('allium/object-refs'))).report;
    expect(notes).toEqual([expect.stringMatching(/start with "label".*mixin\.lua:3/)]);
  });

  it('do nothing without Allium', async () => {
    const pack = patcherPack('allium/redirect-collision');
    fs.rmSync(path.join(pack, 'mods/allium.jar'));
    const { report } = await check(pack);
    expect(report).toMatchObject({ verdict: 'starts', notes: [expect.stringContaining('allium/ were not checked')] });
  });

  it('are read again when they change, whatever the cache holds', async () => {
    const pack = patcherPack('allium/computed');
    for (const method of ['tick', 'fuel']) {
      writeFiles(pack, { [ENTRY]: `${AT_HEAD}atHead("${method}")` });
      expect(hooked(await check(pack, { cache: true }))).toEqual([method]);
    }
  });

  it('are named by a checked fix', async () => {
    const { findings } = (await check(patcherPack('allium/redirect-collision'))).report;
    expect(findings[0].fixes.map(({ files }) => files)).toEqual([['allium/embers'], ['mods/alpha.jar']]);
  });

  it('collide by their declarations where the game is not at hand', async () => {
    const pack = patcherPack('allium/redirect-collision');
    fs.rmSync(path.join(pack, 'game.jar'));
    expect((await analyse([pack])).report.findings).toMatchObject([{ rule: 'redirect-collision' }]);
  });

  it('lose only the accessor whose member is absent', async () => {
    const { report } = await withScript('mixin.to("game.Furnace", nil, nil, true):getAccessor({ "cold" }):build("a")');
    expect(report.findings).toMatchObject([{ rule: 'broken-patch', message: expect.stringContaining('Furnace.cold') }]);
    expect(report.coverage.applied).toBe(1);
  });

  it('get a handler that runs for every injector', async () => {
    const handlers = (await check(patcherPack('allium/every-builder'))).graphs().flatMap((graph) => graph.handlers);
    const own = handlers.filter(({ mod, runs, hits }) => mod === 'embers' && runs && hits > 0);
    expect([...new Set(own.map(({ injector }) => injector))].sort().join(' ')).toBe(
      'Inject ModifyArg ModifyArgs ModifyExpressionValue ModifyReturnValue WrapMethod',
    );
  });
});
