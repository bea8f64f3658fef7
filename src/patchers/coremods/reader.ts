import { InputError } from '../../errors.js';
import { isJsonObject, JsonSyntaxError, parseLenientJson } from '../../lenient-json.js';
import { readText } from '../../pack/documents.js';
import type { Archive, Mod, Pack } from '../../pack/types.js';
import { compareVersions } from '../../pack/versions/semantic.js';
import { combine } from '../reading.js';
import type { Patch, Reading, Scene } from '../types.js';

const INDEX = 'META-INF/coremods.json';

function runsScripts({ loader, minecraft }: Pack): boolean {
  if (loader !== 'forge' && loader !== 'neoforge') return false;
  const last = loader === 'forge' ? '1.21.10' : '1.21.4';
  return minecraft === undefined || (compareVersions(minecraft, '1.13') >= 0 && compareVersions(minecraft, last) <= 0);
}

/** Forge's JavaScript coremods, with the targets that they declare. */
export async function readCoremodScripts(scene: Scene): Promise<Reading> {
  if (!runsScripts(scene.pack)) return {};
  const hosts = scene.pack.archives.filter(({ archive }) => archive.has(INDEX));
  return combine(await Promise.all(hosts.map(({ archive, mod }) => (mod ? readJar(scene, archive, mod) : {}))));
}

type Listed = [name: string, path: string];

function scriptsOf(archive: Archive): Listed[] {
  const index = parseLenientJson(readText(archive, INDEX));
  if (!isJsonObject(index)) throw new InputError('it is not a JSON object');
  return Object.entries(index).map(([name, path]) => {
    if (typeof path !== 'string') throw new InputError(`"${name}" is not the path of a script`);
    return [name, path.replace(/^\//, '')];
  });
}

function unreadable(archive: Archive, path: string, error: unknown): string {
  if (!(error instanceof InputError || error instanceof JsonSyntaxError)) throw error;
  const cause = error.message.replace(/\.$/, '');
  return `What ${archive.label}!/${path} patches is not known, as it cannot be read: ${cause}.`;
}

async function readJar({ classPath }: Scene, archive: Archive, mod: Mod): Promise<Reading> {
  const { declaredTargets } = await import('./targets.js');
  const coremod = (name: string, patches: Patch[], notes: string[]): Reading => ({
    transformers: [{ mod: mod.id, system: 'JavaScript coremod', name, runs: 'before', isModelled: false, patches }],
    notes,
  });
  const readScript = ([name, path]: Listed): Reading => {
    try {
      const { patches, isComplete } = declaredTargets(archive, path, classPath);
      const note = `${archive.label}!/${path} computes targets, so it may patch more than is listed.`;
      return coremod(name, patches, isComplete ? [] : [note]);
    } catch (error) {
      return coremod(name, [], [unreadable(archive, path, error)]);
    }
  };
  try {
    return combine(scriptsOf(archive).map(readScript));
  } catch (error) {
    return coremod('coremods', [], [unreadable(archive, INDEX, error)]);
  }
}
