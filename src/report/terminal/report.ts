import { groupBy } from '../collections.js';
import { counted, listed } from '../english.js';
import type { Renderer } from '../formats.js';
import { overviewOf, type Overview } from '../overview.js';
import type { Report } from '../types.js';
import { Wording } from '../wording.js';
import { printFindings } from './findings.js';
import { Screen } from './screen.js';

/** Past this many lines the verdict has scrolled away, and is said again at the end. */
const ONE_SCREEN = 40;

export const renderText: Renderer = ({ report, names }, { terminal, show }) => {
  const screen = new Screen(terminal);
  const words = new Wording(report, names);
  const overview = overviewOf(report, words);
  const label = (text: string) => text && screen.paint.dim(text);
  printVerdict(screen, overview);
  screen.table(
    overview.facts.map(([name, text]) => [label(name), text]),
    '  ',
  );
  printFindings(screen, words, report.findings, show);
  if (show === 'all') printUnchecked(screen, words, report);
  else printWhatIsHidden(screen, report);
  if (screen.height > ONE_SCREEN) printVerdict(screen, overview);
  return screen.toString();
};

function printVerdict(screen: Screen, { verdict, headline, tally }: Overview): void {
  screen.gap();
  screen.paragraph(`${screen.signal(verdict, headline)} ${tally}.`);
  screen.gap();
}

function printWhatIsHidden(screen: Screen, { findings, coverage, transformers }: Report): void {
  const hidden = findings.filter((finding) => finding.severity === 'info' || finding.suppression).length;
  const unchecked = coverage.notApplied + coverage.undecided + coverage.internalFaults + transformers.length;
  const more = [
    ...(hidden ? [counted(hidden, 'more finding')] : []),
    ...(unchecked ? ['what could not be checked'] : []),
  ];
  screen.gap();
  if (more.length > 0) screen.paragraph(screen.paint.dim(`--show all lists ${listed(more)}.`));
}

function printUnchecked(screen: Screen, words: Wording, { mixins, transformers, internalFaults }: Report): void {
  const section = (title: string, lines: string[]) => {
    if (lines.length === 0) return;
    screen.gap();
    screen.paragraph(screen.paint.bold(title));
    for (const line of lines) screen.paragraph(line, '  - ');
  };
  const inState = (wanted: string) =>
    [...groupBy(mixins, ({ state, mod }) => state === wanted && mod)].flatMap(([mod, own]) => {
      if (mod === false) return [];
      const reasons = [...groupBy(own, ({ reason }) => reason ?? wanted).keys()].map((reason) => words.text(reason));
      const others = reasons.length > 1 ? ` (and ${counted(reasons.length - 1, 'other reason')})` : '';
      return [`${words.mod(mod)}, ${counted(own.length, 'mixin')}: ${reasons[0]}${others}`];
    });
  section('Mixins that were only read', inState('not-applied'));
  section('Mixins that may be on or off', inState('undecided'));
  section(
    'Transformers whose effect is unknown',
    transformers.map(({ mod, system, name, targets }) => {
      const touches = targets.length ? `names ${listed(targets, 'and', 8)}` : 'may change any class';
      return `${words.mod(mod)}: ${words.text(`${name} (${system}) ${touches}`)}`;
    }),
  );
  section(
    'Classes on which mixcheck itself failed',
    internalFaults.map((fault) => words.text(`${fault.class}: ${fault.message}`)),
  );
}
