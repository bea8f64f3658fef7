import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { fabricMod, jar } from '../support/jars.js';
import { jdk } from '../support/tools.js';
import { ask, compile, openFolder, pluginSources } from './support.js';

const CONTEXT = 'zone/rong/mixinbooter/Context.class';
const MAVEN = 'org.apache.maven.artifact.versioning';
const LIST = 'net.neoforged.fml.loading.LoadingModList.get()';

/** What the plugins are compiled against. None of it is in the packs. */
const STUBS = {
  'net.fabricmc.loader.api.FabricLoader':
    'interface FabricLoader { static FabricLoader getInstance() { return null; } Collection<ModContainer> getAllMods(); boolean isModLoaded(String id); <T> List<T> getEntrypoints(String key, Class<T> type); }',
  'net.fabricmc.loader.api.ModContainer': 'interface ModContainer { ModMetadata getMetadata(); }',
  'net.fabricmc.loader.api.ModMetadata':
    'interface ModMetadata { CustomValue getCustomValue(String key); Version getVersion(); String getId(); Collection<Named> getAuthors(); Collection<Named> getBreaks(); interface Named { String getName(); String getModId(); boolean matches(Version version); } }',
  'net.fabricmc.loader.api.CustomValue':
    'interface CustomValue extends Iterable<Map.Entry<String, CustomValue>> { CustomValue getAsObject(); boolean getAsBoolean(); }',
  'net.fabricmc.loader.api.Version':
    'interface Version extends Comparable<Version> { static Version parse(String text) { return null; } }',
  'net.neoforged.fml.loading.LoadingModList':
    'interface LoadingModList { static LoadingModList get() { return null; } Info getModFileById(String id); interface Info { <T> Optional<T> getConfigElement(String... path); String versionString(); Info getFile(); java.nio.file.Path findResource(String... path); } }',
  'net.neoforged.neoforge.common.util.Lazy':
    'interface Lazy<T> { static <T> Lazy<T> of(java.util.function.Supplier<T> make) { return null; } T get(); }',
  [`${MAVEN}.DefaultArtifactVersion`]: 'class DefaultArtifactVersion { public DefaultArtifactVersion(String text) {} }',
  [`${MAVEN}.VersionRange`]:
    'interface VersionRange { static VersionRange createFromVersionSpec(String text) { return null; } boolean containsVersion(DefaultArtifactVersion version); }',
  'com.electronwill.nightconfig.core.file.FileConfig':
    'interface FileConfig { static FileConfig of(String path) { return null; } void load(); <T> T getOrElse(String path, T fallback); }',
  'net.minecraftforge.common.ForgeConfigSpec': `class ForgeConfigSpec {
      public void setConfig(com.electronwill.nightconfig.core.file.FileConfig config) {}
      public interface ConfigValue<T> { T get(); }
      public static class Builder {
        public Builder push(String path) { return this; }
        public Builder pop() { return this; }
        public ConfigValue<Boolean> define(String path, boolean fallback) { return null; }
        public ConfigValue<Integer> defineInRange(String path, int fallback, int least, int most) { return null; }
        public ForgeConfigSpec build() { return null; }
      }
    }`,
  'it.unimi.dsi.fastutil.objects.Object2ObjectOpenHashMap':
    'class Object2ObjectOpenHashMap<K, V> extends HashMap<K, V> { public Object2ObjectOpenHashMap(K[] keys, V[] values, float load) {} }',
  'com.google.gson.Gson':
    'class Gson { public <T> T fromJson(java.io.Reader json, Class<T> type) { return null; } public <T> T fromJson(String json, Class<T> type) { return null; } public String toJson(Object value) { return null; } }',
  'com.google.gson.JsonParser':
    'class JsonParser { public static JsonObject parseString(String json) { return null; } }',
  'com.google.gson.JsonObject': 'class JsonObject { public JsonObject getAsJsonObject(String key) { return null; } }',
  'net.minecraftforge.common.config.Configuration':
    'class Configuration { public Configuration(java.io.File file) {} public boolean getBoolean(String name, String category, boolean fallback, String comment) { return false; } }',
  'com.google.gson.annotations.SerializedName': '@interface SerializedName { String value(); }',
  'org.spongepowered.asm.mixin.Mixins': 'class Mixins { public static void addConfiguration(String name) {} }',
  'zone.rong.mixinbooter.ILateMixinLoader':
    'interface ILateMixinLoader { List<String> getMixinConfigs(); default boolean shouldMixinConfigQueue(String name) { return true; } }',
  'net.minecraftforge.common.config.Config':
    '@interface Config { String modid(); @interface Name { String value(); } }',
  'zone.rong.mixinbooter.Context':
    'class Context { Set<String> mods; public boolean isModPresent(String id) { return mods.contains(id); } }',
  'com.google.common.collect.ImmutableMap':
    'interface ImmutableMap<K, V> extends Map<K, V> { static <K, V> ImmutableMap<K, V> ofEntries(Map.Entry<K, V>... entries) { return null; } }',
  'net.minecraftforge.fml.common.Loader':
    'class Loader { public static boolean isModLoaded(String id) { return false; } }',
};
const FABRIC = 'net.fabricmc.loader.api';
const MODS = `${FABRIC}.FabricLoader.getInstance().getAllMods()`;

const PLUGINS = {
  ByOtherMods: {
    ask: `for (var mod : ${MODS}) {
        var options = mod.getMetadata().getCustomValue("demo:options");
        if (options != null) for (var option : options.getAsObject()) if (mixin.contains(option.getKey())) return option.getValue().getAsBoolean();
      }
      return true;`,
  },
  ByVersion: {
    ask: `return ${MODS}.stream().anyMatch(mod -> mod.getMetadata().getId().equals("other") && mod.getMetadata().getVersion().compareTo(${FABRIC}.Version.parse("1.9")) > 0);`,
  },
  ByToml: {
    ask: 'var other = net.neoforged.fml.loading.LoadingModList.get().getModFileById("other"); return other == null || other.<Map<String, Boolean>>getConfigElement("demo:options").get().get("Thing");',
  },
  ByNightConfig: {
    ask: 'var config = com.electronwill.nightconfig.core.file.FileConfig.of("config/demo.toml"); config.load(); return config.getOrElse("mixins.thing", true);',
  },
  ByGson: {
    members:
      'enum Mode { ON, OFF } static class Options { boolean kept = true; @com.google.gson.annotations.SerializedName("by_name") Map<String, List<Mode>> modes; }',
    ask: `var gson = new com.google.gson.Gson();
      Options options = gson.fromJson(gson.toJson(gson.fromJson(new FileReader("config/demo.json"), Options.class)), Options.class);
      return options.kept && options.modes.get("thing").get(0) == Mode.ON;`,
  },
  ByAuthorsAndBreaks: {
    ask: `var metadata = ${MODS}.iterator().next().getMetadata();
      return metadata.getAuthors().stream().map(author -> author.getName()).toList().equals(List.of("A", "B"))
        && metadata.getBreaks().stream().anyMatch(other -> other.getModId().equals("other") && other.matches(${FABRIC}.Version.parse("1.5")));`,
  },
  BySpec: {
    ask: `var builder = new net.minecraftforge.common.ForgeConfigSpec.Builder();
      var thing = builder.push("mixins").define("thing", true);
      var level = builder.pop().defineInRange("level", 2, 1, 3);
      var config = com.electronwill.nightconfig.core.file.FileConfig.of("config/demo.toml");
      config.load();
      if (mixin.endsWith("Thing")) builder.build().setConfig(config);
      return thing.get() && level.get() == 2;`,
  },
  ByParallelArrays: {
    ask: 'return new it.unimi.dsi.fastutil.objects.Object2ObjectOpenHashMap<>(new String[] { "a", mixin }, new String[] { "b", "c" }, 0.75f).get(mixin).equals("c");',
  },
  ByGlobalSettings: {
    ask: `String folder = System.getProperty("os.name").startsWith("Windows") ? System.getenv("APPDATA") : System.getProperty("user.home");
      return !Files.exists(Path.of(folder, ".minecraft", "global.properties"));`,
  },
  ByRemovedMethod: {
    ask: `Thread.class.getMethod("onSpinWait");
      try { Class.forName("sun.misc.Unsafe").getDeclaredMethod("defineAnonymousClass", Class.class, byte[].class, Object[].class); return false; }
      catch (NoSuchMethodException gone) { return true; }`,
  },
  ByLoaderVersion: {
    ask: `var version = new ${MAVEN}.DefaultArtifactVersion(${LIST}.getModFileById("neoforge").versionString());
      return ${MAVEN}.VersionRange.createFromVersionSpec(mixin).containsVersion(version);`,
  },
  ByGameFile: { ask: `return Files.exists(${LIST}.getModFileById("minecraft").getFile().findResource(mixin));` },
  ByLazy: {
    ask: 'var lazy = net.neoforged.neoforge.common.util.Lazy.of(Object::new); return lazy.get() == lazy.get();',
  },
  WatchesFiles: {
    ask: `try {
        Path.of("config").register(FileSystems.getDefault().newWatchService(), StandardWatchEventKinds.ENTRY_MODIFY);
        return true;
      } catch (IOException failure) { return false; }`,
  },
  ByLegacySetting: {
    ask: 'return new net.minecraftforge.common.config.Configuration(new File("config/demo.cfg")).getBoolean("thing", "general", true, "");',
  },
  ByGsonMember: {
    ask: `try { com.google.gson.JsonParser.parseString("{ a: 1 }").getAsJsonObject("a"); return false; }
      catch (ClassCastException notAnObject) { return true; }`,
  },
  ByEntries: { ask: 'return com.google.common.collect.ImmutableMap.ofEntries(Map.entry(mixin, true)).get(mixin);' },
  ConfigAnytime: { members: 'static void register(Class<?> type) {}' },
  OnAnyComputer: {
    ask: 'if (Runtime.getRuntime().availableProcessors() > 0) return !System.getProperty("os.name").isEmpty(); return false;',
  },
  OnBigComputers: { ask: 'return Runtime.getRuntime().availableProcessors() >= 4;' },
  Squared: {
    load: `for (Object canceller : ${FABRIC}.FabricLoader.getInstance().getEntrypoints("mixinsquared", Object.class)) MixinCancellerRegistrar.register(canceller);`,
  },
  MixinCancellerRegistrar: { members: 'static void register(Object canceller) {}' },
  Canceller: {
    members:
      'public boolean shouldCancel(List<String> targets, String mixin) { return targets.contains("game.Target") && mixin.endsWith("Thing"); }',
  },
  Connector: {
    members:
      'public void connect() { org.spongepowered.asm.mixin.Mixins.addConfiguration("mixins.a.json"); if (System.getenv("X") != null) org.spongepowered.asm.mixin.Mixins.addConfiguration("mixins.b.json"); }',
  },
};
const LATE_LOADER = `package demo; import java.util.*;
  public class Late implements zone.rong.mixinbooter.ILateMixinLoader {
    public List<String> getMixinConfigs() { return List.of("mixins.a.json", "mixins.b.json"); }
    public boolean shouldMixinConfigQueue(String name) { return net.minecraftforge.fml.common.Loader.isModLoaded(name.contains(".a.") ? "demo" : "absent"); }
  }`;
const CONFIGURED_LOADER = `package demo; import java.util.*; import net.minecraftforge.common.config.Config;
  @Config(modid = "demo")
  public class Configured implements zone.rong.mixinbooter.ILateMixinLoader {
    public static class Fixes { @Config.Name("First Fix") public boolean a = true; public int level = 1; }
    public static final Fixes FIXES = new Fixes();
    static { ConfigAnytime.register(Configured.class); }
    public List<String> getMixinConfigs() { return List.of("mixins.a.json", "mixins.b.json"); }
    public boolean shouldMixinConfigQueue(zone.rong.mixinbooter.Context context) {
      return context.isModPresent("demo") && FIXES.a && FIXES.level == 1;
    }
  }`;

const toml = (id, rest = '') =>
  `modLoader="javafml"\nloaderVersion="[1,)"\nlicense="MIT"\n[[mods]]\nmodId="${id}"\nversion="1.0"\n${rest}`;
const known = (value) => ({ known: true, value });

jdk.describe("the loaders' and libraries' models", () => {
  let classes;
  let folder;
  beforeAll(() => {
    const stubs = Object.entries(STUBS).map(([name, body]) => [
      `${name.replaceAll('.', '/')}.java`,
      `package ${name.replace(/\.\w+$/, '')}; import java.util.*; public ${body}`,
    ]);
    ({ classes, folder } = compile({
      ...Object.fromEntries(stubs),
      ...pluginSources(PLUGINS),
      'demo/Late.java': LATE_LOADER,
      'demo/Configured.java': CONFIGURED_LOADER,
    }));
  }, 60_000);

  const fabric = async (files, metadata) =>
    (await openFolder({ 'mods/demo.jar': fabricMod('demo', metadata, classes), ...files })).deciders;
  const neoForge = async (files, entries) =>
    (
      await openFolder({
        'mods/demo.jar': jar({ 'META-INF/neoforge.mods.toml': toml('demo'), ...classes, ...entries }),
        ...files,
      })
    ).deciders;
  const configs = { 'mixins.a.json': { package: 'a' }, 'mixins.b.json': { package: 'b' } };

  it("read other mods' custom values on Fabric", async () => {
    expect(ask(await fabric(), 'ByOtherMods')).toEqual(known(true));
    const other = fabricMod('other', { custom: { 'demo:options': { Thing: false } } });
    expect(ask(await fabric({ 'mods/other.jar': other }), 'ByOtherMods')).toEqual(known(false));
  });

  it.each([
    ['1.10.0', true],
    ['1.9.0-beta', false],
  ])('compare the version %s as Fabric does', async (version, isNewer) => {
    expect(ask(await fabric({ 'mods/other.jar': fabricMod('other', { version }) }), 'ByVersion')).toEqual(
      known(isNewer),
    );
  });

  it("read other mods' TOML on NeoForge", async () => {
    expect(ask(await neoForge(), 'ByToml')).toEqual(known(true));
    const other = jar({ 'META-INF/neoforge.mods.toml': toml('other', '["demo:options"]\nThing=false') });
    expect(ask(await neoForge({ 'mods/other.jar': other }), 'ByToml')).toEqual(known(false));
  });

  it('list authors and dependencies on Fabric', async () => {
    const breaking = (range) => fabric({}, { authors: ['A', { name: 'B' }], breaks: { other: range } });
    expect(ask(await breaking(['<1', '1.5']), 'ByAuthorsAndBreaks')).toEqual(known(true));
    expect(ask(await breaking('<1'), 'ByAuthorsAndBreaks')).toEqual(known(false));
  });

  it("give Forge's settings their defaults until a mod loads them", async () => {
    const forge = async (settings) => {
      const demo = jar({ 'META-INF/mods.toml': toml('demo'), ...classes });
      return (await openFolder({ 'mods/demo.jar': demo, 'config/demo.toml': settings })).deciders;
    };
    expect(ask(await forge('[mixins]\nthing = false'), 'BySpec', 'demo', 'Early')).toEqual(known(true));
    expect(ask(await forge('[mixins]\nthing = false'), 'BySpec')).toEqual(known(false));
    expect(ask(await forge('level = 2'), 'BySpec')).toEqual(known(true));
    expect(ask(await forge('level = 3'), 'BySpec')).toEqual(known(false));
    expect(ask(await forge('level = 9'), 'BySpec').known).toBe(false);
  });

  it.each(['ByParallelArrays', 'ByGlobalSettings', 'ByLazy', 'ByEntries', 'ByGsonMember', 'WatchesFiles'])(
    'decide %s',
    async (plugin) => {
      expect(ask(await neoForge(), plugin)).toEqual(known(true));
    },
  );

  it('know that a method has left the JDK only where the game needs a newer Java', async () => {
    const on = async (minecraft) =>
      (await openFolder({ 'mods/demo.jar': fabricMod('demo', {}, classes) }, { minecraft })).deciders;
    expect(ask(await on('1.20.1'), 'ByRemovedMethod')).toEqual(known(true));
    expect(ask(await on('1.16.5'), 'ByRemovedMethod').known).toBe(false);
  });

  it.each([
    ['[21.1.20,)', true],
    ['(,21.1.50)', false],
    ['[21.1.90,)', undefined],
    ['(21.1.60,21.1.70)', undefined],
  ])('hold %s against every version of the loader that the mods allow', async (range, value) => {
    const needs = '[[dependencies.other]]\nmodId="neoforge"\nversionRange="[21.1.50,)"';
    const other = jar({ 'META-INF/neoforge.mods.toml': toml('other', needs) });
    expect(ask(await neoForge({ 'mods/other.jar': other }), 'ByLoaderVersion', 'demo', range).value).toBe(value);
  });

  it("know of the game's jar only that it has no file named after a mod", async () => {
    expect(ask(await neoForge(), 'ByGameFile', 'demo', 'demo.overrides.properties')).toEqual(known(false));
    expect(ask(await neoForge(), 'ByGameFile', 'demo', 'version.json').known).toBe(false);
  });

  it('read a config with NightConfig', async () => {
    expect(ask(await neoForge(), 'ByNightConfig')).toEqual(known(true));
    expect(ask(await neoForge({ 'config/demo.toml': '[mixins]\nthing = false' }), 'ByNightConfig')).toEqual(
      known(false),
    );
  });

  it.each([
    ['ON', true],
    ['OFF', false],
  ])('bind JSON with Gson: %s', async (mode, applies) => {
    expect(ask(await fabric({ 'config/demo.json': `{ by_name: { thing: [${mode}] } }` }), 'ByGson')).toEqual(
      known(applies),
    );
  });

  it('decide by the computer only where every computer agrees', async () => {
    expect(ask(await fabric(), 'OnAnyComputer')).toEqual(known(true));
    expect(ask(await fabric(), 'OnBigComputers').reason).toMatch(
      /availableProcessors, which differs between computers/,
    );
  });

  it("ask MixinSquared's cancellers", async () => {
    const deciders = await fabric({}, { entrypoints: { mixinsquared: ['demo.Canceller'] } });
    ask(deciders, 'Squared');
    expect(deciders.canceller(['game.Target'], 'other.Thing')).toEqual(known('demo'));
    expect(deciders.canceller(['game.Else'], 'other.Thing')).toEqual(known(undefined));
  });

  it('run a connector, and leave undecided the config that it may add', async () => {
    const deciders = await neoForge({}, { ...configs, 'META-INF/MANIFEST.MF': 'MixinConnector: demo.Connector\n' });
    expect(deciders.registeredConfigs().map(({ name, mod, undecided }) => [name, mod, undecided])).toEqual([
      ['mixins.a.json', 'demo', undefined],
      ['mixins.b.json', 'demo', expect.stringContaining('System.getenv')],
    ]);
  });

  it.each([
    ['false', false],
    ['no', true],
  ])('read %s from a .cfg file, where only true and false replace the default', async (stored, value) => {
    const demo = jar({ 'mcmod.info': '[{"modid": "demo"}]', ...classes });
    const { deciders } = await openFolder({
      'mods/demo.jar': demo,
      'config/demo.cfg': `general {\n B:thing=${stored}\n}`,
    });
    expect(ask(deciders, 'ByLegacySetting')).toEqual(known(value));
  });

  const registeredWithout = async (loader, files) => {
    const entries = Object.entries(classes).filter(([name]) => name !== `demo/${loader}.class`);
    const demo = jar({ 'mcmod.info': '[{"modid": "demo"}]', ...Object.fromEntries(entries), ...configs });
    return (await openFolder({ 'mods/demo.jar': demo, ...files })).deciders.registeredConfigs();
  };

  it("run MixinBooter's late loaders", async () => {
    expect(await registeredWithout('Configured')).toMatchObject([{ name: 'mixins.a.json', mod: 'demo' }]);
  });

  it.each([
    ['B:"First Fix"=true', 2],
    ['B:"First Fix"=false', 0],
    ['I:level=2', 0],
  ])('fill a class with @Config from a file with %s', async (line, count) => {
    const registered = await registeredWithout('Late', {
      'config/demo.cfg': `general {\n  B:FIXES=true\n  fixes {\n    ${line}\n  }\n}`,
      'mods/booter.jar': jar({
        'mcmod.info': '[{"modid": "mixinbooter"}]',
        [CONTEXT]: fs.readFileSync(path.join(folder, CONTEXT)),
      }),
    });
    expect(registered.map(({ undecided }) => undecided)).toEqual(Array(count).fill(undefined));
  });
});
