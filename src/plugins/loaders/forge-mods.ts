import { memoised, unique } from '../../collections.js';
import { isTable, tableOf } from '../../pack/documents.js';
import type { Archive } from '../../pack/types.js';
import { elementsOf } from '../jdk/collections/containers.js';
import { fromData } from '../libraries/data.js';
import { configMap } from '../libraries/night-config.js';
import type { Sandbox } from '../sandbox/sandbox.js';
import { Facade, type Members } from '../vm/natives.js';
import { stop, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';
import type { Installed } from './installed.js';
import { artifactVersion } from './maven-versions.js';
import { scanData } from './scan-data.js';

/** Reads a mod's TOML by path. */
function configurable(vm: Vm, table: unknown): Members {
  const element = (keys: Value) => {
    const found = elementsOf(vm, keys).reduce<unknown>(
      (data, key) => (isTable(data) && Object.hasOwn(data, key as string) ? data[key as string] : undefined),
      table,
    );
    return isTable(found) ? configMap(vm, found) : fromData(vm, found);
  };
  return { getConfigElement: element, getConfig: () => new Facade('java/lang/Object', { getConfigElement: element }) };
}

/** `LoadingModList`. Code may compare mods and their files by identity, so each is made once. */
export function modList(sandbox: Sandbox, fml: string): Facade {
  const { vm, mods } = sandbox;
  const inFile = (installed: Installed) =>
    mods.all.filter((other) => other === installed || (other.mod && other.mod.archive === installed.mod?.archive));
  const fileOf = (installed: Installed) => fileInfo(inFile(installed)[0]!);
  const scanned = memoised((archive: Archive) => scanData(vm, archive));
  const modInfo = memoised((installed: Installed): Facade => {
    const { root, entry } = installed.mod?.metadata ?? {};
    const properties = isTable(root?.modproperties) ? root.modproperties[installed.id] : undefined;
    return new Facade(`${fml}/loading/moddiscovery/ModInfo`, {
      ...configurable(vm, entry),
      'getModId getNamespace': () => installed.id,
      getDisplayName: () => installed.name,
      getVersion: () => artifactVersion(sandbox, installed.version()),
      getOwningFile: () => fileOf(installed),
      getModProperties: () => configMap(vm, tableOf(properties)),
    });
  });
  const fileInfo = memoised((first: Installed): Facade => {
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
    getModFileById: (id: string) => {
      const installed = mods.find(id);
      return installed && fileOf(installed);
    },
    getMods: () => mods.all.map(modInfo),
    getModFiles: () => unique(mods.all.map(fileOf)),
    'getErrors getModLoadingIssues getBrokenFiles': () => [],
    hasErrors: () => false,
  });
}
