import fc from 'fast-check';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadPack } from '../../src/pack/load.js';
import { fabricMod, jar, tempFolder } from '../support/jars.js';
import { fabricBundle, forgeMod, ids, jarJar, load, neoMod, problems, quiltMod } from './fixtures.js';

const tomlSample = (mod) =>
  mod('bad', { needs: [{ modId: 'good', versionRange: '[1,)' }], entries: jarJar('lib', '1', '[1,)', mod('lib')) });
const legacyMod = (modid) => jar({ 'mcmod.info': [{ modid }] });

const LOADERS = [
  [
    'fabric',
    '1.20.1',
    fabricMod,
    fabricBundle('bad', { depends: { good: '>=1' } }, fabricMod('lib')),
    'fabric.mod.json',
  ],
  ['quilt', '1.20.1', quiltMod, quiltMod('bad', { depends: ['good'] }, {}, quiltMod('lib')), 'quilt.mod.json'],
  ['forge', '1.20.1', forgeMod, tomlSample(forgeMod), 'META-INF/mods.toml'],
  ['neoforge', '1.21.1', neoMod, tomlSample(neoMod), 'META-INF/neoforge.mods.toml'],
  ['forge', '1.12.2', legacyMod, legacyMod('bad'), 'mcmod.info'],
];

const KEYS = `id version name environment provides depends breaks mixins jars file config accessWidener versions unless
  optional any all mixin modid modList modId versionRange type mandatory side ordering mods dependencies
  accessTransformers`.split(/\s+/);
const { value: anyValue } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(
      'good',
      'bad',
      '*',
      '>=1',
      '[1,',
      '',
      '__proto__',
      'constructor',
      'a.jar',
      'client',
      0,
      1,
      true,
      false,
    ),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(fc.constantFrom(...KEYS, 'good', 'bad'), tie('value'), { maxKeys: 4 }),
  ),
}));
const anyFields = fc.dictionary(fc.constantFrom(...KEYS), anyValue, { maxKeys: 3 });

function inToml(value) {
  if (Array.isArray(value)) return `[${value.map(inToml).join()}]`;
  return typeof value === 'object' ? `{${tomlFields(value).join()}}` : JSON.stringify(value);
}
const tomlFields = (table) => Object.entries(table).map(([key, value]) => `${key} = ${inToml(value)}`);

function metadataWith(file, fields) {
  const named = { id: 'bad', version: '1', ...fields };
  if (file === 'fabric.mod.json') return { schemaVersion: 1, ...named };
  if (file === 'quilt.mod.json') return { schema_version: 1, quilt_loader: named, ...fields };
  if (file === 'mcmod.info') return [{ modid: 'bad', ...fields }];
  return tomlFields({
    mods: [{ modId: 'bad', ...fields }],
    dependencies: { bad: [{ modId: 'good', mandatory: true, ...fields }] },
    ...fields,
  }).join('\n');
}

describe.each(LOADERS)('a damaged jar on %s %s', (loader, minecraft, mod, sample, metadataFile) => {
  async function holdsFor(jars, check = () => {}) {
    const root = tempFolder({ 'mods/good.jar': mod('good') });
    await fc.assert(
      fc.asyncProperty(jars, async (bytes) => {
        fs.writeFileSync(path.join(root, 'mods/bad.jar'), bytes);
        const pack = await loadPack([root], { loader, minecraft });
        expect(ids(pack)).toContain('good');
        check(pack);
      }),
      { numRuns: 80 },
    );
  }

  it('is one problem that names it when cut off', () =>
    holdsFor(
      fc.nat(sample.length - 1).map((length) => sample.subarray(0, length)),
      (pack) => expect(pack.problems).toMatchObject([{ rule: 'unreadable-jar', file: 'mods/bad.jar' }]),
    ));

  it('never throws when bytes are changed', () => {
    const changes = fc.array(fc.tuple(fc.nat(sample.length - 1), fc.nat(255)), { minLength: 1 });
    return holdsFor(changes.map((pairs) => pairs.reduce((bytes, [at, value]) => bytes.with(at, value), sample)));
  });

  it('never throws on metadata of any shape, whole or cut off', () => {
    const contents = fc
      .tuple(anyFields, fc.option(fc.nat(120), { nil: undefined, freq: 2 }))
      .map(([fields, length]) => {
        const metadata = metadataWith(metadataFile, { ...fields, modId: 'bad', id: 'bad', modid: 'bad' });
        return (typeof metadata === 'string' ? metadata : JSON.stringify(metadata)).slice(0, length);
      });
    return holdsFor(contents.map((text) => jar({ [metadataFile]: text })));
  });
});

describe('bad jars', () => {
  it.each([
    ['version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1', /Git LFS pointer/],
    ['<!DOCTYPE html><title>404</title>', /web page/],
    ['', /empty/],
  ])('names the cause of %j, and nothing that follows from it', async (content, cause) => {
    const pack = await load({ a: fabricMod('aa', { depends: { some_lib: '*' } }), 'SomeLib-1.2': content });
    expect(pack.problems).toMatchObject([
      { rule: 'unreadable-jar', effect: 'crash', message: expect.stringMatching(cause) },
    ]);
  });

  it('reports a pack whose jars are all unreadable', async () => {
    expect(problems(await load({ a: 'version https://git-lfs.github.com/spec/v1' }))).toEqual(['unreadable-jar crash']);
  });

  it.each([
    ['{"schemaVersion": 1, "id": "aa", "version": "1",}', /not valid JSON/],
    ['{"schemaVersion": 1, "id": "aa"}', /"version" is missing/],
    ['{"schemaVersion": 1, "id": "My Mod", "version": "1"}', /"My Mod" is no mod id/],
    ['{"schemaVersion": 1, "id": "aa", "version": "1", "depends": {"bb": ">=1.x"}}', /">=1\.x"/],
  ])('refuses the metadata %s', async (text, cause) => {
    const pack = await load({ a: jar({ 'fabric.mod.json': text }) });
    expect(problems(pack)).toEqual(['bad-metadata crash']);
    expect(pack.problems[0].message).toMatch(/^mods\/a\.jar!\/fabric\.mod\.json/);
    expect(pack.problems[0].message).toMatch(cause);
  });
});

describe('limits', () => {
  it('stops at the nesting depth, without calling it a certain crash', async () => {
    const deep = Array.from({ length: 20 }).reduce(
      (inner, _, at) => fabricBundle(`m${at}`, {}, inner),
      fabricMod('core'),
    );
    const pack = await load({ deep });
    expect([pack.mods.length, problems(pack)]).toEqual([17, ['unreadable-jar crash?']]);
  });

  it.each([
    [' '.repeat(9 << 20), /limit of 8 MiB/],
    ['['.repeat(100_000), /deeper than the limit/],
  ])('refuses outsized metadata %#', async (text, cause) => {
    const pack = await load({ a: jar({ 'fabric.mod.json': text }) });
    expect(pack.problems).toMatchObject([{ message: expect.stringMatching(cause), condition: expect.any(String) }]);
  });

  it('gives up on a pattern that never ends', async () => {
    const files = {
      'config/quilt-loader-overrides.json': { schema_version: 1, overrides: [{ pattern: '(a+)+b', version: '2' }] },
    };
    expect((await load({ a: quiltMod('a'.repeat(60)) }, { files })).mods[0].version).toBe('1.0.0');
  });
});
