import { counted, listed } from '../../english.js';
import { findingsToShow } from '../findings.js';
import type { Renderer } from '../formats/index.js';
import type { Report } from '../types.js';
import { MOST_NOTES, overviewOf, type Overview } from '../words/overview.js';
import { uncheckedOf } from '../words/unchecked.js';
import { Wording } from '../words/wording.js';
import { printFindings } from './findings.js';
import { Screen } from './screen.js';

/** Past this many lines the verdict has scrolled away, and is said again at the end. */
const ONE_SCREEN = 40;
const RUN_TIME_NAME = /\b(?:(?:class|method|field)_\d+|[mf]_\d+_)(?!\w)/;

export const renderText: Renderer = ({ report, names }, { terminal, show }) => {
  const screen = new Screen(terminal);
  const words = new Wording(report, names);
  const overview = overviewOf(report, words);
  printVerdict(screen, overview);
  screen.facts(overview.facts);
  const hints = printFindings(screen, words, report.findings, show);
  if (show === 'all') printUnchecked(screen, words, report);
  else screen.hints([...hints, ...whatIsHidden(report), ...(names ? [] : howToReadNames(report))]);
  if (screen.height > ONE_SCREEN) printVerdict(screen, overview);
  return screen.toString();
};

function printVerdict(screen: Screen, { verdict, headline, tally }: Overview): void {
  screen.gap();
  screen.paragraph(`${screen.signal(verdict, headline)} ${tally}.`);
  screen.gap();
}

function howToReadNames({ findings }: Report): string[] {
  const example = findingsToShow(findings, 'errors')
    .map(({ message }) => RUN_TIME_NAME.exec(message)?.[0])
    .find(Boolean);
  return example ? [`--download or --names <mappings> gives readable names in place of ${example}.`] : [];
}

function whatIsHidden({ findings, coverage, transformers, notes }: Report): string[] {
  const hidden = findings.filter((finding) => finding.severity === 'info' || finding.suppression).length;
  const unchecked = coverage.notApplied + coverage.undecided + coverage.internalFaults + transformers.length;
  const more = [
    ...(hidden ? [counted(hidden, 'more finding')] : []),
    ...(notes.length > MOST_NOTES ? [counted(notes.length - MOST_NOTES, 'more note')] : []),
    ...(unchecked ? ['what could not be checked'] : []),
  ];
  return more.length ? [`--show all lists ${listed(more)}.`] : [];
}

function printUnchecked(screen: Screen, words: Wording, report: Report): void {
  for (const [title, lines] of uncheckedOf(report, words)) {
    screen.gap();
    screen.paragraph(screen.paint.bold(title));
    for (const line of lines) screen.paragraph(line, '  - ');
  }
}
