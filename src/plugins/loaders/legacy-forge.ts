import { slashed } from '../../classfile/descriptor.js';
import { mapOf } from '../jdk/collections/tables.js';
import { FILE, type JPath } from '../jdk/io/paths.js';
import { enumClass } from '../jdk/lang/objects.js';
import { loaderMethods, resourceStream } from '../jdk/reflect/resources.js';
import type { Sandbox } from '../sandbox/sandbox.js';
import { Facade, ignore, inPackage, type Library } from '../vm/natives.js';
import { box, type JEnum, type Mirror, type Value } from '../vm/values.js';
import { configuration, loadAnnotatedConfig } from './legacy-config.js';

const FML = 'net/minecraftforge/fml';
const SIDE = `${FML}/relauncher/Side`;

/** LaunchWrapper and the Forge of Minecraft 1.12 and before. */
export function legacyForge(sandbox: Sandbox): Library {
  const { vm, pack, mods } = sandbox;
  const side = () => vm.constant(SIDE, pack.side.toUpperCase());
  const container = (id: string) =>
    new Facade(`${FML}/common/ModContainer`, {
      getModId: () => id,
      getName: () => mods.find(id)!.name,
      getVersion: () => mods.find(id)!.version(),
    });
  const containers = () => mods.all.map(({ id }) => container(id));
  const loader = new Facade(`${FML}/common/Loader`, {
    getConfigDir: () => sandbox.gamePath('config', FILE),
    'getModList getActiveModList': containers,
    getIndexedModList: () =>
      mapOf(
        vm,
        mods.all.map(({ id }) => [id, container(id)]),
      ),
  });
  const classLoader = new Facade('net/minecraft/launchwrapper/LaunchClassLoader', {
    getClassBytes: (name: string) => resourceStream(sandbox, `${slashed(name)}.class`)?.bytes(),
    ...loaderMethods(sandbox),
    'addTransformerExclusion* addClassLoaderExclusion* registerTransformer*': ignore,
  });
  // Forge's four version numbers, the game's version, MCP's, the game's folder and the mod containers.
  const injectionData = () => {
    const [game, folder] = [mods.find('minecraft')!.version(), sandbox.gamePath('', FILE)];
    return [null, null, null, null, game, null, folder, null];
  };
  return {
    ...enumClass(vm, SIDE, ['CLIENT', 'SERVER'], {
      isClient: (self: JEnum) => self.ordinal === 0,
      isServer: (self: JEnum) => self.ordinal === 1,
    }),
    'net/minecraft/launchwrapper/Launch': {
      constants: {
        classLoader: () => classLoader,
        minecraftHome: () => sandbox.gamePath('', FILE),
        blackboard: () => mapOf(vm, [['fml.deobfuscatedEnvironment', box('Z', false)]]),
      },
    },
    'net/minecraftforge/common/config/Configuration': { statics: { 'new*': (file: JPath) => configuration(vm, file) } },
    'net/minecraftforge/common/config/ConfigManager': {
      statics: { 'register(Class)': (type: Mirror) => loadAnnotatedConfig(sandbox, type) },
    },
    ...inPackage(FML, {
      'relauncher/IFMLLoadingPlugin': {},
      'relauncher/FMLLaunchHandler': { statics: { side, isDeobfuscatedEnvironment: () => false } },
      'relauncher/FMLInjectionData': { statics: { data: injectionData } },
      'common/FMLCommonHandler': {
        statics: { instance: () => new Facade(`${FML}/common/FMLCommonHandler`, { getSide: side }) },
      },
      'common/Loader': {
        statics: { instance: () => loader, isModLoaded: (id: string) => mods.find(id) !== undefined },
      },
    }),
    ...inPackage('zone/rong/mixinbooter', {
      IMixinConfigHijacker: { sharesPackage: true },
      'IEarlyMixinLoader ILateMixinLoader': {
        sharesPackage: true,
        methods: {
          'shouldMixinConfigQueue(String)': () => true,
          'shouldMixinConfigQueue(Context)': (self: Value, context: Facade<string>) =>
            vm.call(self, 'shouldMixinConfigQueue', '(Ljava/lang/String;)Z', context.subject!),
          'onMixinConfigQueued*': ignore,
        },
      },
    }),
  };
}

/** What MixinBooter passes to a loader about one of its configs. */
export function booterContext({ pack, mods }: Sandbox, config: string): Facade<string> {
  const members = {
    mixinConfig: () => config,
    inDev: () => false,
    isModPresent: (id: string) => mods.find(id) !== undefined,
    isClient: () => pack.side === 'client',
  };
  // Under its own name, the pack's copy of the class would be run in its place.
  return new Facade('java/lang/Object', members, config);
}
