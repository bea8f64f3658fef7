import { slashed } from '../../classfile/descriptor.js';
import { memoised } from '../../collections.js';
import { isTable } from '../../pack/documents.js';
import type { Mod } from '../../pack/types.js';
import { FILE } from '../jdk/io/paths.js';
import { enumClass } from '../jdk/lang/objects.js';
import { classLoader, loaderMethods } from '../jdk/reflect/resources.js';
import type { Sandbox } from '../sandbox/sandbox.js';
import { Facade, inPackage, type Library, type Members } from '../vm/natives.js';
import { raise, stop, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';
import { API, metadata, metadataClasses, tableAt, version } from './fabric-metadata.js';
import type { Installed } from './installed.js';

/** The classes that a mod lists for an entry point. */
function entryPoints({ metadata: { root } }: Mod, key: string): string[] {
  const listed = tableAt(root, 'entrypoints')[key] ?? tableAt(root.quilt_loader, 'entrypoints')[key] ?? [];
  return [listed].flat().map((entry: unknown) => slashed(String(isTable(entry) ? entry.value : entry)));
}

function openEntryPoint(vm: Vm, name: string): Value {
  return name.includes('::') ? stop(`the entry point ${name} is a member, which is not modelled`) : vm.construct(name);
}

function origin(sandbox: Sandbox, { id, mod }: Installed): Facade {
  const placed = () => mod ?? stop(`it asks where ${id} is installed, which depends on the launcher`);
  const location = () => placed().archive.label.split('!/').at(-1);
  return new Facade(`${API}/metadata/ModOrigin`, {
    getKind: () => sandbox.vm.constant(`${API}/metadata/ModOrigin$Kind`, mod?.parent ? 'NESTED' : 'PATH'),
    getPaths: () => (placed().parent ? raise('UnsupportedOperationException') : [sandbox.gamePath(placed().file)]),
    getParentModId: () => mod?.parent?.id ?? raise('UnsupportedOperationException'),
    getParentSubLocation: location,
    toString: () => (mod?.parent ? `${mod.parent.id}:${location()}` : sandbox.gamePath(placed().file).path),
  });
}

const sideOf = ({ vm, pack }: Sandbox) => vm.constant('net/fabricmc/api/EnvType', pack.side.toUpperCase());

function mappingResolver(): Facade {
  // Mods are shipped in the names that the game runs with, so these map to themselves.
  const mapped = (namespace: string, name: string) =>
    namespace === 'intermediary' ? name : stop(`it maps names from ${namespace}, which is not modelled`);
  return new Facade(`${API}/MappingResolver`, {
    'mapClassName unmapClassName': mapped,
    'mapMethodName* mapFieldName*': (namespace: string, _owner: string, name: string) => mapped(namespace, name),
  });
}

/** The methods of `FabricLoader`. Code may compare containers and entry points by identity, so each is made once. */
function loaderMembers(sandbox: Sandbox): Members {
  const { vm, pack, mods } = sandbox;
  const container = memoised((installed: Installed): Facade => {
    const { mod } = installed;
    const root = () => sandbox.filesOf(installed);
    const described = metadata(vm, installed);
    return new Facade(`${API}/ModContainer`, {
      'getMetadata metadata': () => described,
      getRootPaths: () => [root()],
      'getRootPath getRoot rootPath': root,
      getPath: (path: string) => root().resolve(path),
      findPath: (path: string) => (mod && root().resolve(path).exists() ? root().resolve(path) : null),
      getOrigin: () => origin(sandbox, installed),
      getContainedMods: () => mods.all.filter((other) => mod && other.mod?.parent === mod).map(container),
      getContainingMod: () => mod?.parent && find(mod.parent.id),
    });
  });
  const find = (id: string) => {
    const installed = mods.find(id);
    return installed && container(installed);
  };
  const open = memoised((name: string) => openEntryPoint(vm, name));
  const entries = (key: string) => pack.mods.flatMap((mod) => entryPoints(mod, key).map((name) => ({ mod, name })));
  const resolver = mappingResolver();
  return {
    isModLoaded: (id: string) => mods.find(id) !== undefined,
    getModContainer: find,
    getAllMods: () => mods.all.map(container),
    isDevelopmentEnvironment: () => false,
    getEnvironmentType: () => sideOf(sandbox),
    getGameDir: () => sandbox.gamePath(''),
    getConfigDir: () => sandbox.gamePath('config'),
    getGameDirectory: () => sandbox.gamePath('', FILE),
    getConfigDirectory: () => sandbox.gamePath('config', FILE),
    'getRawGameVersion getNormalizedGameVersion': () => mods.find('minecraft')!.version(),
    'getEntrypoints*': (key: string) => entries(key).map(({ name }) => open(name)),
    'getEntrypointContainers*': (key: string) =>
      entries(key).map(
        ({ mod, name }) =>
          new Facade(`${API}/entrypoint/EntrypointContainer`, {
            getEntrypoint: () => open(name),
            getProvider: () => find(mod.id),
          }),
      ),
    getMappingResolver: () => resolver,
  };
}

/** The APIs of Fabric's loader and of Quilt's, which answers to both. */
export function fabric(sandbox: Sandbox): Library {
  const { vm, pack } = sandbox;
  const members = loaderMembers(sandbox);
  const loader = new Facade(`${API}/FabricLoader`, members);
  return {
    ...enumClass(vm, 'net/fabricmc/api/EnvType', ['CLIENT', 'SERVER']),
    ...enumClass(vm, `${API}/metadata/ModOrigin$Kind`, ['PATH', 'NESTED', 'UNKNOWN']),
    ...metadataClasses(vm),
    ...inPackage('net/fabricmc/api', { 'ModInitializer ClientModInitializer DedicatedServerModInitializer': {} }),
    'net/fabricmc/loader/FabricLoader net/fabricmc/loader/impl/FabricLoaderImpl': {
      constants: { INSTANCE: () => loader },
    },
    ...inPackage(API, {
      FabricLoader: { declares: members, statics: { getInstance: () => loader } },
      'entrypoint/PreLaunchEntrypoint': {},
    }),
    'net/fabricmc/loader/impl/launch/FabricLauncherBase net/fabricmc/loader/launch/common/FabricLauncherBase': {
      statics: {
        getLauncher: () =>
          new Facade('java/lang/Object', {
            ...loaderMethods(sandbox),
            getEnvironmentType: () => sideOf(sandbox),
            isDevelopment: () => false,
            getTargetClassLoader: () => classLoader(sandbox),
          }),
      },
    },
    ...(pack.loader === 'quilt' &&
      inPackage('org/quiltmc/loader/api', {
        'QuiltLoader minecraft/MinecraftQuiltLoader': { statics: members },
        Version: { statics: { of: version } },
      })),
  };
}
