import manifest from '../../../package.json' with { type: 'json' };
import { counted } from '../../english.js';
import type { Difference } from '../difference.js';
import {
  findingsToShow,
  foldByCause,
  foldByRuleAndMods,
  isUrgent,
  modsOf,
  type Entry,
  type Show,
} from '../findings.js';
import type { Finding } from '../types.js';
import { accountOf, briefOf, type Account } from '../words/account.js';
import { changeLines, differenceHeadline } from '../words/difference.js';
import { overviewOf, type Fact } from '../words/overview.js';
import { uncheckedOf } from '../words/unchecked.js';
import { MOST_NAMED, Wording } from '../words/wording.js';
import type { Renderer } from './index.js';
import { escapeMarkdown as escape } from './markup.js';

/** A job summary may have 1 MiB, so a report with thousands of findings stops well before that. */
const MOST_ENTRIES = 200;

const row = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;

/** Leaves out the columns that are empty in every row. */
function table(head: readonly string[], rows: readonly string[][]): string {
  const used = (_: string, column: number) => rows.some((cells) => cells[column]);
  const titles = head.filter(used);
  if (titles.length === 0) return '';
  return [titles, titles.map(() => '---'), ...rows.map((cells) => cells.filter(used).map(escape))].map(row).join('\n');
}

const list = (items: readonly string[]): string => items.map((item) => `- ${escape(item)}`).join('\n');
const factList = (facts: readonly Fact[]): string =>
  facts.map(([label, text]) => `- ${label && `**${label}:** `}${escape(text)}`).join('\n');
const document = (blocks: readonly string[]): string => `${blocks.filter(Boolean).join('\n\n')}\n`;

export const renderMarkdown: Renderer = ({ report, names }, { show }) => {
  const words = new Wording(report, names);
  const { headline, tally, facts } = overviewOf(report, words);
  return document([
    `## ${escape(headline)}`,
    `${tally}. Checked with mixcheck ${manifest.version}.`,
    factList(facts),
    ...findingBlocks(report.findings, words, show),
    ...(show === 'all' ? uncheckedOf(report, words).flatMap(([title, lines]) => [`### ${title}`, list(lines)]) : []),
  ]);
};

export function renderDifferenceMarkdown(difference: Difference, show: Show): string {
  const { before, after, brought, fixed } = difference;
  const earlier = new Wording(before.report, before.names);
  const gone = findingsToShow(fixed, show).slice(0, MOST_ENTRIES);
  return document([
    `## ${escape(differenceHeadline(difference, show))}`,
    factList(changeLines(difference)),
    ...findingBlocks(brought, new Wording(after.report, after.names), show),
    gone.length ? '### Fixed' : '',
    list(gone.map((finding) => `${finding.rule}: ${briefOf(finding, earlier)}`)),
  ]);
}

function findingBlocks(findings: readonly Finding[], words: Wording, show: Show): string[] {
  const entries = foldByCause(findingsToShow(findings, show));
  const inFull = (entry: Entry) => show !== 'errors' || isUrgent(entry);
  const full = entries.filter(inFull);
  const folded = foldByRuleAndMods(entries.filter((entry) => !inFull(entry)).flat());
  const everyInstance = show === 'all';
  const accounts = full.slice(0, MOST_ENTRIES).map((entry) => accountOf(entry, words, { everyInstance }));
  const left = [...full.slice(MOST_ENTRIES), ...folded.slice(MOST_ENTRIES)].flat().length;
  return [
    ...accounts.flatMap(accountBlocks),
    folded.length ? '### Warnings' : '',
    foldedTable(folded.slice(0, MOST_ENTRIES), words),
    left ? `Left out: ${counted(left, 'more finding')}. The HTML and JSON reports have them all.` : '',
  ];
}

function foldedTable(entries: readonly Entry[], words: Wording): string {
  const rows = entries.map((entry) => {
    const [first] = entry;
    return [first.rule, words.modList(modsOf(first), MOST_NAMED), String(entry.length), briefOf(first, words)];
  });
  return table(['Rule', 'Mods', 'Findings', 'The first'], rows);
}

function accountBlocks({ severity, rule, tags, headline, parties, instances, remarks, fixes }: Account): string[] {
  return [
    `### ${severity}: ${escape(rule)}${tags.length ? ` (${escape(tags.join('; '))})` : ''}`,
    escape(headline),
    table(['Mod', 'File', 'Mixin', 'Priority', 'Part'], parties.map(partyCells)),
    list(instances),
    escape(remarks.join(' ')),
    fixes.length ? '**Fix**' : '',
    list(fixes),
  ];
}

function partyCells({ mod, file, handler, priority, role }: Account['parties'][number]): string[] {
  return [mod, file, handler, priority.replace('priority ', ''), role];
}
