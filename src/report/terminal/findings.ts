import { groupBy } from '../../collections.js';
import { counted, listed, number } from '../../english.js';
import {
  findingsToShow,
  foldByCause,
  foldByRuleAndMods,
  isUrgent,
  modsOf,
  type Entry,
  type Show,
} from '../findings.js';
import { printable } from '../printable.js';
import type { Finding } from '../types.js';
import { accountOf, briefOf } from '../words/account.js';
import { firstFew, MOST_NAMED, type Wording } from '../words/wording.js';
import { printAccount } from './finding.js';
import type { Screen } from './screen.js';

/** So few warnings are not worth folding. */
const FEW_WARNINGS = 3;
const MOST_FOLDED_WARNINGS = 7;
const MOST_TALLIED = 6;

/** Prints errors in full and warnings folded, or more as `show` asks. Gives back hints on how to see more. */
export function printFindings(screen: Screen, words: Wording, findings: readonly Finding[], show: Show): string[] {
  const entries = foldByCause(findingsToShow(findings, show));
  const warnings = entries.filter((entry) => !isUrgent(entry));
  const fold = show === 'errors' && warnings.length > FEW_WARNINGS;
  for (const entry of fold ? entries.filter(isUrgent) : entries) {
    printAccount(screen, accountOf(entry, words, { everyInstance: show === 'all' }), { everyParty: show === 'all' });
  }
  if (!fold) return [];
  printFolded(screen, words, warnings.flat());
  return ['--show warnings prints every warning in full.'];
}

function printFolded(screen: Screen, words: Wording, warnings: Finding[]): void {
  const { dim } = screen.paint;
  const entries = foldByRuleAndMods(warnings);
  const shown = firstFew(entries, MOST_FOLDED_WARNINGS);
  screen.gap();
  for (const [first, ...others] of shown) {
    const more = others.length ? dim(`  (1 of ${number(others.length + 1)})`) : '';
    const mods = words.modList(modsOf(first), MOST_NAMED);
    screen.paragraph(`${screen.signal('warning')}  ${printable(first.rule)}  ${mods}${more}`);
    screen.paragraph(briefOf(first, words), '  ');
  }
  const rest = entries.slice(shown.length);
  if (rest.length > 0) printTally(screen, words, rest);
}

/** A line for each rule, with the mods or pairs of mods that it is about. */
function printTally(screen: Screen, words: Wording, entries: Entry[]): void {
  const namesOf = (finding: Finding) => modsOf(finding).map((id) => words.mod(id));
  const rows = [...groupBy(entries, ([first]) => first.rule)].map(([rule, own]) => {
    const mods = own.map(([first]) => namesOf(first).join(' + '));
    return [number(own.flat().length), printable(rule), listed(mods.filter(Boolean), 'and', MOST_TALLIED)];
  });
  screen.gap();
  screen.paragraph(`${counted(entries.flat().length, 'more warning')}:`);
  screen.table(rows, '  ');
}
