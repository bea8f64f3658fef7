import type { ClassPath } from '../../game/types.js';

/** The class path as it would be without some mods. */
export function withoutMods(classPath: ClassPath, gone: ReadonlySet<string>): ClassPath {
  const isGone = (name: string) => {
    const owner = classPath.ownerOf(name);
    return typeof owner === 'object' && gone.has(owner.id);
  };
  return {
    ...classPath,
    bytes: (name) => (isGone(name) ? undefined : classPath.bytes(name)),
    header: (name) => (isGone(name) ? undefined : classPath.header(name)),
    stamp: (name) => (isGone(name) ? undefined : classPath.stamp(name)),
    resource: (name) => (isGone(name.replace(/\.class$/, '')) ? undefined : classPath.resource(name)),
    ownerOf: (name) => (isGone(name) ? undefined : classPath.ownerOf(name)),
    absence: (name) => (isGone(name) ? 'absent-mod' : classPath.absence(name)),
    classNames: () => [...classPath.classNames()].filter((name) => !isGone(name)),
  };
}
