import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { analyse } from '../../src/check/analyse.js';
import { readHeader } from '../../src/classfile/header.js';
import { fabricMod, jar, tempFolder } from '../support/jars.js';
import { annotation, classFile, jarOf, membersOf, mixinFile } from './fixtures.js';

const MOB = 'net/minecraft/class_1';
const TINY = `v1\tofficial\tintermediary\nCLASS\ta\t${MOB}\nFIELD\ta\tI\ta\tfield_1\n`;
const INTERMEDIARY = {
  'libraries/net/fabricmc/intermediary/1.20.1/intermediary-1.20.1.jar': jar({ 'mappings/mappings.tiny': TINY }),
};
const SERVER = { 'server.jar': jarOf(classFile('a', { 'private a:I': {} })) };

function alpha({ shadowed = 'field_1', widener = 'accessWidener v2 intermediary\n', depends } = {}) {
  const shadow = { [`private ${shadowed}:I`]: { annotations: [annotation('Lorg/spongepowered/asm/mixin/Shadow;')] } };
  return fabricMod(
    'alpha',
    { mixins: ['alpha.json'], accessWidener: 'alpha.aw', depends },
    {
      'alpha.json': { required: true, minVersion: '0.8', package: 'alpha.mixin', mixins: ['MobMixin'] },
      'alpha.aw': widener,
      ...mixinFile('alpha/mixin/MobMixin', MOB, shadow),
    },
  );
}

const server = (files, mod) => tempFolder({ 'mods/alpha.jar': alpha(mod), ...files });

const check = async (pack, options) => (await analyse([pack], { side: 'server', ...options })).report;
const errorsOf = ({ findings }) => findings.filter(({ severity }) => severity === 'error').map(({ rule }) => rule);

describe("a server's folder", () => {
  it('has its vanilla jar found, renamed, widened and patched', async () => {
    const emit = tempFolder();
    const widener = `accessWidener v2 intermediary\naccessible field ${MOB} field_1 I\n`;
    const report = await check(server({ ...INTERMEDIARY, ...SERVER }, { widener }), { emit });
    expect(report).toMatchObject({ verdict: 'starts', coverage: { applied: 1 } });
    expect(membersOf(readHeader(fs.readFileSync(path.join(emit, `${MOB}.class`))))).toEqual(['public field_1:I']);
  });

  it('has its targets checked against the mappings alone', async () => {
    expect(errorsOf(await check(server(INTERMEDIARY)))).toEqual([]);
    expect(errorsOf(await check(server(INTERMEDIARY, { shadowed: 'field_2' })))).toEqual(['member-not-found']);
  });

  it('crashes on a widener in other names', async () => {
    expect(errorsOf(await check(server({}, { widener: 'accessWidener v2 named\n' })))).toEqual(['bad-access-file']);
  });

  it('is not checked without a game that is required', async () => {
    await expect(check(server(INTERMEDIARY), { requireGame: true })).rejects.toThrow('one is required');
  });
});

describe("a launcher's instance", () => {
  const vanilla = SERVER['server.jar'];
  const under = (folder, files) =>
    Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]));
  const components = [
    { uid: 'net.minecraft', version: '1.20.1' },
    { uid: 'net.fabricmc.fabric-loader', version: '0.15.7' },
  ];

  it.each([
    ["Minecraft's own", '.minecraft', under('.minecraft', { ...INTERMEDIARY, 'versions/1.20.1/1.20.1.jar': vanilla })],
    [
      'Prism',
      'instances/My Päck/minecraft',
      {
        ...INTERMEDIARY,
        'instances/My Päck/mmc-pack.json': { components },
        'libraries/com/mojang/minecraft/1.20.1/minecraft-1.20.1-client.jar': vanilla,
      },
    ],
    [
      'CurseForge',
      'Instances/pack',
      {
        'Instances/pack/minecraftinstance.json': {
          gameVersion: '1.20.1',
          baseModLoader: { name: 'fabric-0.15.7-1.20.1' },
        },
        ...under('Install', { ...INTERMEDIARY, 'versions/1.20.1/1.20.1.jar': vanilla }),
      },
    ],
    [
      'Modrinth',
      'profiles/pack',
      under('meta', { ...INTERMEDIARY, 'versions/1.20.1-0.15.7/1.20.1-0.15.7.jar': vanilla }),
    ],
  ])('has its game found with no flag: %s', async (_, folder, files) => {
    const home = tempFolder({ ...files, [`${folder}/mods/alpha.jar`]: alpha({ depends: { minecraft: '1.20.1' } }) });
    const { report } = await analyse([path.join(home, folder)]);
    expect(report).toMatchObject({ verdict: 'starts', coverage: { applied: 1 } });
  });
});
