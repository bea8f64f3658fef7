import { counted } from '../../english.js';
import type { Account } from '../words/account.js';
import { firstFew } from '../words/wording.js';
import type { Screen } from './screen.js';

const MOST_PARTIES = 5;

/** Prints one finding, or several with one cause, in full. */
export function printAccount(screen: Screen, account: Account, { everyParty = false } = {}): void {
  const { bold, dim, green } = screen.paint;
  const tags = account.tags.length ? dim(`  (${account.tags.join('; ')})`) : '';
  const parties = everyParty ? account.parties : firstFew(account.parties, MOST_PARTIES);
  const others = account.parties.length - parties.length;
  screen.gap();
  screen.paragraph(`${screen.signal(account.severity)}  ${account.rule}${tags}`);
  screen.paragraph(bold(account.headline));
  screen.gap();
  printParties(screen, parties, [account.headline, ...account.fixes]);
  if (others > 0) screen.paragraph(`and ${counted(others, 'other')}`, '  ');
  screen.gap();
  for (const instance of account.instances) screen.paragraph(instance, '  - ');
  screen.gap();
  for (const remark of account.remarks) screen.paragraph(remark, '  ');
  screen.gap();
  account.fixes.forEach((fix, index) => screen.paragraph(fix, index === 0 ? `  ${green('Fix')}  ` : '       '));
  screen.gap();
}

/** One line for each where the terminal is wide enough, else two. */
function printParties(screen: Screen, parties: Readonly<Account['parties']>, prose: readonly string[]): void {
  const faint = (text: string) => text && screen.paint.dim(text);
  // A jar is named once: by the message or a fix where they do, else beside its mod.
  const isNamed = (file: string) => prose.some((text) => text.includes(file));
  const halves = parties.map(({ mod, file, handler, priority, role }) => ({
    who: [mod, isNamed(file) ? '' : faint(file)],
    what: [handler, faint(priority), role],
  }));
  const rows = halves.map(({ who, what }) => [...who, ...what]);
  // A mod's name alone adds nothing to the message.
  if (rows.flat().filter(Boolean).length === 1) return;
  if (screen.fits(rows, '  ')) return screen.table(rows, '  ');
  for (const { who, what } of halves) {
    screen.paragraph(who.join('  '), '  ');
    if (what.some(Boolean)) screen.paragraph(what.filter(Boolean).join('  '), '    ');
  }
}
