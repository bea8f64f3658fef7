import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Case, listCases } from '../../scripts/corpus/cases.js';
import { analyse } from '../../src/check/analyse.js';
import { prune } from '../../src/check/cache/store.js';
import { applyMixins } from '../../src/mixin/apply.js';
import { casePack } from '../support/cases.js';
import { tempFolder } from '../support/jars.js';

vi.mock('../../src/mixin/apply.js', { spy: true });

const check = async (pack, options) => (await analyse([pack], options)).report;
let results;

beforeEach(() => {
  const folder = tempFolder();
  results = path.join(folder, 'results');
  vi.stubEnv('MIXCHECK_CACHE_DIR', folder);
});
afterEach(() => vi.unstubAllEnvs());

async function classesPatchedBy(pack) {
  applyMixins.mockClear();
  await check(pack);
  return applyMixins.mock.calls.map(([target]) => target.name).sort();
}

describe('the cache', () => {
  // The cases share the names of their classes and mods, so each meets what the last one left.
  it('never changes a report while one folder holds case after case, with and without a mod', async () => {
    const pack = tempFolder();
    for (const each of listCases(['conflict/', 'link/', 'field/', 'accessor/', 'config/', 'plugin/'])) {
      fs.rmSync(pack, { recursive: true });
      each.unpack(pack);
      const expected = await check(pack, { side: each.side, cache: false });
      expect(await check(pack, { side: each.side }), each.name).toEqual(expected);
      expect(await check(pack, { side: each.side }), `${each.name}, again`).toEqual(expected);
      if (!fs.existsSync(path.join(pack, 'mods/beta.jar'))) continue;
      fs.rmSync(path.join(pack, 'mods/beta.jar'));
      const smaller = await check(pack, { side: each.side, cache: false });
      expect(await check(pack, { side: each.side }), `${each.name}, without beta`).toEqual(smaller);
    }
  }, 600_000);

  it('patches again only the classes whose mixins changed', async () => {
    const pack = casePack('conflict/add-on-overrides-hosts-duck-method');
    expect(await classesPatchedBy(pack)).toEqual(['game/Mob', 'game/Wolf']);
    expect(await classesPatchedBy(pack)).toEqual([]);
    const other = new Case('conflict/duck-method-overridden-by-other-mods-duck-method').unpack(tempFolder());
    fs.copyFileSync(path.join(other, 'mods/beta.jar'), path.join(pack, 'mods/beta.jar'));
    expect(await classesPatchedBy(pack)).toEqual(['game/Wolf']);
  });

  it.each([
    ['cut short', (bytes) => bytes.subarray(0, bytes.length >> 1)],
    ['changed in one byte', (bytes) => bytes.map((byte, at) => (at === bytes.length - 40 ? byte ^ 1 : byte))],
    ['emptied', () => ''],
  ])('computes again what was %s', async (_, damage) => {
    const pack = casePack('conflict/overwrite-tie-first-wins');
    const expected = await check(pack);
    const file = path.join(results, fs.readdirSync(results)[0]);
    fs.writeFileSync(file, damage(fs.readFileSync(file)));
    expect(await classesPatchedBy(pack)).toHaveLength(1);
    expect(await check(pack)).toEqual(expected);
  });

  it('serves runs that share it, and leaves one whole file', async () => {
    const pack = casePack('conflict/overwrite-tie-first-wins');
    const reports = await Promise.all([check(pack), check(pack), check(pack)]);
    expect(reports[1]).toEqual(reports[0]);
    expect(fs.readdirSync(results)).toHaveLength(1);
    expect(await classesPatchedBy(pack)).toEqual([]);
  });

  it('writes nothing when it is switched off, and checks on when it cannot write', async () => {
    const pack = casePack('conflict/overwrite-tie-first-wins');
    const expected = await check(pack, { cache: false });
    expect(fs.existsSync(results)).toBe(false);
    fs.writeFileSync(results, 'a file where the folder should be');
    expect(await check(pack)).toEqual(expected);
  });

  it('drops the files used longest ago to stay within its size', async () => {
    const folder = tempFolder({ old: 'x'.repeat(60), newer: 'x'.repeat(60), newest: 'x'.repeat(30) });
    ['old', 'newer', 'newest'].forEach((name, age) => fs.utimesSync(path.join(folder, name), age, age));
    await prune(folder, 100);
    expect(fs.readdirSync(folder)).toEqual(['newer', 'newest']);
  });
});

describe('threads', () => {
  const run = (...flags) =>
    execFileSync(process.execPath, ['dist/cli.js', 'corpus/demo', '--format=json', '--fail-on=never', ...flags], {
      encoding: 'utf8',
    });

  it('give the same report for any number of jobs, with the cache and without', () => {
    const expected = run('--no-cache', '--jobs=1');
    expect(JSON.parse(expected).findings).toHaveLength(3);
    for (const flags of [['--no-cache', '--jobs=3'], ['--jobs=2'], ['--jobs=1']]) expect(run(...flags)).toBe(expected);
  });
});
