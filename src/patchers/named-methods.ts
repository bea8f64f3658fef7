import { unique } from '../collections.js';
import type { ClassPath } from '../game/types.js';

const INTERMEDIARY_METHOD = /^method_\d+$/;
const SRG_METHOD = /^(?:func_\d+_[A-Za-z]+_?|m_\d+_)$/;

/**
 * The texts that name a method of this class. Without its bytes, only numbered names can be told from other text, and
 * only where it is the sole class that they may belong to.
 */
export function methodsNamedIn(texts: string[], target: string, isSole: boolean, classPath: ClassPath): string[] {
  const declared = classPath.header(target)?.methods.map(({ name }) => name);
  const numbered = /\/class_\d/.test(target) ? INTERMEDIARY_METHOD : SRG_METHOD;
  const isMethod = (text: string) =>
    declared?.includes(text) ?? (isSole && numbered.test(text) && classPath.mappingsKnow(target, text) !== false);
  // Code that creates an object names `<init>` too, so that name says nothing.
  return unique(texts).filter((text) => text !== '<init>' && isMethod(text));
}
