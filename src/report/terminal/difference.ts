import { counted } from '../../english.js';
import type { Difference } from '../difference.js';
import { findingsToShow, foldByCause, type Show } from '../findings.js';
import { accountOf } from '../words/account.js';
import { changeLines, differenceHeadline } from '../words/difference.js';
import { Wording } from '../words/wording.js';
import { printFindings } from './findings.js';
import { Screen } from './screen.js';
import type { Terminal } from './terminal.js';

const MOST_FIXED = 12;

export function renderDifferenceText(difference: Difference, terminal: Terminal, show: Show): string {
  const { before, after, brought, fixed } = difference;
  const screen = new Screen(terminal);
  const [worst] = findingsToShow(brought, show);
  screen.paragraph(screen.signal(worst?.severity ?? 'starts', differenceHeadline(difference, show)));
  screen.facts(changeLines(difference));
  const hints = printFindings(screen, new Wording(after.report, after.names), brought, show);

  const earlier = new Wording(before.report, before.names);
  const gone = foldByCause(findingsToShow(fixed, show));
  const shown = show === 'errors' ? gone.slice(0, MOST_FIXED) : gone;
  screen.gap();
  for (const entry of shown) {
    const { rule, severity, headline } = accountOf(entry, earlier);
    screen.paragraph(`${screen.signal('starts', 'fixed')}  ${rule}  ${screen.paint.dim(`(${severity})`)}`);
    screen.paragraph(headline, '  ');
  }
  const rest = gone.slice(shown.length).flat().length;
  const more = counted(rest, 'more finding is', 'more findings are');
  if (rest) screen.paragraph(`${more} fixed; --show warnings lists them.`);
  screen.hints(hints);
  return screen.toString();
}
