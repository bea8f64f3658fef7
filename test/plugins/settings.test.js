import { beforeAll, expect, it } from 'vitest';
import { settingsThatMayDisable, withSetting } from '../../src/plugins/settings.js';
import { jdk } from '../support/tools.js';
import { compile, openPack, pluginSources } from './support.js';

const PLUGINS = {
  ByPackage: {
    members: 'Properties rules = new Properties();',
    load: 'File file = new File("config/demo.properties"); if (file.exists()) rules.load(new FileReader(file));',
    ask: `for (String key = mixin.substring(5); key.contains("."); ) {
        key = key.substring(0, key.lastIndexOf('.'));
        if (rules.getProperty(key, "true").equals("false")) return false;
      }
      return true;`,
  },
  ByLine: {
    ask: 'return !Files.readAllLines(Path.of("config/demo.toml")).contains("  disableFastChunks = true # why");',
  },
  Always: { load: 'new File("config/demo.properties").exists();' },
};

jdk.describe('settingsThatMayDisable', () => {
  let classes;
  beforeAll(() => {
    ({ classes } = compile(pluginSources(PLUGINS)));
  }, 60_000);

  async function settings(plugin, files) {
    const { pack, classPath } = await openPack(classes, files);
    const config = { mod: 'demo', plugin: `demo.${plugin}`, package: 'demo.mixin' };
    return settingsThatMayDisable(pack, classPath, {
      name: 'demo/mixin/world/chunks/FastMixin',
      config,
      targets: ['game/Target'],
    });
  }

  it('adds the narrowest key to a file that is not there yet', async () => {
    expect((await settings('ByPackage'))[0]).toEqual({
      file: 'config/demo.properties',
      line: 'mixin.world.chunks=false',
      lineNumber: undefined,
    });
  });

  it('turns over the line that is there', async () => {
    const toml = '[tweaks]\n  fastLight = true\n  disableFastChunks = false # why\n';
    expect(await settings('ByLine', { 'config/demo.toml': toml })).toEqual([
      { file: 'config/demo.toml', line: '  disableFastChunks = true # why', lineNumber: 3 },
    ]);
  });

  it('offers nothing that the plugin ignores', async () => {
    expect(await settings('Always', { 'config/demo.properties': 'world.chunks=true' })).toEqual([]);
  });
});

it('withSetting shows a new file and its folder', () => {
  const files = withSetting(
    { read: () => undefined, list: (path) => (path === '' ? ['mods'] : undefined) },
    { file: 'config/a.properties', line: 'a=false' },
  );
  expect([files.list(''), files.list('config'), files.list('other')]).toEqual([
    ['config', 'mods'],
    ['a.properties'],
    undefined,
  ]);
  expect(files.read('config/a.properties').toString().trim()).toBe('a=false');
});
