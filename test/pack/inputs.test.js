import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/errors.js';
import { loadPack } from '../../src/pack/load.js';
import { fabricMod, jar, tempFolder } from '../support/jars.js';
import {
  fabricBundle,
  forgeMod,
  ids,
  inMods,
  load,
  neoMod,
  prismPack,
  problems,
  quiltMod,
  versions,
} from './fixtures.js';

const platformOf = ({ loader, loaderVersion, minecraft, side }) => [loader, loaderVersion, minecraft, side];
const forGame = (id, minecraft) => fabricMod(id, { depends: { minecraft } });

describe('layouts', () => {
  it.each(['.', 'mods', 'mods/a é.jar'])('takes %s of a game folder', async (input) => {
    const root = path.join(
      tempFolder({ 'my päck/mods/a é.jar': fabricMod('aa'), 'my päck/config/a.txt': 'x' }),
      'my päck',
    );
    const pack = await loadPack([path.join(root, input)]);
    expect([pack.root, pack.mods[0].file, pack.files.list('config')]).toEqual([root, 'mods/a é.jar', ['a.txt']]);
  });

  it('takes any folder of jars', async () => {
    expect((await loadPack([tempFolder({ 'a.jar': fabricMod('aa') })])).mods[0].file).toBe('a.jar');
  });

  it('is not certain of an absence among jars named one by one', async () => {
    const root = tempFolder({
      'a.jar': fabricMod('aa', { depends: { cc: '*' } }),
      'b/b.jar': fabricMod('bb'),
      'c.jar': fabricMod('cc'),
    });
    const pack = await loadPack(['a.jar', 'b/b.jar'].map((name) => path.join(root, name)));
    expect([ids(pack), problems(pack)]).toEqual([['aa', 'bb'], ['unmet-dependency crash?']]);
  });

  it.each([
    ['minecraft', ''],
    ['.minecraft', '.minecraft'],
    ['minecraft', 'mmc-pack.json'],
  ])('reads a Prism instance with %s, named as "%s"', async (game, input) => {
    const home = tempFolder({
      'libraries/x': '',
      'instances/p/mmc-pack.json': prismPack({ 'net.minecraft': '1.20.1', 'org.quiltmc.quilt-loader': '0.26.4' }),
      [`instances/p/${game}/mods/a.jar`]: fabricMod('aa'),
    });
    const pack = await loadPack([path.join(home, 'instances/p', input)]);
    expect([platformOf(pack), pack.launcherRoots]).toEqual([['quilt', '0.26.4', '1.20.1', 'client'], [home]]);
  });

  it('reads a CurseForge instance', async () => {
    const instance = { gameVersion: '1.20.1', baseModLoader: { name: 'fabric-0.15.7-1.20.1' } };
    const home = tempFolder({
      'Install/versions/x': '',
      'Instances/p/minecraftinstance.json': `\uFEFF${JSON.stringify(instance)}`,
      'Instances/p/mods/a.jar': fabricMod('aa'),
    });
    const pack = await loadPack([path.join(home, 'Instances/p')]);
    expect([platformOf(pack), pack.launcherRoots]).toEqual([
      ['fabric', '0.15.7', '1.20.1', 'client'],
      [path.join(home, 'Install')],
    ]);
  });

  it('reads a Modrinth instance by its log', async () => {
    const log = '[10:00:00] [main/INFO]: Loading Minecraft 1.21.4 with Fabric Loader 0.16.9';
    const home = tempFolder({
      'meta/libraries/x': '',
      'profiles/p/logs/latest.log': log,
      'profiles/p/mods/a.jar': forGame('aa', '>=1.21'),
    });
    const pack = await loadPack([path.join(home, 'profiles/p')]);
    expect([platformOf(pack), pack.launcherRoots]).toEqual([
      ['fabric', undefined, '1.21.4', 'client'],
      [path.join(home, 'meta')],
    ]);
  });

  it.each([
    [['net/minecraftforge/forge/1.20.1-47.2.0'], forgeMod, ['forge', '47.2.0', '1.20.1']],
    [['net/neoforged/forge/1.20.1-47.1.84'], forgeMod, ['neoforge', '47.1.84', '1.20.1']],
    [['net/neoforged/neoforge/21.0.167'], neoMod, ['neoforge', '21.0.167', '1.21']],
    [
      ['net/fabricmc/fabric-loader/0.15.0', 'net/fabricmc/intermediary/1.20.4'],
      fabricMod,
      ['fabric', '0.15.0', '1.20.4'],
    ],
  ])('reads a server with %j', async (libraries, mod, platform) => {
    const files = Object.fromEntries(
      [...libraries.map((folder) => `libraries/${folder}/x.jar`), 'server.properties'].map((name) => [name, '']),
    );
    expect(platformOf(await load({ a: mod('aa') }, { files }))).toEqual([...platform, 'server']);
  });

  it('reads a zipped instance', async () => {
    const zip = jar({
      'p/mmc-pack.json': prismPack({ 'net.minecraft': '1.19.2' }),
      'p/.minecraft/mods/a.jar': fabricMod('aa'),
    });
    const pack = await loadPack([path.join(tempFolder({ 'p.zip': zip }), 'p.zip')]);
    expect([ids(pack), pack.minecraft]).toEqual([['aa'], '1.19.2']);
  });

  it('lists nothing outside a zipped pack', async () => {
    const zip = jar({ 'mods/a.jar': fabricMod('aa'), 'undefined/a.txt': '' });
    const { files } = await loadPack([path.join(tempFolder({ 'p.zip': zip }), 'p.zip')]);
    expect([files.list('.'), files.list('..')]).toEqual([['mods', 'undefined'], undefined]);
  });

  it('says which files of a CurseForge export cannot be had', async () => {
    const minecraft = { version: '1.19.2', modLoaders: [{ id: 'forge-43.2.14', primary: true }] };
    const files = {
      'manifest.json': { minecraft, files: [{ projectID: 12, fileID: 34 }] },
      'overrides/mods/a.jar': forgeMod('aa', { needs: [{ modId: 'absent' }] }),
    };
    for (const input of [tempFolder(files), path.join(tempFolder({ 'p.zip': jar(files) }), 'p.zip')]) {
      const pack = await loadPack([input]);
      expect([platformOf(pack), problems(pack)]).toEqual([
        ['forge', '43.2.14', '1.19.2', 'client'],
        ['unmet-dependency crash?'],
      ]);
      expect(pack.notes).toEqual([expect.stringMatching(/CurseForge's API.*project 12 \(file 34\)/)]);
    }
  });

  it('puts a jar in the place of its older copy', async () => {
    const against = tempFolder(inMods({ old: fabricMod('mine', { version: '9.0.0' }), other: fabricMod('other') }));
    const built = tempFolder({ 'mine.jar': fabricBundle('mine', {}, fabricMod('inner')) });
    const pack = await loadPack([path.join(built, 'mine.jar')], { against });
    expect([versions(pack).mine, [...pack.subjects], problems(pack)]).toEqual(['1.0.0', ['inner', 'mine'], []]);
  });

  it.each([
    [{}, '.', /No pack was found in .* Looked for mods\//],
    [{ 'mods/readme.txt': '' }, '.', /No mods were found/],
    [{ 'mods/readme.txt': '' }, 'mods', /No mods were found/],
    [{ 'server.jar': jar({ 'A.class': '' }) }, '.', /No jar in .* is a mod/],
    [{}, 'typo', /typo does not exist/],
    [{ 'notes.txt': 'hello' }, 'notes.txt', /notes\.txt cannot be read: it is not a zip archive/],
    [{ 'p.zip': jar({ 'a.txt': '' }) }, 'p.zip', /No pack was found in .*p\.zip/],
  ])('refuses wrong input %#', async (files, input, message) => {
    const loading = loadPack([path.join(tempFolder(files), input)]);
    await expect(loading).rejects.toThrow(InputError);
    await expect(loading).rejects.toThrow(message);
  });
});

describe('detection from the jars alone', () => {
  it.each([
    ['fabric', [fabricMod('aa'), fabricMod('bb'), forgeMod('cc')]],
    ['quilt', [fabricMod('aa'), quiltMod('bb')]],
    ['forge', [fabricMod('aa'), forgeMod('bb'), forgeMod('cc')]],
    ['neoforge', [neoMod('aa')]],
    ['neoforge', [forgeMod('aa', { needs: [{ modId: 'neoforge' }] })]],
  ])('tells %s', async (loader, jars) => {
    expect((await load({ ...jars })).loader).toBe(loader);
  });

  it('infers the game version over a stale log, and holds nothing certain by it', async () => {
    const jars = {
      a: forGame('aa', '>=1.20.1'),
      b: forGame('bb', '>=1.20 <1.20.2'),
      c: forGame('cc', '1.20.1'),
      d: forGame('dd', '1.19.2'),
    };
    const pack = await load(jars, {
      files: { 'logs/latest.log': 'Loading Minecraft 1.19.2 with Fabric Loader 0.14.0' },
    });
    expect([pack.minecraft, problems(pack)]).toEqual(['1.20.1', ['unmet-dependency crash?']]);
  });

  it.each([
    [['a-1.20.2', 'b-1.20.2', 'c-1.20.2'], '1.20.2'],
    [['a-1.20.2', 'b-1.20.2', 'c'], undefined],
  ])('breaks a tie between game versions by the names %j: %s', async (names, minecraft) => {
    const jars = Object.fromEntries(names.map((name, at) => [name, forGame(`m${at}`, '1.20.x')]));
    expect((await load(jars)).minecraft).toBe(minecraft);
  });

  it('notes a launcher file that it cannot read', async () => {
    const pack = await load({ a: fabricMod('aa') }, { files: { 'mmc-pack.json': '{' } });
    expect([ids(pack), pack.notes]).toEqual([['aa'], [expect.stringContaining('mmc-pack.json cannot be used')]]);
  });
});
