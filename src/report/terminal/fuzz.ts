import type { FuzzFailure, FuzzReport } from '../../check/trials/fuzz.js';
import { counted, listed } from '../../english.js';
import { accountOf } from '../words/account.js';
import { faultFacts, gameLine, packLine, type Fact } from '../words/overview.js';
import { Wording } from '../words/wording.js';
import { printAccount } from './finding.js';
import { Screen } from './screen.js';
import type { Terminal } from './terminal.js';

export function renderFuzz(report: FuzzReport, terminal: Terminal): string {
  const { failures, runs, seed, knownErrors } = report;
  const screen = new Screen(terminal);
  const words = new Wording(report, undefined);
  const found = failures.length ? counted(failures.length, 'new error') : 'No new error';
  const headline = `${found} in ${counted(runs, 'run')} with fewer mods or another load order.`;
  screen.paragraph(screen.signal(failures.length ? 'error' : 'starts', headline));
  const known = `The whole pack has ${counted(knownErrors, 'error')} already, which a plain check shows.`;
  screen.facts([
    ['Pack', packLine(report.pack, report.mods.length)],
    ['Game', gameLine(report.pack)],
    ['Seed', String(seed)],
    ...(knownErrors ? [['Known', known] satisfies Fact] : []),
    ...faultFacts(report.internalFaults, words),
  ]);
  for (const failure of failures) {
    printAccount(screen, accountOf([failure.finding], words));
    screen.facts([
      ['Shows with', circumstances(failure, words)],
      ['Replay', `--seed ${failure.seed} --runs 1`],
    ]);
  }
  return screen.toString();
}

function circumstances({ mods, needsOrder }: FuzzFailure, words: Wording): string {
  const names = mods.map((id) => words.mod(id));
  return needsOrder ? `${listed(names, 'and then')}, in that load order.` : `${listed(names)} alone.`;
}
