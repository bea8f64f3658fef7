import { javaMember } from '../../classfile/descriptor.js';
import type { Names } from '../../game/types.js';
import { memberName } from '../words/wording.js';

/** Makes `game/Furnace#burn(int, long)` and `game.Furnace::burn(int,long)` the same text. */
const normal = (name: string): string => name.replace(/\s+/g, '').replace(/::|[#/$]/g, '.');

/**
 * A test for whether a class or member is the one that someone wrote down: with or without the package, the class
 * and the parameters, in run-time or readable names. A class's name stands for all of its members.
 */
export function matcherFor(
  written: string,
  names: Names | undefined,
): (className: string, member: string | null) => boolean {
  const wanted = `.${normal(written)}`;
  const fits = (spelling: string) => `.${normal(spelling)}`.endsWith(wanted);
  return (className, member) =>
    spellingsOf(className, member).some(
      (spelling) => fits(spelling) || (names !== undefined && fits(names.readable(spelling))),
    );
}

function spellingsOf(className: string, member: string | null): string[] {
  if (member === null) return [className];
  const name = memberName(member);
  const forms = [name, member, javaMember(undefined, name, member.slice(name.length))];
  return [className, ...forms.map((form) => `${className}.${form}`)];
}
