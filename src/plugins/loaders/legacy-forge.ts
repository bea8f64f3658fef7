import { enumClass } from '../jdk/lang.js';
import { FILE, type JPath } from '../jdk/paths.js';
import { loaderMethods, resourceStream } from '../jdk/resources.js';
import { linesOf } from '../jdk/strings.js';
import { mapOf } from '../jdk/tables.js';
import type { Sandbox } from '../sandbox.js';
import { Facade, ignore, inPackage, type Library } from '../vm/natives.js';
import { box, type JEnum, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';

const FML = 'net/minecraftforge/fml';
const SIDE = `${FML}/relauncher/Side`;

/** The values of a Forge `.cfg` file by `category.name`, with lower-case categories. */
function parseCfg(text: string): Map<string, string | string[]> {
  const values = new Map<string, string | string[]>();
  const categories: string[] = [];
  let list: string[] | undefined;
  for (const line of linesOf(text).map((raw) => raw.trim())) {
    const [, quoted, bare, mark, value] = /^\w:(?:"([^"]*)" ?|([^=<]+))([=<])(.*)/.exec(line) ?? [];
    if (list) list = line === '>' ? undefined : (list.push(line), list);
    else if (line[0] === '#') continue;
    else if (mark) values.set(`${categories.join('.')}.${quoted ?? bare!.trim()}`, mark === '<' ? (list = []) : value!);
    else if (line.endsWith('{')) categories.push(line.slice(0, -1).trim().replaceAll('"', '').toLowerCase());
    else if (line === '}') categories.pop();
  }
  return values;
}

function configuration(vm: Vm, file: JPath): Facade {
  const values = parseCfg(file.isFile() ? file.read(vm).toString() : '');
  const read = (category: string, name: string, fallback: Value | boolean) => {
    vm.onKey?.(name);
    const value = values.get(`${category.toLowerCase()}.${name}`);
    if (value === undefined) return fallback;
    return typeof fallback === 'boolean'
      ? String(value).toLowerCase() === 'true'
      : typeof fallback === 'number'
        ? Number(value)
        : value;
  };
  const property = (category: string, name: string, fallback: Value) => {
    const self: Facade = new Facade('net/minecraftforge/common/config/Property', {
      'getBoolean* getInt* getDouble* getString getStringList': () => read(category, name, fallback),
      'setComment* setLanguageKey* setRequiresMcRestart* setRequiresWorldRestart*': () => self,
    });
    return self;
  };
  return new Facade('', {
    'getBoolean* getInt* getFloat* getString* getStringList*': (name: string, category: string, fallback: Value) =>
      read(category, name, fallback),
    'get*': property,
    'load save hasChanged setCategoryComment* addCustomCategoryComment*': ignore,
  });
}

/** LaunchWrapper and the Forge of Minecraft 1.12 and before. */
export function legacyForge(sandbox: Sandbox): Library {
  const { vm, pack, mods } = sandbox;
  const side = () => vm.constant(SIDE, pack.side.toUpperCase());
  const container = (id: string) =>
    new Facade(`${FML}/common/ModContainer`, { getModId: () => id, getVersion: () => mods.find(id)!.version() });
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
    getClassBytes: (name: string) => resourceStream(sandbox, `${name.replaceAll('.', '/')}.class`)?.bytes(),
    ...loaderMethods(sandbox),
    'addTransformerExclusion* addClassLoaderExclusion* registerTransformer*': ignore,
  });
  const injectionData = () => [
    null,
    null,
    null,
    null,
    mods.find('minecraft')!.version(),
    null,
    sandbox.gamePath('', FILE),
    null,
  ];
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
  return new Facade('zone/rong/mixinbooter/Context', members, config);
}
