import { unique } from '../../collections.js';
import { listed, number, sentence } from '../../english.js';
import { modsOf, type Entry } from '../findings.js';
import { printable } from '../printable.js';
import type { Finding, FindingParty, Fix, Severity } from '../types.js';
import { firstFew, type Wording } from './wording.js';

const EXAMPLES_PER_CAUSE = 3;
const MOST_DEPENDENTS = 4;
const LOAD_ORDER = 'A tie in load order decides this, so it can change when a mod is added or removed.';

/** One finding, or several with one cause, in words for each format to lay out. All of it is printable text. */
export interface Account {
  severity: Severity;
  rule: string;
  /** Such as `server only`. */
  tags: string[];
  headline: string;
  /** For findings with one cause, what each of them says. */
  instances: string[];
  parties: { mod: string; file: string; handler: string; priority: string; role: string }[];
  remarks: string[];
  fixes: string[];
}

export function accountOf(entry: Entry, words: Wording, { everyInstance = false } = {}): Account {
  const [first] = entry;
  const folded = entry.length > 1;
  const say = (text: string) => words.text(sentence(text));
  return {
    severity: first.severity,
    rule: printable(listed(unique(entry.map(({ rule }) => rule)))),
    tags: tagsOf(entry, words),
    headline: say(folded ? (first.cause ?? first.message) : first.message),
    instances: folded ? instancesOf(entry, words, everyInstance ? entry.length : EXAMPLES_PER_CAUSE) : [],
    parties: (folded ? wholeMods(entry) : first.parties).map((party) => describeParty(party, words)),
    remarks: [
      ...(folded || first.target === null ? [] : present(first.cause)),
      ...sharedBy(entry, ({ consequence }) => present(consequence)),
      ...(folded ? [] : uncertainty(first)),
      ...(entry.every((finding) => finding.dependsOnLoadOrder) ? [LOAD_ORDER] : []),
    ].map(say),
    fixes: [...checkedFixes(sharedBy(entry, ({ fixes }) => fixes)), ...adviceFor(entry).map(say)],
  };
}

/** The message and what it hangs on, for places that have room for one paragraph. */
export const briefOf = (finding: Finding, words: Wording): string =>
  words.text([sentence(finding.message), ...uncertainty(finding)].join(' '));

/** An account as unwrapped lines, for formats that hold plain text. */
export function plainLines({ headline, parties, instances, remarks, fixes }: Account): string[] {
  return [
    headline,
    ...parties.map(({ mod, file, handler, priority, role }) => {
      const details = [handler, priority, role].filter(Boolean).join(', ');
      return `- ${mod}${file && ` (${file})`}${details && `: ${details}`}`;
    }),
    ...instances.map((instance) => `- ${instance}`),
    ...remarks,
    ...fixes.map((fix, index) => (index === 0 ? `Fix: ${fix}` : fix)),
  ];
}

const present = (value: string | null): string[] => (value === null ? [] : [value]);

const uncertainty = ({ condition }: Finding): string[] => present(condition && `Not certain: ${sentence(condition)}`);

function tagsOf(entry: Entry, words: Wording): string[] {
  const [{ explainsCrash, suppression }] = entry;
  const sides = unique(entry.flatMap((finding) => finding.sides));
  return [
    ...(entry.length > 1 ? [`${number(entry.length)} findings with one cause`] : []),
    ...(words.bothSides && sides.length === 1 ? [`${sides.join()} only`] : []),
    ...(entry.every(({ condition }) => condition) ? ['not certain'] : []),
    ...(explainsCrash ? ['matches your crash log'] : []),
    ...(suppression?.by === 'baseline' ? ['in the baseline'] : []),
    ...(suppression?.by === 'ignore' ? [`ignored: ${printable(suppression.reason)}`] : []),
  ];
}

function instancesOf(entry: Entry, words: Wording, most: number): string[] {
  const shown = firstFew(entry, most);
  const rest = entry.length - shown.length;
  return [...shown.map((finding) => briefOf(finding, words)), ...(rest ? [`and ${number(rest)} more.`] : [])];
}

const wholeMods = (entry: Entry): FindingParty[] =>
  unique(entry.flatMap(modsOf)).map((mod) => ({ mod, mixin: null, member: null, priority: null, role: null }));

const describeParty = (party: FindingParty, words: Wording): Account['parties'][number] => ({
  mod: words.modWithVersion(party.mod),
  file: words.fileOfMod(party.mod),
  handler: words.handler(party),
  priority: party.priority === null ? '' : `priority ${party.priority}`,
  role: words.text(party.role ?? ''),
});

/** What holds for every finding of the entry: a fix that clears only some of them is no fix for it. */
function sharedBy<Value>([first, ...rest]: Entry, pick: (finding: Finding) => Value[]): Value[] {
  const others = rest.map((finding) => new Set(pick(finding).map((value) => JSON.stringify(value))));
  return pick(first).filter((value) => others.every((values) => values.has(JSON.stringify(value))));
}

function adviceFor(entry: Entry): string[] {
  const shared = sharedBy(entry, ({ advice }) => advice);
  return shared.length > 0 ? shared : unique(entry.flatMap(({ advice }) => advice)).slice(0, EXAMPLES_PER_CAUSE);
}

/** Keeping a mod is better than losing it, so settings come before removals. */
function checkedFixes(fixes: readonly Fix[]): string[] {
  const settings = fixes.flatMap((fix) =>
    fix.kind === 'setting' ? printable(`In ${fix.file}, set ${fix.line} (checked: it clears this).`) : [],
  );
  const removals = fixes.flatMap((fix) => (fix.kind === 'remove' ? removal(fix) : []));
  if (removals.length === 0) return settings;
  const which = ['it', 'either'][removals.length - 1] ?? 'any one';
  return [
    ...settings,
    `${settings.length ? 'Or remove' : 'Remove'} ${listed(removals, 'or')} (checked: ${which} clears this).`,
  ];
}

function removal({ files, dependents }: Extract<Fix, { kind: 'remove' }>): string {
  const [own = '', ...others] = files.map(printable);
  if (others.length === 0) return own;
  const need = others.length === 1 ? 'needs' : 'need';
  const why = dependents.length ? `, which ${need} it` : '';
  return `${own} (with ${listed(others, 'and', MOST_DEPENDENTS)}${why})`;
}
