import { groupBy, unique } from '../../collections.js';
import { counted, listed } from '../../english.js';
import type { MixinStatus, Report, TransformerSummary } from '../types.js';
import { MOST_NOTES } from './overview.js';
import type { Wording } from './wording.js';

const MOST_TARGETS = 8;

type Section = [title: string, lines: string[]];

/** What the verdict does not cover, in full: a section for each kind that the pack has. */
export function uncheckedOf({ mixins, transformers, internalFaults, notes }: Report, words: Wording): Section[] {
  const faults = internalFaults.map((fault) => words.text(`${fault.class}: ${fault.message}`));
  const sections: Section[] = [
    ['More notes', notes.slice(MOST_NOTES).map((note) => words.text(note))],
    ['Mixins that were only read', linesByMod(mixins, 'not-applied', words)],
    ['Mixins that may be on or off', linesByMod(mixins, 'undecided', words)],
    ['Transformers whose effect is unknown', transformers.map((transformer) => transformerLine(transformer, words))],
    ['Classes on which mixcheck itself failed', faults],
  ];
  return sections.filter(([, lines]) => lines.length > 0);
}

function linesByMod(mixins: readonly MixinStatus[], state: MixinStatus['state'], words: Wording): string[] {
  const inState = mixins.filter((mixin) => mixin.state === state);
  return [...groupBy(inState, ({ mod }) => mod)].map(([mod, own]) => {
    const [first = '', ...others] = unique(own.map(({ reason }) => reason ?? state));
    const more = others.length ? ` (and ${counted(others.length, 'other reason')})` : '';
    return `${words.mod(mod)}, ${counted(own.length, 'mixin')}: ${words.text(first)}${more}`;
  });
}

function transformerLine({ mod, system, name, targets }: TransformerSummary, words: Wording): string {
  const touches = targets.length ? `names ${listed(targets, 'and', MOST_TARGETS)}` : 'may change any class';
  return `${words.mod(mod)}: ${words.text(`${name} (${system}) ${touches}`)}`;
}
