import { readCoremodScripts } from './coremods/reader.js';
import { readJavaTransformers } from './java/reader.js';
import { combine, type FullReading } from './reading.js';
import type { Reader, Scene } from './types.js';

const READERS: Reader[] = [readCoremodScripts, readJavaTransformers];

/** Everything outside mixin configs that patches the pack's classes, but for config plugins, which need the plan. */
export async function readOtherPatches(scene: Scene): Promise<FullReading> {
  return combine(await Promise.all(READERS.map((read) => read(scene))));
}
