import { groupBy, unique } from '../../collections.js';
import { counted, listed, number, sentence } from '../../english.js';
import { openFindings } from '../findings.js';
import { printable } from '../printable.js';
import type { CrashSummary, Finding, Gate, MixinStatus, Report, Verdict } from '../types.js';
import { MOST_NAMED, type Wording } from './wording.js';

const LOADERS = { fabric: 'Fabric', quilt: 'Quilt', forge: 'Forge', neoforge: 'NeoForge' };
const SIDES = { client: 'client', server: 'server', both: 'client and server' };
/** The head must fit a screen. The rest of the notes go with what was not checked. */
export const MOST_NOTES = 4;

/** The head of a report in words: the verdict, and what it covers. All of it is printable text. */
export interface Overview {
  verdict: Verdict;
  headline: string;
  /** `2 errors, 1 warning, 7 info`. */
  tally: string;
  facts: Fact[];
}

export type Fact = [label: string, text: string];

export function overviewOf(report: Report, words: Wording): Overview {
  return {
    verdict: report.verdict,
    headline: headline(report),
    tally: tally(report.findings),
    facts: [
      ['Pack', packLine(report.pack, report.coverage.mods)],
      ['Game', gameLine(report.pack)],
      ['Mixins', coverageLine(report)],
      ...undecided(report, words),
      ...transformers(report, words),
      ...faultFacts(report.internalFaults, words),
      ...notes(report, words),
      ...acceptedCrash(report),
      ...(report.gate ? gateFacts(report.gate) : []),
      ...(report.crash ? crashFacts(report.crash, report.findings, words) : []),
    ],
  };
}

export function headline({ verdict, findings, coverage }: Report): string {
  if (verdict === 'crashes') return 'This pack crashes the game.';
  if (verdict === 'starts') {
    const wrong = findings.some((finding) => finding.effect === 'wrong' && finding.condition === null);
    return wrong ? "This pack starts, but a mod runs another mod's code by mistake." : 'This pack starts.';
  }
  if (findings.some((finding) => finding.effect === 'crash')) return 'This pack may crash the game.';
  const unchecked = coverage.notApplied + coverage.undecided;
  if (unchecked === 0) return 'No crash found, but not all of the pack is covered.';
  return `No crash found, but ${number(unchecked)} of ${counted(coverage.mixins, 'mixin')} could not be fully checked.`;
}

export function tally(findings: readonly Finding[]): string {
  const open = groupBy(openFindings(findings), (finding) => finding.severity);
  const suppressed = groupBy(findings, (finding) => finding.suppression?.by);
  const some = (group: Finding[] | undefined, label: string) => (group ? [`${number(group.length)} ${label}`] : []);
  return [
    counted(open.get('error')?.length ?? 0, 'error'),
    counted(open.get('warning')?.length ?? 0, 'warning'),
    ...some(open.get('info'), 'info'),
    ...some(suppressed.get('ignore'), 'ignored'),
    ...some(suppressed.get('baseline'), 'in the baseline'),
  ].join(', ');
}

export function packLine(pack: Report['pack'], mods: number): string {
  const loader = pack.minecraft ? `${LOADERS[pack.loader]} for Minecraft ${pack.minecraft}` : LOADERS[pack.loader];
  return printable(`${loader}, ${SIDES[pack.side]}, ${counted(mods, 'mod')}`);
}

export function gameLine(pack: Report['pack']): string {
  const jars = pack.gameJars.map((jar) => printable(jar.replace(/^.*[\\/]/s, '')));
  return jars.length ? listed(jars, 'and', MOST_NAMED) : 'not found, so the mixins into its classes could only be read';
}

function coverageLine({ coverage, mixins }: Report): string {
  const off = mixins.filter((mixin) => mixin.state === 'off').length;
  const percent = Math.floor((100 * coverage.applied) / coverage.mixins);
  const share = percent > 0 && percent < 100 ? ` (${percent}%)` : '';
  return [
    `${number(coverage.applied)} of ${number(coverage.mixins)} applied${share}`,
    ...(coverage.notApplied ? [`${number(coverage.notApplied)} only read`] : []),
    ...(coverage.undecided ? [`${number(coverage.undecided)} undecided`] : []),
    ...(off ? [`${number(off)} more switched off`] : []),
  ].join(', ');
}

const notes = (report: Report, words: Wording): Fact[] =>
  report.notes.slice(0, MOST_NOTES).map((note) => ['Note', words.text(note)]);

function undecided({ mixins }: Report, words: Wording): Fact[] {
  const byMod = groupBy(
    mixins.filter((mixin) => mixin.state === 'undecided'),
    (mixin) => mixin.mod,
  );
  const ranked = [...byMod].sort(([, a], [, b]) => b.length - a.length);
  const mods = ranked.map(([mod, own]) => `${words.mod(mod)} (${number(own.length)})`);
  const example = ranked[0]?.[0];
  if (example === undefined) return [];
  const advice = `Say which with --assume-on or --assume-off, as in --assume-on ${printable(example)}.`;
  return [['Undecided', `Mixins of ${listed(mods, 'and', MOST_NAMED)} may be on or off. ${advice}`]];
}

function transformers(report: Report, words: Wording): Fact[] {
  if (report.transformers.length === 0) return [];
  const mods = words.modList(unique(report.transformers.map(({ mod }) => mod)), MOST_NAMED);
  const count = counted(report.transformers.length, 'transformer');
  return [['Patchers', `${count} outside Mixin, of unknown effect, from ${mods}.`]];
}

export function faultFacts(internalFaults: Report['internalFaults'], words: Wording): Fact[] {
  const [first] = internalFaults;
  if (!first) return [];
  const classes = counted(internalFaults.length, 'class', 'classes');
  const example = words.text(sentence(`${first.class}: ${first.message}`));
  return [['Fault', `mixcheck itself failed on ${classes}, which is no fault of the pack. ${example}`]];
}

/** Keeps a verdict of `crashes` from standing unexplained above a report with no error in it. */
function acceptedCrash({ findings, gate }: Report): Fact[] {
  const crashes = findings.filter(({ effect, condition }) => effect === 'crash' && condition === null);
  const accepted = crashes.length > 0 && crashes.every(({ suppression }) => suppression) && !gate?.failed;
  return accepted ? [['Gate', 'Passes all the same, as each crash is ignored or in the baseline.']] : [];
}

function gateFacts({ settings, staleBaseline, unusedIgnores }: Gate): Fact[] {
  const facts: Fact[] = settings === null ? [] : [['Settings', printable(settings)]];
  if (staleBaseline.length > 0) {
    const entries = staleBaseline.map(({ rule, mods }) => (mods.length ? `${rule} (${mods.join(', ')})` : rule));
    const count = counted(entries.length, 'baseline entry matches', 'baseline entries match');
    const which = listed(unique(entries), 'and', MOST_NAMED);
    facts.push(['Stale', printable(`${count} nothing any more: ${which}. --update-baseline tidies the file.`)]);
  }
  if (unusedIgnores.length > 0) {
    const count = counted(unusedIgnores.length, 'ignore matches', 'ignores match');
    const reasons = unusedIgnores.map((reason) => `"${reason}"`);
    facts.push(['Stale', printable(`${count} nothing: ${listed(reasons, 'and', MOST_NAMED)}.`)]);
  }
  return facts;
}

function crashFacts({ file, error, explained, mixins }: CrashSummary, findings: Finding[], words: Wording): Fact[] {
  const name = printable(file);
  const count = findings.filter(({ explainsCrash }) => explainsCrash).length;
  const first = count === 1 ? 'The first finding explains' : `The first ${count} findings explain`;
  if (error === null) {
    const warned = explained ? ` ${first} what Mixin warns of there.` : '';
    return [['Crash', `${name} shows no crash.${warned}`]];
  }
  if (explained) return [['Crash', `${first} ${name}.`]];
  const unchecked = mixins.filter(({ state }) => state !== 'applied').map((mixin) => whyNoFinding(mixin, words));
  return [['Crash', `No finding explains ${name}. Its error is: ${words.text(error)}`], ...unchecked];
}

function whyNoFinding({ name, mod, state, reason }: MixinStatus, words: Wording): Fact {
  const status = state === 'off' ? 'is switched off now' : 'could not be fully checked';
  const why = words.text(sentence(reason ?? state));
  return ['', `It names ${words.text(name)} of ${words.mod(mod)}, which ${status}: ${why}`];
}
