import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { solve } from '../../src/pack/fabric/sat.js';
import { discoverPack } from '../../src/pack/load.js';
import { fabricMod, jar, tempFolder } from '../support/jars.js';
import {
  accessFiles,
  configs,
  fabricBundle,
  forgeMod,
  ids,
  inMods,
  load,
  prismPack,
  problems,
  quiltMod,
  versions,
} from './fixtures.js';

const lib = (version, metadata) => fabricMod('lib', { version, ...metadata });
const onLoader = (version) => ({
  files: { 'mmc-pack.json': prismPack({ 'net.minecraft': '1.20.1', 'net.fabricmc.fabric-loader': version }) },
});

describe('Fabric: choosing mods', () => {
  it('takes the newest nested copy that every mod accepts', async () => {
    const jars = { a: fabricBundle('aa', {}, lib('1.2.0')), b: fabricBundle('bb', {}, lib('1.10.0')) };
    expect(versions(await load(jars)).lib).toBe('1.10.0');
    const pack = await load({ ...jars, c: fabricMod('cc', { depends: { lib: '~1.2' } }) });
    expect([versions(pack).lib, problems(pack)]).toEqual(['1.2.0', []]);
  });

  it('prefers a top-level copy, unless only a nested one will do', async () => {
    expect(versions(await load({ lib: lib('1.0.0'), a: fabricBundle('aa', {}, lib('2.0.0')) })).lib).toBe('1.0.0');
    const pack = await load({ lib: lib('1.0.0'), a: fabricBundle('aa', { depends: { lib: '>=2' } }, lib('2.0.0')) });
    expect([versions(pack).lib, problems(pack)]).toEqual(['2.0.0', ['duplicate-mod risk']]);
  });

  it('takes the newer of two top-level copies, without what the older nests', async () => {
    const pack = await load({ old: fabricBundle('lib', {}, fabricMod('inner')), new: lib('2.0.0') });
    expect(versions(pack)).toEqual({ lib: '2.0.0' });
    expect(pack.problems).toMatchObject([{ rule: 'duplicate-mod', effect: 'risk', file: 'mods/old.jar' }]);
  });

  it('lets a newer provider displace a nested mod', async () => {
    const provider = fabricMod('zz', { version: '2.0.0', provides: ['lib'] });
    const pack = await load({
      a: fabricBundle('aa', { depends: { lib: '*' } }, lib('1.0.0')),
      b: fabricBundle('bb', {}, provider),
    });
    expect([ids(pack), problems(pack)]).toEqual([['aa', 'bb', 'zz'], []]);
  });

  it('stops on two top-level mods that provide one id', async () => {
    const pack = await load({ a: fabricMod('aa', { provides: ['lib'] }), b: fabricMod('bb', { provides: ['lib'] }) });
    expect(problems(pack)).toEqual(['duplicate-mod crash']);
  });

  it('quietly drops a nested mod whose dependency is absent', async () => {
    const pack = await load({ a: fabricBundle('aa', {}, fabricMod('compat', { depends: { absent: '*' } })) });
    expect([ids(pack), problems(pack)]).toEqual([['aa'], []]);
  });

  it('takes the nested build for the game version', async () => {
    const builds = [
      lib('1.0.0', { depends: { minecraft: '1.20.x' } }),
      lib('2.0.0', { depends: { minecraft: '1.21.x' } }),
    ];
    expect(versions(await load({ a: fabricBundle('aa', {}, ...builds) }, { minecraft: '1.20.1' })).lib).toBe('1.0.0');
  });

  it('finds the best choice whenever there is one', () => {
    const options = fc.uniqueArray(fc.nat(6), { maxLength: 3 });
    const clause = fc
      .record({ some: options, notAll: options })
      .filter(({ some, notAll }) => some.length + notAll.length > 0);
    const bestFirst = Array.from({ length: 128 }, (_, n) =>
      Array.from({ length: 7 }, (_, at) => ((n >> (6 - at)) & 1) === 0),
    );
    fc.assert(
      fc.property(
        fc.array(clause, { maxLength: 25, size: 'max' }),
        fc.array(options, { maxLength: 2 }),
        (clauses, groups) => {
          const holds = (taken) =>
            clauses.every(({ some, notAll }) => some.some((at) => taken[at]) || notAll.some((at) => !taken[at]));
          const exclusive = (taken) => groups.every((group) => group.filter((at) => taken[at]).length <= 1);
          const groupsOf = Array.from({ length: 7 }, (_, at) => groups.filter((group) => group.includes(at)));
          expect(solve(groupsOf, clauses)).toEqual(bestFirst.filter(exclusive).find(holds));
        },
      ),
      { numRuns: 500 },
    );
  });

  it('resolves again without a jar, sharing the archives', async () => {
    const found = await discoverPack([
      tempFolder(inMods({ a: fabricBundle('aa', {}, lib('1.0.0')), b: fabricBundle('bb', {}, lib('2.0.0')) })),
    ]);
    expect(versions(found.resolve(['mods/b.jar']))).toEqual({ aa: '1.0.0', lib: '1.0.0' });
    expect(versions(found.resolve()).lib).toBe('2.0.0');
    expect(found.resolve(['mods/b.jar']).mods[0].archive).toBe(found.resolve().mods[0].archive);
  });
});

describe('Fabric: dependencies', () => {
  it('reports one absence once, and still loads all that need it', async () => {
    const pack = await load({
      a: fabricMod('aa', { depends: { 'fabric-api': '*' } }),
      b: fabricBundle(
        'bb',
        { depends: { fabric: '*' } },
        fabricMod('inner', { depends: { 'fabric-networking-api-v1': '*' } }),
      ),
    });
    expect(ids(pack)).toEqual(['aa', 'bb', 'inner']);
    expect([...pack.incomplete].sort()).toEqual(['aa', 'bb', 'inner']);
    expect(pack.problems.map(({ message }) => message)).toEqual([
      'aa and bb need "fabric-api", which is not installed.',
    ]);
  });

  it('blames the end of a chain', async () => {
    const pack = await load({
      a: fabricBundle('aa', { depends: { lib: '*' } }, lib('1.0.0', { depends: { absent: '*' } })),
    });
    expect(pack.problems).toMatchObject([{ mods: ['lib'], message: 'aa needs "absent", which is not installed.' }]);
  });

  it.each([
    [{ depends: { lib: '>=2' } }, 'aa needs lib >=2, but the pack has 1.0.0.'],
    [{ breaks: { lib: '<2' } }, 'aa refuses to run with lib <2, but the pack has 1.0.0.'],
    [{ depends: { minecraft: '1.19.x', absent: '*' } }, 'aa needs Minecraft 1.19.x, but the pack has 1.20.1.'],
    [{ depends: { fabricloader: '>=0.16' } }, 'aa needs the Fabric loader >=0.16, but the pack has 0.15.0.'],
    [{ depends: { one: '*', two: '*' } }, 'aa needs "one" and "two", which are not installed.'],
  ])('reports %j', async (metadata, message) => {
    const pack = await load({ a: fabricMod('aa', metadata), lib: lib('1.0.0') }, onLoader('0.15.0'));
    expect([problems(pack), pack.problems[0].message]).toEqual([['unmet-dependency crash'], message]);
  });

  it('counts unknown versions as met, and ignores soft relations', async () => {
    const depends = { fabricloader: '>=0.19.0', minecraft: '>=1.20', java: '>=21', mixinextras: '*' };
    const pack = await load({
      a: fabricMod('aa', { depends, breaks: { minecraft: '<1.19' }, recommends: { absent: '*' } }),
    });
    expect([pack.minecraft, problems(pack)]).toEqual([undefined, []]);
    expect(pack.runtime).toEqual({ flavour: 'fabric', version: '0.8.7', compatibility: 17001, extrasVersion: '0.5.4' });
  });

  it('applies overrides, also to the compatibility level', async () => {
    const overrides = { aa: { '-depends': { absent: '*' }, '+depends': { fabricloader: '>=0.16.0' } } };
    const files = { 'config/fabric_loader_dependencies.json': { version: 1, overrides } };
    const pack = await load({ a: fabricMod('aa', { depends: { absent: '*' }, mixins: ['a.json'] }) }, { files });
    expect([problems(pack), pack.configs[0].compatibility]).toEqual([[], 14000]);
  });

  it('names an overrides file that the loader refuses', async () => {
    const pack = await load(
      { a: fabricMod('aa') },
      { files: { 'config/fabric_loader_dependencies.json': { overrides: {} } } },
    );
    expect(pack.problems).toMatchObject([{ rule: 'bad-config', file: 'config/fabric_loader_dependencies.json' }]);
  });
});

describe('Fabric: what mods declare', () => {
  it('orders by id, nested mods among the rest', async () => {
    const pack = await load({
      1: fabricBundle(
        'zz',
        { mixins: ['z2.json', 'z1.json'], accessWidener: 'z.aw' },
        fabricMod('aa', { mixins: ['a.json'], accessWidener: 'a.aw' }),
      ),
      2: fabricMod('mm', { mixins: ['m.json'] }),
    });
    expect(configs(pack)).toEqual(['a.json', 'm.json', 'z2.json', 'z1.json']);
    expect(accessFiles(pack)).toEqual(['widener a.aw aa', 'widener z.aw zz']);
    expect(pack.mods[0]).toMatchObject({ file: 'mods/1.jar', parent: { id: 'zz' } });
  });

  it('leaves out the other side, and waives dependencies on it', async () => {
    const jars = {
      a: fabricMod('aa', {
        depends: { hud: '*' },
        mixins: ['both.json', { config: 'client.json', environment: 'client' }],
      }),
      hud: fabricBundle('hud', { environment: 'client' }, lib('1.0.0')),
    };
    const [server, client] = [await load(jars, { side: 'server' }), await load(jars)];
    expect([ids(server), configs(server), problems(server)]).toEqual([['aa'], ['both.json'], []]);
    expect([ids(client), configs(client)]).toEqual([
      ['aa', 'hud', 'lib'],
      ['both.json', 'client.json'],
    ]);
  });

  it.each([
    [{}, 9002],
    [{ depends: { fabricloader: '>=0.11.3' } }, 9002],
    [{ depends: { fabricloader: '0.12.x' } }, 10000],
    [{ depends: { fabricloader: '>0.16.0' } }, 14000],
    [{ depends: { fabricloader: ['>=0.19.0', '~0.17.3'] } }, 16005],
    [{ breaks: { fabricloader: '<0.18.4' } }, 17000],
    [{ depends: { fabricloader: '>=0.19.0' } }, 17001],
  ])('gives %j the level %i', async (metadata, level) => {
    expect((await load({ a: fabricMod('aa', { ...metadata, mixins: ['a.json'] }) })).configs[0].compatibility).toBe(
      level,
    );
  });

  it('stops on a repeated config name, from loader 0.12.6 on', async () => {
    const jars = { a: fabricMod('aa', { mixins: ['mixins.json'] }), b: fabricMod('bb', { mixins: ['mixins.json'] }) };
    expect((await load(jars)).problems).toMatchObject([{ rule: 'bad-config', effect: 'crash', mods: ['bb', 'aa'] }]);
    expect(problems(await load(jars, onLoader('0.12.5')))).toEqual([]);
  });

  it('reads schema 0, a byte-order mark and raw newlines', async () => {
    const text =
      '\uFEFF{"id": "old", "version": "1", "name": "two\r\nlines", ' +
      '"mixins": {"common": "c.json", "server": ["s.json"]}}}';
    const pack = await load({ old: jar({ 'fabric.mod.json': text }) });
    expect([pack.mods[0].name, configs(pack)]).toEqual(['two\r\nlines', ['c.json']]);
  });

  it('takes only visible .jar files, and reports jars for other loaders', async () => {
    const files = Object.fromEntries(
      ['.h.jar', 'x.jar.disabled', 'y.JAR', 'sub/z.jar', 'desktop.ini'].map((name) => [`mods/${name}`, lib('1')]),
    );
    const pack = await load(
      { a: fabricMod('aa'), forge: forgeMod('ff'), plain: jar({ 'A.class': '' }) },
      { files, loader: 'fabric' },
    );
    expect([ids(pack), problems(pack)]).toEqual([['aa'], ['foreign-jar lost', 'foreign-jar risk']]);
  });

  it("uses a mod's MixinExtras only when it is newer than the loader's", async () => {
    const extras = fabricMod(
      'mixinextras',
      { version: '0.4.0' },
      { 'com/llamalad7/mixinextras/MixinExtrasBootstrap.class': '' },
    );
    const jars = { a: fabricBundle('aa', {}, extras) };
    const extrasOn = async (version, mods = jars) => (await load(mods, onLoader(version))).runtime.extrasVersion;
    expect([await extrasOn('0.14.22'), await extrasOn('0.15.11'), await extrasOn('0.16.5')]).toEqual([
      '0.4.0',
      '0.4.0',
      '0.4.1',
    ]);
    expect(await extrasOn('0.14.22', { a: fabricMod('aa') })).toBeUndefined();
  });
});

describe('Quilt', () => {
  const quilt = (jars, options) => load(jars, { loader: 'quilt', ...options });

  it('shuffles as Java does, and puts mods of the oldest level first', async () => {
    const jars = Object.fromEntries(['aa', 'bb', 'cc', 'dd', 'ee'].map((id) => [id, quiltMod(id)]));
    expect(ids(await quilt({ ...jars, old: fabricMod('old') }))).toEqual(['old', 'aa', 'cc', 'bb', 'ee', 'dd']);
  });

  it('reads a bare version as ^, with alternatives, unless and optional', async () => {
    const problemsOf = async (...depends) =>
      problems(await quilt({ a: quiltMod('aa', { depends }), lib: lib('1.5.0') }));
    expect(
      await problemsOf(
        { id: 'test:lib', versions: '1.2.0' },
        ['absent', 'lib'],
        { id: 'absent', unless: 'lib' },
        { id: 'absent', optional: true },
      ),
    ).toEqual([]);
    expect(await problemsOf({ id: 'lib', versions: { all: ['>=1', '<1.5'] } })).toEqual(['unmet-dependency crash']);
    expect(await problemsOf({ id: 'lib', versions: '2.0.0', optional: true })).toEqual(['unmet-dependency crash']);
  });

  it('chooses among nested copies by the version that they provide', async () => {
    const provider = quiltMod('quilted', { provides: [{ id: 'lib', version: '3.0.0' }] });
    const pack = await quilt({
      a: quiltMod('aa', {}, {}, provider),
      b: fabricBundle('bb', { depends: { lib: '>=1' } }, lib('2.0.0')),
    });
    expect(ids(pack).sort()).toEqual(['aa', 'bb', 'quilted']);
  });

  it('reads sides, wideners and configs that share a name', async () => {
    const jars = {
      a: quiltMod('aa', {}, { mixin: 'mixins.json', access_widener: ['1.aw', '2.aw'] }),
      b: quiltMod(
        'bb',
        {},
        {
          mixin: ['mixins.json', { config: 'c.json', environment: 'client' }],
          minecraft: { environment: 'dedicated_server' },
        },
      ),
    };
    const pack = await quilt(jars, { side: 'server' });
    expect([configs(pack), problems(pack)]).toEqual([['mixins.json', 'mixins.json'], []]);
    expect(accessFiles(pack)).toEqual(['widener 1.aw aa', 'widener 2.aw aa']);
    expect(ids(await quilt(jars))).toEqual(['aa']);
  });

  it('searches subfolders, but not ignored ones or those for another game version', async () => {
    const jars = Object.fromEntries(
      ['deep/er', '1.20.x', '1.19.x', 'off', '.hidden'].map((folder, at) => [`${folder}/m`, quiltMod(`m${at}`)]),
    );
    const pack = await quilt(jars, { minecraft: '1.20.1', files: { 'mods/off/quilt_loader_ignored': '' } });
    expect(ids(pack).sort()).toEqual(['m0', 'm1']);
  });

  it.each([{ id: 'aa' }, { path: '<mods>/a.jar' }, { pattern: 'a+' }])(
    'applies an override for %j',
    async (selector) => {
      const files = {
        'config/quilt-loader-overrides.json': {
          schema_version: 1,
          overrides: [{ ...selector, depends: [{ remove: 'absent' }] }],
        },
      };
      const pack = await quilt(
        { a: quiltMod('aa', { depends: ['absent'] }), b: quiltMod('bb', { depends: ['absent'] }) },
        { files },
      );
      expect(pack.problems).toMatchObject([{ mods: ['bb'] }]);
    },
  );

  it('stops on two top-level copies', async () => {
    expect(problems(await quilt({ a: lib('1.0.0'), b: lib('2.0.0') }))).toEqual(['duplicate-mod crash']);
  });
});
