import path from 'node:path';
import type { ClassPath } from '../../game/types.js';
import type { Pack } from '../../pack/types.js';
import { Store } from './store.js';

/** The bundler puts a hash of the engine's code into this file's name, so no other build's results are taken. */
const BUILD = path.basename(import.meta.url);

/** The results that the last check of this pack left, if it saw classes the same way. */
export function openStore(
  { root, loader, loaderVersion, minecraft, side, runtime }: Pack,
  { gameJars }: ClassPath,
): Promise<Store> {
  const hasGame = gameJars.length > 0;
  return Store.open(
    JSON.stringify([BUILD, process.version, root, loader, loaderVersion, minecraft, side, runtime, hasGame]),
  );
}
