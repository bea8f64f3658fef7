import type { Invocation, Log, ReportingDescriptor, Result } from 'sarif';
import manifest from '../../../package.json' with { type: 'json' };
import { ruleDocs } from '../../../rules/index.js';
import { unique } from '../../collections.js';
import { fileOf } from '../findings.js';
import { printableJson } from '../printable.js';
import type { Finding, Report } from '../types.js';
import { accountOf, plainLines } from '../words/account.js';
import { Wording } from '../words/wording.js';
import type { Renderer } from './index.js';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
const LEVELS = { error: 'error', warning: 'warning', info: 'note' } as const;

export const renderSarif: Renderer = ({ report, names }, { show, packPath }) => {
  const words = new Wording(report, names);
  // Code scanning opens an alert even for a suppressed result, so those are left out unless asked for.
  const findings = report.findings.filter((finding) => show === 'all' || !finding.suppression);
  const ruleIds = unique([...ruleDocs.map(({ id }) => id), ...findings.map(({ rule }) => rule)]);
  const log: Log = {
    $schema: SCHEMA,
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'mixcheck', semanticVersion: manifest.version, rules: ruleIds.map(describeRule) } },
        invocations: [invocationOf(report, words)],
        results: findings.map((finding) => ({
          ...resultOf(finding, words, packPath),
          ruleIndex: ruleIds.indexOf(finding.rule),
        })),
        properties: { verdict: report.verdict, coverage: report.coverage },
      },
    ],
  };
  return printableJson(log);
};

function invocationOf({ internalFaults, notes }: Report, words: Wording): Invocation {
  const message = (text: string) => ({ text: literal(words.text(text)) });
  return {
    executionSuccessful: internalFaults.length === 0,
    toolExecutionNotifications: [
      ...internalFaults.map((fault) => ({ level: LEVELS.error, message: message(`${fault.class}: ${fault.message}`) })),
      ...notes.map((note) => ({ level: LEVELS.info, message: message(note) })),
    ],
  };
}

function describeRule(id: string): ReportingDescriptor {
  const doc = ruleDocs.find((candidate) => candidate.id === id);
  const summary = { text: doc?.summary ?? `The custom rule ${id}.` };
  const help = doc ? { text: `Example: ${doc.example}\n\nFix: ${doc.fix}` } : summary;
  return { id, shortDescription: summary, fullDescription: summary, help };
}

function resultOf(finding: Finding, words: Wording, packPath: string): Result {
  const { rule, severity, effect, target, fingerprint, suppression } = finding;
  const logical = target && {
    fullyQualifiedName: target.member === null ? target.class : `${target.class}.${target.member}`,
    kind: target.member === null ? 'type' : 'member',
  };
  return {
    ruleId: rule,
    level: LEVELS[severity],
    message: { text: literal(plainLines(accountOf([finding], words)).join('\n')) },
    locations: [
      {
        // A jar has no lines, and code scanning insists on one.
        physicalLocation: {
          artifactLocation: { uri: uriOf(packPath + fileOf(finding)) },
          region: { startLine: 1, startColumn: 1, endLine: 1, endColumn: 1 },
        },
        ...(logical && { logicalLocations: [logical] }),
      },
    ],
    // Code scanning tracks an alert by the first key alone.
    partialFingerprints: { primaryLocationLineHash: `${fingerprint}:1`, 'mixcheck/v1': fingerprint },
    ...(suppression && {
      suppressions: [
        { kind: 'external', justification: suppression.by === 'ignore' ? suppression.reason : 'In the baseline.' },
      ],
    }),
    properties: { effect },
  };
}

function uriOf(path: string): string {
  // Going through UTF-8 replaces lone surrogates, on which encodeURIComponent throws.
  const wellFormed = Buffer.from(path).toString();
  return wellFormed.split('/').map(encodeURIComponent).join('/');
}

/** In a SARIF message, `[text](target)` is a link and `{0}` a placeholder. */
const literal = (text: string): string => text.replace(/[\\[\]]/g, '\\$&').replace(/[{}]/g, '$&$&');
