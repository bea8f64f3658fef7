import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import type { Archive, DiscoveredPack, Mod, Pack, PackOptions } from './types.js';
import { openArchive } from './zip.js';

type Metadata = {
  id: string;
  version: string;
  name?: string;
  environment?: string;
  accessWidener?: string;
  provides?: string[];
  depends?: Record<string, string | string[]>;
  jars?: { file: string }[];
  mixins?: (string | { config: string; environment?: string })[];
};

const LEVELS = [
  [19, 17001],
  [16, 14000],
  [12, 10000],
  [0, 9002],
] as const;

export async function discoverPack(inputs: string[], options: PackOptions = {}): Promise<DiscoveredPack> {
  const first = resolve(inputs[0] ?? '.');
  const root = first.endsWith('.jar') || basename(first) === 'mods' ? dirname(first) : first;
  const paths = first.endsWith('.jar')
    ? inputs
    : readdirSync(join(root, 'mods')).map((name) => join(root, 'mods', name));
  const side = options.side ?? 'client';
  const fits = (environment = '*') => environment === '*' || environment === side;
  const all: Mod[] = [];
  const scan = (archive: Archive | undefined, file: string, parent?: Mod): void => {
    const bytes = archive?.read('fabric.mod.json');
    if (!archive || !bytes) return;
    const json = JSON.parse(new TextDecoder().decode(bytes).replace(/\s/g, ' ')) as Metadata;
    if (!fits(json.environment)) return;
    const { id, version, name = id, provides = [] } = json;
    const metadata = { file: 'fabric.mod.json', root: json };
    const mod = {
      id,
      name,
      version,
      file,
      archive,
      parent,
      provides,
      requires: Object.keys(json.depends ?? {}),
      metadata,
    };
    all.push(mod);
    for (const jar of json.jars ?? []) scan(archive.open(jar.file), file, mod);
  };
  for (const path of paths.filter((each) => each.endsWith('.jar'))) {
    scan(openArchive(path, relative(root, path)), relative(root, path));
  }
  const json = (mod: Mod) => mod.metadata.root as Metadata;
  const level = (mod: Mod) =>
    LEVELS.find(([minor]) => Number(/0\.(\d+)/.exec(String(json(mod).depends?.fabricloader))?.[1] ?? 0) >= minor)![1];
  const at = <T>(path: string, read: (path: string) => T) =>
    existsSync(join(root, path)) ? read(join(root, path)) : undefined;
  return {
    resolve(without = []) {
      const byId = new Map(all.filter((mod) => !without.includes(mod.file)).map((mod) => [mod.id, mod]));
      const mods = [...byId.keys()].sort().map((id) => byId.get(id)!);
      return {
        root,
        side,
        mods,
        loader: 'fabric',
        loaderVersion: undefined,
        minecraft: options.minecraft,
        files: {
          read: (path) => at(path, (file) => readFileSync(file)),
          list: (path) => at(path, (file) => readdirSync(file)),
        },
        archives: mods.map((mod) => ({ archive: mod.archive, mod })),
        configs: mods.flatMap((mod) =>
          (json(mod).mixins ?? [])
            .map((each) => (typeof each === 'string' ? { config: each } : each))
            .filter((each) => fits(each.environment))
            .map(({ config }) => ({ name: config, mod: mod.id, compatibility: level(mod) })),
        ),
        accessFiles: mods
          .filter((mod) => json(mod).accessWidener)
          .map((mod) => ({ kind: 'widener', path: json(mod).accessWidener!, mod })),
        runtime: { flavour: 'fabric', version: '0.8.7', compatibility: 17001, extrasVersion: '0.5.4' },
        incomplete: new Set(),
        problems: [],
        notes: [],
        launcherRoots: [],
        subjects: undefined,
      };
    },
  };
}

export async function loadPack(inputs: string[], options: PackOptions = {}): Promise<Pack> {
  return (await discoverPack(inputs, options)).resolve(options.without);
}
