import type { ClassHeader } from '../classfile/model.js';
import type { ClassPath } from '../game/types.js';

/** A patch's target. Undefined where it is not at hand, and may exist all the same. */
export function lookUp(classPath: ClassPath, name: string): ClassHeader | 'absent' | undefined {
  const header = classPath.header(name);
  if (header || classPath.ownerOf(name) !== undefined) return header;
  const absence = classPath.absence(name);
  // Without the game, a class of no installed mod could still come with it.
  return absence === 'missing' || (absence === 'absent-mod' && classPath.gameJars.length > 0) ? 'absent' : undefined;
}
