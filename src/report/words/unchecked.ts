import { groupBy, unique } from '../../collections.js';
import { counted, listed } from '../../english.js';
import type { MixinStatus, Report } from '../types.js';
import { MOST_NOTES } from './overview.js';
import type { Wording } from './wording.js';

/** What the verdict does not cover, in full: a title and its lines for each kind that the pack has. */
export function uncheckedOf(
  { mixins, transformers, internalFaults, notes }: Report,
  words: Wording,
): [string, string[]][] {
  const inState = (wanted: MixinStatus['state']) => {
    const byMod = groupBy(
      mixins.filter(({ state }) => state === wanted),
      ({ mod }) => mod,
    );
    return [...byMod].map(([mod, own]) => {
      const [first = '', ...others] = unique(own.map(({ reason }) => reason ?? wanted));
      const more = others.length ? ` (and ${counted(others.length, 'other reason')})` : '';
      return `${words.mod(mod)}, ${counted(own.length, 'mixin')}: ${words.text(first)}${more}`;
    });
  };
  const sections: [string, string[]][] = [
    ['More notes', notes.slice(MOST_NOTES).map((note) => words.text(note))],
    ['Mixins that were only read', inState('not-applied')],
    ['Mixins that may be on or off', inState('undecided')],
    [
      'Transformers whose effect is unknown',
      transformers.map(({ mod, system, name, targets }) => {
        const touches = targets.length ? `names ${listed(targets, 'and', 8)}` : 'may change any class';
        return `${words.mod(mod)}: ${words.text(`${name} (${system}) ${touches}`)}`;
      }),
    ],
    [
      'Classes on which mixcheck itself failed',
      internalFaults.map((fault) => words.text(`${fault.class}: ${fault.message}`)),
    ],
  ];
  return sections.filter(([, lines]) => lines.length > 0);
}
