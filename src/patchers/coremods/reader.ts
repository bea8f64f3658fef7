import { InputError } from '../../errors.js';
import { isJsonObject, JsonSyntaxError, parseLenientJson } from '../../lenient-json.js';
import { readText } from '../../pack/documents.js';
import type { Archive, Mod, Pack } from '../../pack/types.js';
import { compareVersions } from '../../pack/versions/semantic.js';
import { combine } from '../reading.js';
import type { Reading, Scene, Transformer } from '../types.js';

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

function scriptsOf(archive: Archive): [name: string, path: string][] {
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
  const transformers: Transformer[] = [];
  const notes: string[] = [];
  const add = (name: string): Transformer => {
    const system = 'JavaScript coremod';
    transformers.push({ mod: mod.id, system, name, runs: 'before', isModelled: false, patches: [] });
    return transformers.at(-1)!;
  };
  let scripts: ReturnType<typeof scriptsOf> = [];
  try {
    scripts = scriptsOf(archive);
  } catch (error) {
    notes.push(unreadable(archive, INDEX, error));
    add('coremods');
  }
  for (const [name, path] of scripts) {
    const { declaredTargets } = await import('./targets.js');
    const transformer = add(name);
    try {
      if (!archive.has(path)) throw new InputError('the jar has no such file');
      const { patches, isComplete } = declaredTargets(readText(archive, path), classPath);
      transformer.patches = patches;
      if (!isComplete) notes.push(`${archive.label}!/${path} computes targets, so it may patch more than is listed.`);
    } catch (error) {
      notes.push(unreadable(archive, path, error));
    }
  }
  return { transformers, notes };
}
