import type { Archive } from '../../pack/types.js';
import { compareMavenVersions, versionMatches } from '../../pack/versions.js';
import { elementsOf } from '../jdk/containers.js';
import { memoize } from '../jdk/functions.js';
import { enumClass } from '../jdk/lang.js';
import { fromData, isTable } from '../libraries/data.js';
import { configFromData } from '../libraries/night-config.js';
import type { Sandbox } from '../sandbox.js';
import { Facade, inPackage, type Library, type Members } from '../vm/natives.js';
import { raise, stop, type JEnum, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';
import { configSpec } from './config-spec.js';
import { cached, type Installed } from './installed.js';
import { ELEMENT_TYPE, scanData } from './scan-data.js';

const MAVEN = 'org/apache/maven/artifact/versioning';
const FOLDERS: Record<string, string> = {
  GAMEDIR: '',
  MODSDIR: 'mods',
  CONFIGDIR: 'config',
  FMLCONFIG: 'config/fml.toml',
};

function artifactVersion(sandbox: Sandbox, text: string): Facade<string> {
  const [, major, minor, incremental] = /^(\d+)(?:\.(\d+))?(?:\.(\d+))?(?:-|$)/.exec(text) ?? [];
  const compare = (other: string) => {
    sandbox.noteComparison(text, `[${other}]`);
    sandbox.noteComparison(other, `[${text}]`);
    return compareMavenVersions(text, other);
  };
  const members = {
    toString: () => text,
    compareTo: (other: Facade<string>) => compare(other.subject!),
    equals: (other: Value) => other instanceof Facade && compare(String(other.subject)) === 0,
    getMajorVersion: () => Number(major ?? 0),
    getMinorVersion: () => Number(minor ?? 0),
    getIncrementalVersion: () => Number(incremental ?? 0),
  };
  return new Facade(`${MAVEN}/DefaultArtifactVersion`, members, text);
}

function versionRange(sandbox: Sandbox, range: string): Facade {
  if (versionMatches('forge', range, '0') === undefined) raise(`${MAVEN}/InvalidVersionSpecificationException`, range);
  return new Facade(`${MAVEN}/VersionRange`, {
    containsVersion: ({ subject }: Facade<string>) => {
      sandbox.noteComparison(subject!, range);
      return versionMatches('forge', range, subject!);
    },
    toString: () => range,
  });
}

/** Reads a mod's TOML by path. A table comes as a map, whose own tables are NightConfig's. */
function configurable(vm: Vm, table: unknown): Members {
  const element = (keys: Value) => {
    const found = elementsOf(vm, keys).reduce<unknown>(
      (data, key) => (isTable(data) && Object.hasOwn(data, key as string) ? data[key as string] : undefined),
      table,
    );
    return isTable(found) ? vm.call(configFromData(vm, found), 'valueMap', '()Ljava/util/Map;') : fromData(vm, found);
  };
  return { getConfigElement: element, getConfig: () => new Facade('java/lang/Object', { getConfigElement: element }) };
}

function modList(sandbox: Sandbox, fml: string): Facade {
  const { vm, mods } = sandbox;
  const inFile = (installed: Installed) =>
    mods.all.filter((other) => other === installed || (other.mod && other.mod.archive === installed.mod?.archive));
  const scanned = cached((archive: Archive) => scanData(vm, archive));
  const modInfo = cached((installed: Installed): Facade => {
    const { root, entry } = installed.mod?.metadata ?? {};
    const properties = isTable(root?.modproperties) ? root.modproperties[installed.id] : undefined;
    return new Facade(`${fml}/loading/moddiscovery/ModInfo`, {
      ...configurable(vm, entry),
      'getModId getNamespace': () => installed.id,
      getDisplayName: () => installed.name,
      getVersion: () => artifactVersion(sandbox, installed.version()),
      getOwningFile: () => fileInfo(inFile(installed)[0]!),
      getModProperties: () => vm.call(configFromData(vm, properties ?? {}), 'valueMap', '()Ljava/util/Map;'),
    });
  });
  const fileInfo = cached((first: Installed): Facade => {
    const mod = () => first.mod ?? stop(`it reads the files of ${first.id}, which are not at hand`);
    const infos = () => inFile(first).map(modInfo);
    const file = new Facade(`${fml}/loading/moddiscovery/ModFile`, {
      getModInfos: infos,
      getScanResult: () => scanned(mod().archive),
      getDiscoveryAttributes: () =>
        new Facade('java/lang/Record', {
          parent: () =>
            mod().parent && vm.call(fileInfo(mods.find(mod().parent!.id)!), 'getFile', '()Ljava/lang/Object;'),
        }),
      getSecureJar: () => new Facade('cpw/mods/jarhandling/SecureJar', { getRootPath: () => sandbox.filesOf(first) }),
      getModFileInfo: () => fileInfo(first),
      getFileName: () => mod().archive.label.split('/').at(-1),
      getFilePath: () => sandbox.gamePath(mod().file),
      findResource: (path: Value) =>
        sandbox.filesOf(first).resolve(typeof path === 'string' ? path : elementsOf(vm, path).join('/')),
    });
    return new Facade(`${fml}/loading/moddiscovery/ModFileInfo`, {
      ...configurable(vm, first.mod?.metadata.root),
      getMods: infos,
      getFile: () => file,
      moduleName: () => first.id,
      versionString: () => first.version(),
    });
  });
  return new Facade(`${fml}/loading/LoadingModList`, {
    getModFileById: (id: string) => mods.find(id) && fileInfo(inFile(mods.find(id)!)[0]!),
    getMods: () => mods.all.map(modInfo),
    getModFiles: () => [...new Set(mods.all.map((installed) => fileInfo(inFile(installed)[0]!)))],
    'getErrors getModLoadingIssues getBrokenFiles': () => [],
    hasErrors: () => false,
  });
}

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
  const ranges = { createFromVersionSpec: (range: string) => versionRange(sandbox, range) };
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
      statics: ranges,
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
    ...inPackage(MAVEN, {
      'DefaultArtifactVersion ComparableVersion': {
        statics: { new: (text: string) => artifactVersion(sandbox, text) },
      },
      VersionRange: { statics: ranges },
      InvalidVersionSpecificationException: { is: ['java/lang/Exception'] },
    }),
  };
}
