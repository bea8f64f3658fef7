import type { DiscoveredPack, Mod, Pack } from '../../pack/types.js';

/** What is left of a pack when jars are taken out, together with every jar that can then no longer load. */
export interface Removal {
  /** The top-level jars to delete. */
  files: string[];
  /** The ids of all mods that are then gone. */
  gone: Set<string>;
}

const offeredIds = (mods: readonly Mod[]) => new Set(mods.flatMap(({ id, provides }) => [id, ...provides]));

/** The loader's own resolution runs again, since a nested library stays as long as any jar brings it. */
export function removeJars(discovered: DiscoveredPack, pack: Pack, jars: readonly string[]): Removal {
  const offeredBefore = offeredIds(pack.mods);
  const files = new Set(jars);
  for (;;) {
    const { mods } = discovered.resolve([...files]);
    const offered = offeredIds(mods);
    const stranded = mods.filter(({ requires }) => requires.some((id) => offeredBefore.has(id) && !offered.has(id)));
    if (stranded.length === 0) {
      const left = new Set(mods.map(({ id }) => id));
      return { files: [...files], gone: new Set(pack.mods.map(({ id }) => id).filter((id) => !left.has(id))) };
    }
    for (const { file } of stranded) files.add(file);
  }
}
