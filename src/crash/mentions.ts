import { dotted } from '../classfile/descriptor.js';
import type { FindingParty } from '../report/types.js';

const isWordCharacter = (character: string | undefined): boolean => character !== undefined && /\w/.test(character);

/** Whether the text has the name as a whole word. `$` separates words, as it does in the names that Mixin makes. */
export function mentions(text: string, name: string): boolean {
  if (name === '') return false;
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    if (!isWordCharacter(text[at - 1]) && !isWordCharacter(text[at + name.length])) return true;
  }
  return false;
}

// Mixin names a mixin by its config and its place in the config's package: `a.mixins.json:sub.AMixin from mod a`.
const MIXIN_IN_CONFIG = /\.json:([\w$]+(?:\.[\w$]+)*)(?: from mod ((?:\w|-(?!>))+))?/g;

/** A test for whether the text names a mod's mixin, in either of Mixin's spellings. */
export function mixinsNamedIn(text: string): (party: Pick<FindingParty, 'mod' | 'mixin'>) => boolean {
  const named = [...text.matchAll(MIXIN_IN_CONFIG)].map(([, name, mod]) => ({ suffix: `.${name}`, mod }));
  const withDots = dotted(text);
  return ({ mod, mixin }) =>
    mixin !== null &&
    (named.some((one) => `.${mixin}`.endsWith(one.suffix) && (one.mod ?? mod) === mod) || mentions(withDots, mixin));
}
