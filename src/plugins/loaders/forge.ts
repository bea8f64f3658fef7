import { memoize } from '../jdk/collections/functions.js';
import { enumClass } from '../jdk/lang/objects.js';
import type { Sandbox } from '../sandbox/sandbox.js';
import { Facade, inPackage, type Library, type Members } from '../vm/natives.js';
import type { JEnum, Value } from '../vm/values.js';
import { configSpec } from './config-spec.js';
import { modList } from './forge-mods.js';
import { mavenClasses, rangeFactory } from './maven-versions.js';
import { ELEMENT_TYPE } from './scan-data.js';

const FOLDERS: Record<string, string> = {
  GAMEDIR: '',
  MODSDIR: 'mods',
  CONFIGDIR: 'config',
  FMLCONFIG: 'config/fml.toml',
};

/** The API of Forge from 1.13 on and of NeoForge, as it is while Mixin starts: before `ModList` exists. */
export function forge(sandbox: Sandbox, root: string): Library {
  const { vm, pack, mods } = sandbox;
  const fml = `${root}/fml`;
  const isNeo = root === 'net/neoforged';
  const common = `${root}/${isNeo ? 'neoforge/common' : 'common'}`;
  const distClass = `${root}/api/distmarker/Dist`;
  const dist = () => vm.constant(distClass, pack.side === 'client' ? 'CLIENT' : 'DEDICATED_SERVER');
  const list = modList(sandbox, fml);
  const gameVersion = () => mods.find('minecraft')!.version();
  const loaderVersion = () => mods.find(pack.loader)!.version();
  const versions = new Facade(`${fml}/loading/VersionInfo`, {
    mcVersion: gameVersion,
    'forgeVersion neoForgeVersion': loaderVersion,
  });
  const lazy = { sharesPackage: true, statics: { 'of concurrentOf': (make: Value) => memoize(vm, make) } };
  const loader: Members = {
    getLoadingModList: () => list,
    getDist: dist,
    isProduction: () => true,
    'versionInfo getVersionInfo': () => versions,
    'getGamePath getGameDir': () => sandbox.gamePath(''),
    'getCurrent getCurrentOrNull': () => new Facade(`${fml}/loading/FMLLoader`, loader),
  };
  const whenOn = (wanted: JEnum, make: Value) => (wanted === dist() ? vm.accept(vm.apply(make)) : null);
  return {
    ...enumClass(vm, distClass, ['CLIENT', 'DEDICATED_SERVER'], {
      isClient: (self: JEnum) => self.ordinal === 0,
      isDedicatedServer: (self: JEnum) => self.ordinal === 1,
    }),
    ...configSpec(vm, `${common}/${isNeo ? 'ModConfigSpec' : 'ForgeConfigSpec'}`, !isNeo),
    [`${common}/util/Lazy`]: lazy,
    [`${root}/${isNeo ? 'neoforgespi' : 'forgespi'}/language/MavenVersionAdapter`]: {
      sharesPackage: true,
      statics: rangeFactory(sandbox),
    },
    ...inPackage(isNeo ? `${root}/neoforge/internal/versions` : `${root}/versions`, {
      'mcp/MCPVersion neoform/NeoFormVersion': { statics: { getMCVersion: gameVersion } },
      'forge/ForgeVersion neoforge/NeoForgeVersion': { statics: { getVersion: loaderVersion } },
    }),
    ...enumClass(vm, ELEMENT_TYPE, ['TYPE', 'FIELD', 'METHOD', 'PARAMETER', 'CONSTRUCTOR']),
    ...inPackage(fml, {
      'loading/FMLLoader': { statics: loader },
      'loading/FMLEnvironment': { statics: loader, constants: { dist, production: () => true } },
      'loading/LoadingModList': { declares: list.members, statics: { get: () => list } },
      'loading/VersionInfo': { declares: versions.members },
      'loading/FMLPaths': {
        values: Object.keys(FOLDERS),
        methods: { get: (self: JEnum) => sandbox.gamePath(FOLDERS[self.name]!) },
      },
      'loading/FMLConfig': { statics: { defaultConfigPath: () => 'defaultconfigs' } },
      ModList: { statics: { get: () => null } },
      DistExecutor: {
        statics: { 'callWhenOn unsafeCallWhenOn safeCallWhenOn runWhenOn unsafeRunWhenOn safeRunWhenOn': whenOn },
      },
    }),
    'cpw/mods/modlauncher/api/LamdbaExceptionUtils cpw/mods/modlauncher/api/LambdaExceptionUtils': {
      statics: {
        uncheck: (work: Value, argument?: Value) =>
          argument === undefined ? vm.accept(work) : vm.accept(work, argument),
      },
    },
    ...mavenClasses(sandbox),
  };
}
