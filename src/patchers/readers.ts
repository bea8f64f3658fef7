import type { Archive } from '../pack/types.js';
import { readAllium } from './allium/reader.js';
import { bundlesSystem, usersIn } from './annotated/jars.js';
import { readAnnotatedPatches } from './annotated/reader.js';
import { readCoremodScripts } from './coremods/reader.js';
import { agentsOf } from './java/entry-points.js';
import { readJavaTransformers } from './java/reader.js';
import { combine, type FullReading } from './reading.js';
import type { Reader, Scene } from './types.js';

const READERS: Reader[] = [readAllium, readCoremodScripts, readJavaTransformers, readAnnotatedPatches];

/** Everything outside mixin configs that patches the pack's classes, but for config plugins, which need the plan. */
export async function readOtherPatches(scene: Scene): Promise<FullReading> {
  return combine(await Promise.all(READERS.map((read) => read(scene))));
}

/** Whether a jar that no loader takes belongs to a tool that needs none. */
export const worksWithoutLoader = (archive: Archive): boolean =>
  agentsOf(archive).length > 0 || bundlesSystem(archive) || usersIn(archive).length > 0;
