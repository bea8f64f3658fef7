import { ruleDocs } from '../../../rules/index.js';
import { groupBy, unique } from '../../collections.js';
import { failsGate, modsOf } from '../findings.js';
import type { FailOn, Finding, Report } from '../types.js';
import { accountOf, plainLines } from '../words/account.js';
import { overviewOf } from '../words/overview.js';
import { Wording } from '../words/wording.js';
import type { Renderer } from './index.js';
import { escapeMarkup as escape } from './markup.js';

interface TestCase {
  className: string;
  name: string;
  /** The element that says what became of it. None for a plain pass. */
  outcome?: { element: 'failure' | 'error' | 'skipped' | 'system-out'; message: string; lines: string[] };
}

export const renderJunit: Renderer = ({ report, names }) => {
  const words = new Wording(report, names);
  const cases = [...ruleCases(report, words), ...report.internalFaults.map((fault) => faultCase(fault, words))];
  const count = (element: string) => cases.filter(({ outcome }) => outcome?.element === element).length;
  const totals = `name="mixcheck" tests="${cases.length}" failures="${count('failure')}" errors="${count('error')}"`;
  const { headline, facts } = overviewOf(report, words);
  const summary = [headline, ...facts.map(([label, text]) => (label ? `${label}: ${text}` : text))];
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite ${totals} skipped="${count('skipped')}">`,
    ...cases.map(elementOf),
    `    <system-out>${escape(summary.join('\n'))}</system-out>`,
    '  </testsuite>',
    '</testsuites>\n',
  ].join('\n');
};

/** One test case for each finding, which fails where the gate does, and a passing one for each rule with none. */
function ruleCases({ findings, gate }: Report, words: Wording): TestCase[] {
  const byRule = groupBy(findings, ({ rule }) => rule);
  return unique([...ruleDocs.map(({ id }) => id), ...byRule.keys()]).flatMap((rule) => {
    const cases = byRule.get(rule)?.map((finding) => findingCase(finding, words, gate?.failOn ?? 'error'));
    return cases ?? { className: `mixcheck.${rule}`, name: rule };
  });
}

const faultCase = (fault: Report['internalFaults'][number], words: Wording): TestCase => ({
  className: 'mixcheck.internal-fault',
  name: words.text(fault.class),
  outcome: { element: 'error', message: words.text(fault.message), lines: [] },
});

function findingCase(finding: Finding, words: Wording, failOn: FailOn): TestCase {
  const { rule, target, suppression, fingerprint } = finding;
  const account = accountOf([finding], words);
  const place = target && `in ${words.member(target.class, target.member)}`;
  const element = failsGate(finding, failOn) ? 'failure' : 'system-out';
  return {
    className: `mixcheck.${rule}`,
    name: [words.text(modsOf(finding).join(', ')), place, `[${fingerprint}]`].filter(Boolean).join(' '),
    outcome: suppression
      ? { element: 'skipped', message: account.tags.join('; '), lines: [] }
      : { element, message: account.headline, lines: plainLines(account) },
  };
}

function elementOf({ className, name, outcome }: TestCase): string {
  const start = `    <testcase classname="${escape(className)}" name="${escape(name)}"`;
  if (!outcome) return `${start}/>`;
  const { element, message, lines } = outcome;
  const attributes = element === 'system-out' ? '' : ` message="${escape(message)}"`;
  return `${start}>\n      <${element}${attributes}>${escape(lines.join('\n'))}</${element}>\n    </testcase>`;
}
