import { readHeader } from '../classfile/header.js';
import { CLASS } from '../game/class-index.js';
import type { ClassPath } from '../game/types.js';
import type { Pack } from '../pack/types.js';
import type { FullReading } from './reading.js';

/** The pack once its scripts have registered their mixins, which is after every mod's own. */
export function packWith(pack: Pack, { owners, generated }: FullReading, without: readonly string[] = []): Pack {
  if (owners.length + generated.length === 0) return pack;
  const mods = [...pack.mods, ...owners.filter(({ file }) => !without.includes(file))];
  const left = generated.filter(({ owner }) => mods.some(({ id }) => id === owner.id));
  const { compatibility } = pack.runtime;
  return {
    ...pack,
    mods,
    archives: [...pack.archives, ...left.map(({ archive, owner }) => ({ archive, mod: owner }))],
    configs: [...pack.configs, ...left.map(({ name, owner }) => ({ name, mod: owner.id, compatibility }))],
  };
}

/** Generating a mixin takes its target's members, so these classes join a class path that is already open. */
export function classPathWith(classPath: ClassPath, { generated }: FullReading): ClassPath {
  if (generated.length === 0) return classPath;
  const homes = new Map(generated.flatMap((config) => [...config.archive.names()].map((entry) => [entry, config])));
  const read = (entry: string) => homes.get(entry)?.archive.read(entry);
  return {
    ...classPath,
    bytes: (name) => read(name + CLASS) ?? classPath.bytes(name),
    header: (name) => (homes.has(name + CLASS) ? readHeader(read(name + CLASS)!) : classPath.header(name)),
    resource: (name) => read(name) ?? classPath.resource(name),
    ownerOf: (name) => homes.get(name + CLASS)?.owner ?? classPath.ownerOf(name),
  };
}
