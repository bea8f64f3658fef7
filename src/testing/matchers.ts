import type {} from 'vitest';
import { unique, uniqueBy } from '../collections.js';
import { counted } from '../english.js';
import { selects, type FindingFilter } from '../gate/filter.js';
import type { CheckResult } from '../index.js';
import { openFindings, type Show } from '../report/findings.js';
import { pictureOf } from '../report/graph/picture.js';
import { printGraph } from '../report/terminal/graph.js';
import { renderText } from '../report/terminal/report.js';
import { Screen } from '../report/terminal/screen.js';
import { PLAIN } from '../report/terminal/terminal.js';
import { Wording } from '../report/words/wording.js';
import { suggestion } from '../suggestion.js';
import { findHandler, methodOf, runOrder, runsBefore, type Placed } from './handlers.js';

interface Place {
  /** The target class or method, such as `Furnace.burnTime`. By default any. */
  in?: string;
}

declare module 'vitest' {
  // The type parameter must be as vitest declares it.
  // eslint-disable-next-line @typescript-eslint/no-unused-vars, @typescript-eslint/no-explicit-any
  interface Matchers<T = any> {
    /** The verdict is `starts`. `unknown` is not enough. */
    toStart(): void;
    /** `mixcheck` would exit with 0. */
    toPassGate(): void;
    /** Some finding that is neither ignored nor in the baseline fits every key of the filter. */
    toHaveFinding(filter?: FindingFilter): void;
    /** The handler is injected and can run; with `times`, at just so many points. */
    toInject(handler: string, options?: Place & { times?: number }): void;
    /** Both handlers run, and the first does so before the second in each method that they share. */
    toRunBefore(first: string, second: string, options?: Place): void;
  }
}

interface Outcome {
  pass: boolean;
  message(): string;
}

/** For `expect.extend`. Each takes what `check` resolves to, and fails with the report or the injection graph. */
export const matchers = {
  toStart(result: CheckResult): Outcome {
    return outcome(reportOf(result).verdict === 'starts', 'the pack', 'start', () => reportText(result));
  },

  toPassGate(result: CheckResult): Outcome {
    const { gate, coverage } = reportOf(result);
    const pass = !gate?.failed && coverage.internalFaults === 0;
    return outcome(pass, 'the pack', 'pass the gate', () => reportText(result));
  },

  toHaveFinding(result: CheckResult, filter: FindingFilter = {}): Outcome {
    const found = openFindings(reportOf(result).findings).filter((finding) => selects(filter, finding));
    const shown = found.length ? { ...result, report: { ...result.report, findings: found } } : result;
    const wish = `have a finding like ${JSON.stringify(filter)}`;
    return outcome(found.length > 0, 'the pack', wish, () => reportText(shown, 'all'));
  },

  toInject(result: CheckResult, handler: string, options: Place & { times?: number } = {}): Outcome {
    const placed = appliedHandler(result, handler, options);
    const hits = placed.flatMap(({ graph, handler }) => runOrder(graph).filter((id) => id === handler.id)).length;
    const wish = options.times === undefined ? 'be injected' : `be injected at ${counted(options.times, 'point')}`;
    const detail = () =>
      `It runs at ${counted(hits, 'point')}.\n\n${placed.length ? graphText(result, placed) : reportText(result)}`;
    return outcome(options.times === undefined ? hits > 0 : hits === options.times, handler, wish, detail);
  },

  toRunBefore(result: CheckResult, first: string, second: string, options: Place = {}): Outcome {
    const [firsts, seconds] = [appliedHandler(result, first, options), appliedHandler(result, second, options)];
    const pairs = firsts.flatMap((one) =>
      seconds.filter((other) => methodOf(other) === methodOf(one)).map((other) => ({ one, other })),
    );
    const pass = pairs.length > 0 && pairs.every(({ one, other }) => runsBefore(one, other));
    const detail = () => (pairs.length ? '' : 'They share no method.\n\n') + graphText(result, [...firsts, ...seconds]);
    return outcome(pass, first, `run before ${second}`, detail);
  },
};

const outcome = (pass: boolean, subject: string, wish: string, detail: () => string): Outcome => ({
  pass,
  message: () => `Expected ${subject} ${pass ? 'not to' : 'to'} ${wish}.\n\n${detail()}`,
});

function reportOf(result: CheckResult | undefined): CheckResult['report'] {
  if (!result?.report) throw new TypeError('This matcher needs the result of a check: expect(await check(pack)).');
  return result.report;
}

/** Throws where neither the matcher nor its `.not` could be trusted: for a misspelt name, or a class not at hand. */
function appliedHandler(result: CheckResult, written: string, place: Place): Placed[] {
  const report = reportOf(result);
  const placed = findHandler(result, written, place.in);
  const unapplied = placed.find(({ graph }) => !graph.applied);
  if (unapplied) {
    const why = `${unapplied.graph.class} is not at hand`;
    throw new Error(`${written} was only read, as ${why}. Pass the game's jar to check.`);
  }
  if (placed.length > 0 || findHandler(result, written).length > 0) return placed;
  const words = new Wording(report, result.names);
  // A handler that Mixin refused is in no graph, but a finding names it.
  const failed = report.findings.flatMap(({ parties }) => parties).map((party) => words.handler(party));
  if (failed.some((name) => name && written.endsWith(name))) return [];
  const known = result.graphs().flatMap(({ handlers }) => handlers.map((handler) => words.handler(handler)));
  throw new Error(`No active mixin has a handler "${written}"${suggestion(written, unique(known))}.`);
}

const reportText = (result: CheckResult, show: Show = 'errors'): string =>
  renderText(result, { terminal: PLAIN, show, packPath: '' });

function graphText({ report, names }: CheckResult, placed: readonly Placed[]): string {
  const screen = new Screen(PLAIN);
  const words = new Wording(report, names);
  for (const { graph } of uniqueBy(placed, methodOf)) printGraph(screen, pictureOf(graph, words));
  return screen.toString();
}
