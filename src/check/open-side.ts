import { openClassPath } from '../game/class-path.js';
import { discoverPack } from '../pack/load.js';
import type { DiscoveredPack, Side } from '../pack/types.js';
import { classPathWith, packWith } from '../patchers/generated.js';
import { readOtherPatches, worksWithoutLoader } from '../patchers/readers.js';
import type { Reading } from '../patchers/types.js';
import { ClassMemo } from './cache/class-memo.js';
import { openStore } from './cache/open.js';
import type { Store } from './cache/store.js';
import type { CheckOptions } from './types.js';
import { World } from './world.js';

export interface OpenSide {
  discovered: DiscoveredPack;
  world: World;
  /** What patches the pack from outside its mixin configs. */
  reading: Reading;
  /** Undefined when the cache is not used. */
  store: Store | undefined;
}

/** Loads one side of a pack and plans its mixins. Without a side, the pack's own is taken. */
export async function openSide(inputs: string[], options: CheckOptions, side: Side | undefined): Promise<OpenSide> {
  const { side: _both, ...rest } = options;
  options.onProgress?.({ stage: 'Reading mods', done: 0, total: 1 });
  const discovered = await discoverPack(inputs, { ...rest, ...(side && { side }), worksWithoutLoader });
  const pack = discovered.resolve();
  const jars = await openClassPath(pack, options);
  options.onProgress?.({ stage: 'Reading mixins', done: 0, total: 1 });
  const reading = await readOtherPatches({ pack, classPath: jars });
  const classPath = classPathWith(jars, reading);

  // The cache holds no bytes of patched classes, so it has nothing to emit.
  const store = options.cache !== false && options.emit === undefined ? await openStore(pack, classPath) : undefined;
  const memo = store && new ClassMemo(store, classPath);
  const world = new World(packWith(pack, reading), classPath, options, memo);
  memo?.save();
  return {
    discovered: { ...discovered, resolve: (without) => packWith(discovered.resolve(without), reading, without) },
    world,
    reading,
    store,
  };
}
