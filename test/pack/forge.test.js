import { describe, expect, it } from 'vitest';
import { emptyClass } from '../../src/classfile/create.js';
import { writeClass } from '../../src/classfile/write.js';
import { groupedOrder } from '../../src/jvm/java-order.js';
import { fabricMod, jar } from '../support/jars.js';
import { accessFiles, configs, forgeMod, ids, jarJar, load, manifest, neoMod, problems, versions } from './fixtures.js';

/** As `Collectors.groupingBy` gives them on a JVM. */
const FORGE_ORDER = ['alpha', 'delta', 'gamma', 'beta'];

describe.each([
  ['forge', '1.20.1', forgeMod, { mandatory: false }],
  ['neoforge', '1.21.1', neoMod, { type: 'optional' }],
])('%s', (loader, minecraft, mod, optional) => {
  const pack = (jars, options) => load(jars, { loader, minecraft, ...options });
  const bundling = (id, version, range) => mod(id, { entries: jarJar('lib', version, range, mod('lib', { version })) });

  it('takes a nested copy that suits every range', async () => {
    const loaded = await pack({ a: bundling('aa', '1.5', '[1.0,2.0)'), b: bundling('bb', '2.1', '[1.2,)') });
    expect([versions(loaded).lib, problems(loaded)]).toEqual(['1.5', []]);
    expect(loaded.mods.find(({ id }) => id === 'lib')).toMatchObject({ file: 'mods/a.jar', parent: { id: 'aa' } });
  });

  it('takes the mod that a locator brings in place of the jar around it', async () => {
    const entries = {
      'META-INF/services/cpw.mods.modlauncher.api.ITransformationService': 'demo.Service',
      'inner/tool.jar': mod('tool'),
      'inner/real.jar': mod('aa', { version: '2.0' }),
    };
    const loaded = await pack({ a: mod('aa', { entries }) });
    expect([versions(loaded), problems(loaded)]).toEqual([{ aa: '2.0' }, []]);
    expect(loaded.archives.map(({ archive }) => archive.label)).toEqual(['mods/a.jar!/inner/real.jar', 'mods/a.jar']);
    const plain = mod('aa', { entries: { 'inner/real.jar': entries['inner/real.jar'] } });
    expect(versions(await pack({ a: plain }))).toEqual({ aa: '1.0.0' });
  });

  it('stops when none does, unless a top-level copy is there', async () => {
    const jars = { a: bundling('aa', '1.5', '[1.0,2.0)'), b: bundling('bb', '2.1', '[2.0,)') };
    expect((await pack(jars)).problems).toMatchObject([
      { rule: 'unmet-dependency', effect: 'crash', mods: ['aa', 'bb'] },
    ]);
    const loaded = await pack({ ...jars, lib: mod('lib', { version: '0.1' }) });
    expect([versions(loaded).lib, problems(loaded)]).toEqual(['0.1', []]);
  });

  it('orders as a hash map does, then by BEFORE and AFTER', async () => {
    const jars = { a: mod('alpha'), b: mod('beta'), c: mod('gamma'), d: mod('delta') };
    expect(ids(await pack(jars))).toEqual(FORGE_ORDER);
    const [first, ...rest] = FORGE_ORDER;
    const late = mod(first, { needs: [{ modId: rest.at(-1), ordering: 'AFTER' }] });
    expect(ids(await pack({ ...Object.fromEntries(rest.map((id) => [id, mod(id)])), late }))).toEqual([...rest, first]);
  });

  it('reports a circle in the order', async () => {
    const after = (id, modId) => mod(id, { needs: [{ modId, ordering: 'AFTER' }] });
    const loaded = await pack({ a: after('aa', 'bb'), b: after('bb', 'aa'), c: after('cc', 'aa') });
    expect([problems(loaded), loaded.problems[0].mods.sort(), ids(loaded).at(-1)]).toEqual([
      ['unmet-dependency crash'],
      ['aa', 'bb'],
      'cc',
    ]);
  });

  it('checks dependencies by side, range and type', async () => {
    const problemsOf = async (need, side) =>
      problems(await pack({ a: mod('aa', { needs: [need] }), lib: mod('lib') }, { side }));
    expect(await problemsOf({ modId: 'absent', side: 'CLIENT' }, 'server')).toEqual([]);
    expect(await problemsOf({ modId: 'absent', side: 'CLIENT' }, 'client')).toEqual(['unmet-dependency crash']);
    expect(await problemsOf({ modId: 'absent', ...optional })).toEqual([]);
    expect(await problemsOf({ modId: 'lib', versionRange: '[2,)', ...optional })).toEqual(['unmet-dependency crash']);
    expect(await problemsOf({ modId: loader, versionRange: '[99,)' })).toEqual([]);
    expect(await problemsOf({ modId: 'minecraft', versionRange: `[${minecraft.slice(0, 4)}]` })).toEqual([]);
    expect(await problemsOf({ modId: 'minecraft', versionRange: '[1.19,1.20)' })).toEqual(['unmet-dependency crash']);
  });

  it('keeps the newer of two copies, but stops on an id in second place', async () => {
    const loaded = await pack({ a: mod('lib', { version: '1.10' }), b: mod('lib', { version: '1.9' }) });
    expect([versions(loaded), problems(loaded)]).toEqual([{ lib: '1.10' }, ['duplicate-mod risk']]);
    expect(problems(await pack({ a: mod('aa', { toml: '[[mods]]\nmodId = "lib"' }), b: mod('lib') }))).toEqual([
      'duplicate-mod crash',
    ]);
  });

  it('reads the manifest and the default access transformer', async () => {
    const entries = {
      ...manifest({ 'Implementation-Version': '4.2', MixinConfigs: 'one.json, tw\r\n o.json,one.json' }),
      'META-INF/accesstransformer.cfg': '',
    };
    const loaded = await pack({ a: mod('aa', { version: '${file.jarVersion}', entries }), b: mod('bb') });
    expect([versions(loaded).aa, configs(loaded), problems(loaded)]).toEqual(['4.2', ['one.json', 'two.json'], []]);
    expect(accessFiles(loaded)).toEqual(['transformer META-INF/accesstransformer.cfg aa']);
  });

  it('calls a Fabric jar foreign, unless Connector is there', async () => {
    const jars = { a: mod('aa', { needs: [{ modId: 'my_lib' }] }), fabric: fabricMod('my-lib') };
    expect(problems(await pack(jars))).toEqual(['foreign-jar lost', 'unmet-dependency crash']);
    const loaded = await pack({ ...jars, connector: mod('connector') });
    expect([problems(loaded), loaded.notes]).toEqual([[], [expect.stringMatching(/Connector.*mods\/fabric\.jar/)]]);
  });

  it('says what OptiFine leaves unknown', async () => {
    const loaded = await pack({ a: mod('aa'), OptiFine: jar({ 'optifine/Installer.class': '' }) });
    expect([problems(loaded), loaded.notes]).toEqual([[], [expect.stringContaining('OptiFine (mods/OptiFine.jar)')]]);
  });

  it('loads a mod whose TOML is not quite standard, and says so', async () => {
    const loaded = await pack({ a: mod('aa', { toml: 'credits = "a\\q"' }) });
    expect([ids(loaded), problems(loaded)]).toEqual([['aa'], ['bad-metadata crash?']]);
  });
});

describe('Forge alone', () => {
  it('has MixinExtras only from a mod', async () => {
    const extras = jar({
      ...manifest({ FMLModType: 'GAMELIBRARY', MixinConfigs: 'init.json' }),
      'com/llamalad7/mixinextras/MixinExtrasBootstrap.class': '',
    });
    expect((await load({ a: forgeMod('aa') })).runtime).toMatchObject({
      flavour: 'upstream',
      extrasVersion: undefined,
    });
    const pack = await load({
      a: forgeMod('aa', { entries: jarJar('mixinextras-forge', '0.3.6', '[0.3.6,)', extras) }),
    });
    expect([ids(pack), configs(pack), pack.runtime.extrasVersion]).toEqual([['aa'], ['init.json'], '0.3.6']);
  });

  it('registers configs before sorting until 1.20', async () => {
    const withConfig = (id, needs) => forgeMod(id, { needs, entries: manifest({ MixinConfigs: id }) });
    const jars = { a: withConfig('alpha', [{ modId: 'beta', ordering: 'AFTER' }]), b: withConfig('beta') };
    expect(configs(await load(jars, { minecraft: '1.19.2' }))).toEqual(['alpha', 'beta']);
    expect(configs(await load(jars, { minecraft: '1.20.1' }))).toEqual(['beta', 'alpha']);
  });

  it('nests no jars on 1.16', async () => {
    const a = forgeMod('aa', { entries: jarJar('lib', '1', '[1,)', forgeMod('lib')) });
    expect(ids(await load({ a }, { minecraft: '1.16.5' }))).toEqual(['aa']);
  });

  it('leaves clientSideOnly mods off a server', async () => {
    const jars = { a: forgeMod('aa'), hud: forgeMod('hud', { head: 'clientSideOnly = true' }) };
    expect(ids(await load(jars, { side: 'server', minecraft: '1.20.4' }))).toEqual(['aa']);
  });

  it('puts later keys first within a bucket', () => {
    expect(groupedOrder(['Aa', 'BB'])).toEqual(['BB', 'Aa']);
  });
});

describe('NeoForge alone', () => {
  const neo = (jars, minecraft = '1.21.1', files) => load(jars, { loader: 'neoforge', minecraft, files });

  it('reads [[mixins]] and [[accessTransformers]]', async () => {
    const toml =
      '[[mixins]]\nconfig="a.json"\n[[mixins]]\nconfig="b.json"\nrequiredMods=["absent"]\n' +
      '[[accessTransformers]]\nfile="at.cfg"';
    const pack = await neo({ a: neoMod('aa', { toml }) });
    expect(pack.configs).toEqual([{ name: 'a.json', mod: 'aa', compatibility: 14000 }]);
    expect(accessFiles(pack)).toEqual(['transformer at.cfg aa']);
  });

  it('is stricter from 1.21.9 on', async () => {
    const toml = '[[mixins]]\nconfig="a.json"\nbehaviorVersion="0.16.5"';
    const jars = {
      a: neoMod('aa', { toml, entries: manifest({ MixinConfigs: 'm.json' }) }),
      b: neoMod('bb', { toml }),
    };
    const [older, newer] = [await neo(jars), await neo(jars, '1.21.10')];
    expect([configs(older), problems(older)]).toEqual([['a.json', 'm.json'], []]);
    expect([newer.configs, problems(newer)]).toMatchObject([
      [{ name: 'a.json', compatibility: 16005 }],
      ['bad-config crash'],
    ]);
    expect(problems(await neo({ a: jars.a }, '26.1'))).toEqual(['bad-config crash?']);
  });

  it('honours incompatible, and the overrides of fml.toml', async () => {
    const jars = { a: neoMod('aa', { needs: [{ modId: 'bb', type: 'incompatible' }] }), b: neoMod('bb') };
    expect(problems(await neo(jars))).toEqual(['unmet-dependency crash']);
    const pack = await neo(jars, '1.21.1', { 'config/fml.toml': '[dependencyOverrides]\naa = ["-bb", "+bb"]' });
    expect([ids(pack), problems(pack)]).toEqual([['bb', 'aa'], []]);
  });

  it('names an fml.toml that it cannot read', async () => {
    expect(problems(await neo({ a: neoMod('aa') }, '1.21.1', { 'config/fml.toml': 'a = ' }))).toEqual([
      'bad-config crash?',
    ]);
    expect(problems(await neo({ a: neoMod('aa') }, '1.21.1', { 'config/fml.toml': 'a = 1\rb = 2' }))).toEqual([]);
  });

  it('reads mods.toml and its mandatory key only on older versions', async () => {
    const needs = [{ modId: 'absent', mandatory: false }];
    expect(problems(await neo({ a: forgeMod('aa', { needs }) }, '1.20.4'))).toEqual([]);
    expect(problems(await neo({ a: forgeMod('aa', { needs }) }))).toEqual(['foreign-jar lost']);
    expect(problems(await neo({ a: neoMod('aa', { needs }) }))).toEqual(['unmet-dependency crash']);
  });
});

describe('Forge 1.12', () => {
  const legacy = (modid, entries) =>
    jar({ 'mcmod.info': [{ modid, version: '1.0', mcversion: '1.12.2' }], [`${modid}/Main.class`]: '', ...entries });

  it('loads by file name, with the version folder, zips and contained jars', async () => {
    const attributes = { MixinConfigs: 'b.json', FMLAT: 'b_at.cfg', ContainedDeps: 'lib.jar' };
    const jars = {
      Beta: legacy('beta', {
        ...manifest(attributes),
        'META-INF/b_at.cfg': '',
        'META-INF/libraries/lib.jar': legacy('lib'),
      }),
      alpha: legacy('zeta'),
      '1.12.2/core-2.1': jar(manifest({ FMLCorePlugin: 'core.Plugin' })),
    };
    const pack = await load(jars, { files: { 'mods/delta.zip': legacy('delta') } });
    expect([pack.loader, pack.minecraft, ids(pack)]).toEqual([
      'forge',
      '1.12.2',
      ['zeta', 'beta', 'lib', 'core', 'delta'],
    ]);
    expect([configs(pack), accessFiles(pack), problems(pack)]).toEqual([
      ['b.json'],
      ['transformer META-INF/b_at.cfg beta'],
      [],
    ]);
  });

  it('takes ids, sides and dependencies from the annotation index', async () => {
    const annotated = (values) => ({
      annotations: [
        {
          name: 'Lnet/minecraftforge/fml/common/Mod;',
          values: Object.fromEntries(Object.entries(values).map(([key, value]) => [key, { value }])),
        },
      ],
    });
    const index = {
      Main: annotated({ modid: 'aa', dependencies: 'required-after:forge@[14,);after:jei;required-client:ctm' }),
      Gui: annotated({ modid: 'gui', clientSideOnly: 'true' }),
    };
    const jars = { a: legacy('aa', { 'META-INF/fml_cache_annotation.json': index }) };
    const [client, server] = [await load(jars), await load(jars, { side: 'server' })];
    expect([ids(client), problems(client)]).toEqual([['aa', 'gui'], ['unmet-dependency crash?']]);
    expect([ids(server), problems(server)]).toEqual([['aa'], []]);
  });

  it("reads the classes of a jar whose annotation index lacks the jar's own mod", async () => {
    const gui = emptyClass('aa/Gui');
    const values = new Map([
      ['modid', { tag: 's', value: 'gui' }],
      ['clientSideOnly', { tag: 'Z', value: 1 }],
    ]);
    gui.annotations.push({ desc: 'Lnet/minecraftforge/fml/common/Mod;', visible: true, values });
    const jars = { a: legacy('aa', { 'META-INF/fml_cache_annotation.json': {}, 'aa/Gui.class': writeClass(gui) }) };
    expect(ids(await load(jars))).toEqual(['aa', 'gui']);
    expect(ids(await load(jars, { side: 'server' }))).toEqual(['aa']);
  });

  it("runs on Fabric's fork where a mod brings it", async () => {
    const booter = legacy('mixinbooter', { 'org/spongepowered/asm/mixin/FabricUtil.class': '' });
    expect((await load({ booter })).runtime).toMatchObject({ flavour: 'fabric', compatibility: 14000 });
    expect((await load({ a: legacy('aa') })).runtime.flavour).toBe('upstream');
  });

  it('stops on two copies, and skips corrupt and foreign jars', async () => {
    const pack = await load({ a: legacy('aa'), b: legacy('aa'), c: 'junk', d: fabricMod('dd') });
    expect(problems(pack)).toEqual(['unreadable-jar lost', 'foreign-jar lost', 'duplicate-mod crash']);
  });
});
