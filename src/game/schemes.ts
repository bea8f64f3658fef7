import type { Pack } from '../pack/types.js';
import { isAtLeast } from '../pack/versions/semantic.js';

/** The ways in which loaders number the game's classes and members. */
const SCHEMES = {
  SRG: /\b(?:[mf]_\d+_|(?:func|field)_\d+_[a-zA-Z]{1,3}_?)(?![a-zA-Z_\d])/,
  intermediary: /\b(?:class|method|field|comp)_\d+(?![_\d])/,
};

export type Scheme = keyof typeof SCHEMES;

/** The scheme of the numbered names in a text, if it has any. */
export function schemeOf(text: string): Scheme | undefined {
  return (Object.keys(SCHEMES) as Scheme[]).find((scheme) => SCHEMES[scheme].test(text));
}

/** Minecraft 26.1 was the first to ship with its real names. Earlier snapshots are named as `25w14a`. */
export const isObfuscated = (minecraft: string): boolean => !isAtLeast(minecraft, '26');

/** Whether the game runs in numbered names rather than in Mojang's. */
export function runsInNumberedNames({ loader, minecraft }: Pack): boolean {
  if (minecraft === undefined) return loader !== 'neoforge';
  if (loader === 'forge') return !isAtLeast(minecraft, '1.20.6');
  if (loader === 'neoforge') return !isAtLeast(minecraft, '1.20.2');
  return isObfuscated(minecraft);
}
