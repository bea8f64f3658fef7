import manifest from '../../../package.json' with { type: 'json' };
import { counted } from '../../english.js';
import type { Difference } from '../../gate/diff.js';
import { findingsToShow, foldByCause, foldByRuleAndMods, modsOf, type Entry } from '../findings.js';
import type { Show } from '../show.js';
import type { Finding } from '../types.js';
import { accountOf, briefOf, type Account } from '../words/account.js';
import { changeLines, differenceHeadline } from '../words/difference.js';
import { overviewOf } from '../words/overview.js';
import { uncheckedOf } from '../words/unchecked.js';
import { Wording } from '../words/wording.js';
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
const document = (blocks: readonly string[]): string => `${blocks.filter(Boolean).join('\n\n')}\n`;

export const renderMarkdown: Renderer = ({ report, names }, { show }) => {
  const words = new Wording(report, names);
  const { headline, tally, facts } = overviewOf(report, words);
  return document([
    `## ${escape(headline)}`,
    `${tally}. Checked with mixcheck ${manifest.version}.`,
    facts.map(([label, text]) => `- ${label && `**${label}:** `}${escape(text)}`).join('\n'),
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
    changeLines(difference)
      .map(([label, text]) => `- **${label}:** ${escape(text)}`)
      .join('\n'),
    ...findingBlocks(brought, new Wording(after.report, after.names), show),
    gone.length ? '### Fixed' : '',
    list(gone.map((finding) => `${finding.rule}: ${briefOf(finding, earlier)}`)),
  ]);
}

function findingBlocks(findings: readonly Finding[], words: Wording, show: Show): string[] {
  const entries = foldByCause(findingsToShow(findings, show));
  const inFull = ([first]: Entry) => show !== 'errors' || first.severity === 'error' || first.explainsCrash;
  const full = entries.filter(inFull);
  const folded = foldByRuleAndMods(entries.filter((entry) => !inFull(entry)).flat());
  const left = [...full.slice(MOST_ENTRIES), ...folded.slice(MOST_ENTRIES)].flat().length;
  return [
    ...full
      .slice(0, MOST_ENTRIES)
      .flatMap((entry) => accountBlocks(accountOf(entry, words, { everyInstance: show === 'all' }))),
    folded.length ? '### Warnings' : '',
    table(
      ['Rule', 'Mods', 'Findings', 'The first'],
      folded
        .slice(0, MOST_ENTRIES)
        .map(([first, ...rest]) => [
          first.rule,
          words.modList(modsOf(first), 3),
          String(rest.length + 1),
          briefOf(first, words),
        ]),
    ),
    left ? `Left out: ${counted(left, 'more finding')}. The HTML and JSON reports have them all.` : '',
  ];
}

function accountBlocks({ severity, rule, tags, headline, parties, instances, remarks, fixes }: Account): string[] {
  return [
    `### ${severity}: ${escape(rule)}${tags.length ? ` (${escape(tags.join('; '))})` : ''}`,
    escape(headline),
    table(
      ['Mod', 'File', 'Mixin', 'Priority', 'Part'],
      parties.map(({ mod, file, handler, priority, role }) => [
        mod,
        file,
        handler,
        priority.replace('priority ', ''),
        role,
      ]),
    ),
    list(instances),
    escape(remarks.join(' ')),
    fixes.length ? '**Fix**' : '',
    list(fixes),
  ];
}
