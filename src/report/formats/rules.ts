import type { RuleDoc } from '../../../rules/support/rule-doc.js';
import { printableJson } from '../printable.js';
import { Screen } from '../terminal/screen.js';
import type { Terminal } from '../terminal/terminal.js';
import { escapeMarkdown } from './markup.js';

export function renderRuleList(rules: readonly RuleDoc[], terminal: Terminal): string {
  const screen = new Screen(terminal);
  screen.table(rules.map(({ id, summary }) => [screen.paint.bold(id), summary]));
  screen.hints(['mixcheck rules <id> explains one with an example and its fix.']);
  return screen.toString();
}

export function renderRuleText({ id, summary, example, fix }: RuleDoc, terminal: Terminal): string {
  const screen = new Screen(terminal);
  screen.paragraph(screen.paint.bold(id));
  screen.paragraph(summary);
  screen.gap();
  screen.paragraph(example, `  ${screen.paint.dim('Example')}  `);
  screen.gap();
  screen.paragraph(fix, `  ${screen.paint.green('Fix')}      `);
  return screen.toString();
}

export function renderRulesJson(rules: readonly RuleDoc[]): string {
  const docs = rules.map(({ id, summary, example, fix }) => ({ id, summary, example, fix }));
  return printableJson({ schemaVersion: 1, rules: docs });
}

/** The page docs/rules.md. */
export function renderRulesMarkdown(rules: readonly RuleDoc[]): string {
  const sections = rules.flatMap(({ id, summary, example, fix }) => [
    `## ${id}`,
    escapeMarkdown(summary),
    `**Example.** ${escapeMarkdown(example)}`,
    `**Fix.** ${escapeMarkdown(fix)}`,
  ]);
  const preface = [
    'Generated from the rules themselves by `npm run docs`.',
    "A finding's severity follows from its effect on the game, not from its rule.",
  ];
  return `${['# Rules', preface.join('\n'), ...sections].join('\n\n')}\n`;
}
