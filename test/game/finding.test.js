import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { openClassPath } from '../../src/game/class-path.js';
import { mavenPath } from '../../src/game/find/disk.js';
import { jar, tempFolder } from '../support/jars.js';
import { classFile, jarOf, membersOf, mixinFile, packOf } from './fixtures.js';

const MOB = 'net/minecraft/class_1';
const version = (id) => ({ 'version.json': { id } });
const vanilla = jarOf(classFile('a'), version('1.20.1'));
const remapped = jarOf(classFile(MOB), version('1.20.1'));
const library = jarOf(classFile('com/mojang/brigadier/Command'));
const at = (coordinates) => `libraries/${mavenPath(coordinates)}`;
const listing = { libraries: [{ name: 'com.mojang:brigadier:1.1' }, { name: 'not:installed:1' }, null] };
const bundle = jar({
  'META-INF/versions.list': 'hash\t1.20.1\t1.20.1/server-1.20.1.jar',
  'META-INF/versions/1.20.1/server-1.20.1.jar': vanilla,
  'META-INF/libraries.list': 'hash\tcom.mojang:brigadier:1.1\tbrigadier.jar\n',
  'META-INF/libraries/brigadier.jar': library,
});
const shared = {
  [at('net.fabricmc:intermediary:1.20.1')]: jar({
    'mappings/mappings.tiny': `v1\tofficial\tintermediary\nCLASS\ta\t${MOB}\n`,
  }),
  [at('com.mojang:brigadier:1.1')]: library,
};

function open({ launcher = {}, ...pack }, options = {}) {
  const mods = { alpha: mixinFile('alpha/mixin/MobMixin', MOB) };
  const defaults = { mods, minecraft: '1.20.1', loaderVersion: '0.15.7', launcherRoots: [tempFolder(launcher)] };
  return openClassPath(packOf({ ...defaults, ...pack }), options);
}
const jarNames = ({ gameJars }) => gameJars.map((file) => path.basename(file));

describe('finding the game of a Fabric or Quilt pack', () => {
  it.each([
    [
      'the vanilla launcher',
      '1.20.1.jar',
      {
        launcher: {
          ...shared,
          'versions/1.20.1/1.20.1.jar': vanilla,
          'versions/1.20.1/1.20.1.json': listing,
          'versions/fabric-loader-0.15.7-1.20.1/fabric-loader-0.15.7-1.20.1.jar': '',
        },
      },
    ],
    [
      'Prism',
      'minecraft-1.20.1-client.jar',
      {
        launcher: {
          ...shared,
          [at('com.mojang:minecraft:1.20.1:client')]: vanilla,
          'meta/net.minecraft/1.20.1.json': listing,
        },
      },
    ],
    [
      'Modrinth',
      '1.20.1-0.15.7.jar',
      {
        launcher: {
          ...shared,
          'versions/1.20.1-0.15.7/1.20.1-0.15.7.jar': vanilla,
          'versions/1.20.1-0.15.7/1.20.1-0.15.7.json': listing,
        },
      },
    ],
    [
      'an earlier launch',
      'client-intermediary.jar',
      {
        files: {
          '.fabric/remappedJars/minecraft-1.20.1-0.15.7/client-intermediary.jar': remapped,
          '.fabric/remappedJars/minecraft-1.21-0.16.0/client-intermediary.jar': jarOf(
            classFile('net/minecraft/class_2'),
          ),
        },
        launcher: { ...shared, 'versions/1.20.1/1.20.1.jar': vanilla, 'versions/1.20.1/1.20.1.json': listing },
      },
    ],
    [
      "Quilt's server",
      'server-intermediary.jar',
      {
        loader: 'quilt',
        side: 'server',
        files: {
          '.cache/quilt_loader/remappedJars/minecraft-1.20.1-0.26.0-beta.1/server-intermediary.jar': remapped,
          'server.jar': bundle,
        },
      },
    ],
    [
      "Fabric's server launcher",
      'server-1.20.1.jar',
      { side: 'server', files: { ...shared, '.fabric/server/1.20.1-server.jar': bundle } },
    ],
    [
      'a server of unknown version',
      'server-1.20.1.jar',
      {
        side: 'server',
        minecraft: undefined,
        files: {
          ...shared,
          'fabric-server-launcher.properties': '#comment\r\nserverJar=my gäme.jar\r\n',
          'my gäme.jar': bundle,
        },
      },
    ],
  ])('of %s', async (_, file, layout) => {
    const classPath = await open(layout);
    expect(jarNames(classPath)).toEqual([file]);
    expect([MOB, 'com/mojang/brigadier/Command'].map(classPath.ownerOf)).toEqual(['game', 'library']);
    expect(classPath.notes).toEqual([]);
  });

  it('takes an unobfuscated game as it is', async () => {
    const launcher = { 'versions/26.1/26.1.jar': jarOf(classFile(MOB), version('26.1')) };
    expect((await open({ minecraft: '26.1', launcher })).ownerOf(MOB)).toBe('game');
  });

  it('goes on without a game that it found and cannot use, and says why', async () => {
    const classPath = await open({ launcher: { 'versions/1.20.1/1.20.1.jar': vanilla } });
    expect(classPath.gameJars).toEqual([]);
    expect(classPath.notes).toEqual([expect.stringMatching(/1\.20\.1\.jar is obfuscated.* It was not used\.$/)]);
  });
});

describe('finding the game of a Forge or NeoForge pack', () => {
  const patched = jarOf(classFile(MOB, { 'private patched:I': {} }));
  const split = (build, side) => ({
    [at(`net.minecraft:${side}:${build}:srg`)]: jarOf(classFile(MOB), classFile('net/minecraft/Plain')),
    [at(`net.minecraft:${side}:${build}:extra`)]: jar(version(build.split('-')[0])),
  });
  const universal = jar({ 'META-INF/accesstransformer.cfg': 'public net.minecraft.class_1 patched' });

  it.each([
    ['forge', '1.20.1', '47.2.0', 'net.minecraftforge:forge:1.20.1-47.2.0', split('1.20.1-20230612', 'client')],
    ['forge', '1.21.1', '52.0.1', 'net.minecraftforge:forge:1.21.1-52.0.1', {}],
    ['neoforge', '1.20.1', '47.1.99', 'net.neoforged:forge:1.20.1-47.1.99', split('1.20.1-20230612', 'client')],
    ['neoforge', '1.21', undefined, 'net.neoforged:neoforge:21.0.167', split('1.21-20240613', 'client')],
  ])('layers %s for %s, with its own transformer', async (loader, minecraft, loaderVersion, own, rest) => {
    const other = {
      [at('net.neoforged:neoforge:21.1.5:client')]: '',
      [at('net.minecraftforge:forge:1.20.1-47.3.0:client')]: '',
    };
    const launcher = { ...rest, ...other, [at(`${own}:client`)]: patched, [at(`${own}:universal`)]: universal };
    const classPath = await open({ loader, minecraft, loaderVersion, launcher });
    expect(classPath.gameJars).toHaveLength(1 + Object.keys(rest).length);
    expect(membersOf(classPath.header(MOB))).toEqual(['public patched:I']);
  });

  it("takes recent NeoForge's one patched jar, and a server's libraries", async () => {
    const javaArguments = `-cp libraries/a.jar:${at('com.mojang:brigadier:1.1')}\n`;
    const files = {
      [at('net.neoforged:minecraft-server-patched:21.10.5')]: patched,
      [at('net.neoforged:neoforge:21.10.5:universal')]: universal,
      'libraries/net/neoforged/neoforge/21.10.5/unix_args.txt': javaArguments,
      ...shared,
    };
    const classPath = await open({ loader: 'neoforge', side: 'server', minecraft: undefined, files });
    expect(jarNames(classPath)).toEqual(['minecraft-server-patched-21.10.5.jar']);
    expect(classPath.ownerOf('com/mojang/brigadier/Command')).toBe('library');
  });

  it("takes no half of a split game, and names the installer's command", async () => {
    const launcher = { [at('net.minecraftforge:forge:1.20.1-47.2.0:server')]: patched };
    const classPath = await open({ loader: 'forge', loaderVersion: '47.2.0', side: 'server', launcher });
    expect(classPath.gameJars).toEqual([]);
    expect(classPath.notes).toEqual([
      expect.stringContaining('java -jar forge-1.20.1-47.2.0-installer.jar --installServer'),
    ]);
  });
});

describe('refusing a game', () => {
  const given = (content, pack) => open(pack ?? {}, { game: [path.join(tempFolder({ 'g.jar': content }), 'g.jar')] });

  it.each([
    [jarOf(classFile(MOB), version('1.19.2')), 'is Minecraft 1.19.2, but the pack is for 1.20.1'],
    [vanilla, 'is obfuscated: it lacks net.minecraft.class_1 that the mods patch. Name its mappings with --mappings'],
    [jarOf(classFile('net/minecraft/world/Mob')), 'is not in the names that the game runs in'],
    [jar({ 'readme.txt': '' }), 'holds no classes'],
    [jar({ 'META-INF/versions.list': 'hash\t1\tgone.jar' }), 'lists META-INF/versions/gone.jar, but does not hold it'],
    ['not a jar', 'g.jar cannot be read'],
  ])('with one message: %#', async (content, message) => {
    await expect(given(content)).rejects.toThrow(message);
  });

  it("that has Mojang's members where the mods use SRG names", async () => {
    const mods = { alpha: mixinFile('alpha/mixin/M', 'net/minecraft/Mob', { 'f_1_:I': {} }) };
    const game = (field) => given(jarOf(classFile('net/minecraft/Mob', { [field]: {} })), { loader: 'forge', mods });
    await expect(game('health:I')).rejects.toThrow('lacks the SRG member names that the mods use');
    expect((await game('f_2_:I')).gameJars).toHaveLength(1);
  });

  it('but not for one mod that is out of date', async () => {
    expect((await given(jarOf(classFile('net/minecraft/class_2')))).absence(MOB)).toBe('missing');
  });

  it('that does not exist, or is required and not found', async () => {
    await expect(open({}, { game: ['nowhere.jar'] })).rejects.toThrow('The game jar nowhere.jar does not exist');
    await expect(open({}, { requireGame: true })).rejects.toThrow(/one is required.*--download/);
  });
});
