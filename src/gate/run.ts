import path from 'node:path';
import { analyse } from '../check/analyse.js';
import type { Analysis } from '../check/types.js';
import { counted, listed } from '../english.js';
import { InputError } from '../errors.js';
import { readText } from '../files.js';
import { modsOf } from '../report/findings.js';
import type { BaselineEntry, Finding, Report } from '../report/types.js';
import { suggestion } from '../suggestion.js';
import { accept, baselineOf } from './accept.js';
import type { Settings } from './files/settings.js';
import { applySettings, fails } from './judge.js';
import type { GateOptions } from './options.js';
import { loadRuleSet } from './rules/rule-set.js';

const DEFAULT_BASELINE = 'mixcheck-baseline.json';

/** Checks a pack, and puts the settings, the baseline and the crash report on top of what was found. */
export async function runGate(inputs: string[], options: GateOptions, settings: Settings): Promise<Analysis> {
  // The user's own files are read first, so that a slip in one does not cost a whole check.
  const ruleSet = await loadRuleSet(settings);
  const baseline = await openBaseline(options);
  const crash = readCrashFile(options);

  const analysis = await analyse(inputs, options);
  // With --against the rest of the pack's findings are left out, so their entries would only seem stale.
  const whole = options.against === undefined;
  const custom = (await ruleSet.runCustom(analysis)).filter((one) => whole || concerns(one, inputs, analysis));
  const judged = applySettings([...analysis.report.findings, ...custom], settings);
  const { entries, notes } = baseline(judged.findings);
  const accepted = accept(judged.findings, entries);
  const findings = involving(options.mod, accepted.findings, analysis.report);
  const failOn = options.failOn ?? 'error';
  const report: Report = {
    ...analysis.report,
    findings,
    notes: [
      ...(whole ? [] : [onlyAbout(inputs)]),
      ...ruleSet.notes,
      ...notes,
      ...leftOut(accepted.findings, findings),
      ...analysis.report.notes,
    ],
    gate: {
      failOn,
      failed: fails(findings, failOn),
      settings: settings.file,
      staleBaseline: whole ? accepted.stale : [],
      unusedIgnores: whole ? judged.unusedIgnores.map(({ reason }) => reason) : [],
    },
  };
  if (!crash) return { ...analysis, report };
  const { explainCrash } = await import('../crash/explain.js');
  return { ...analysis, report: explainCrash(report, crash, analysis.names) };
}

const readCrashFile = ({ crash: file }: GateOptions) =>
  file === undefined ? undefined : { file, text: readText(file, 'crash report') };

/** Gives the entries to hold the findings against. With `--update-baseline` it writes them first. */
type Baseline = (findings: Finding[]) => { entries: BaselineEntry[]; notes: string[] };

async function openBaseline({ baseline, updateBaseline }: GateOptions): Promise<Baseline> {
  if (baseline === undefined && !updateBaseline) return () => ({ entries: [], notes: [] });
  const file = baseline ?? DEFAULT_BASELINE;
  const { readBaseline, writeBaseline } = await import('./files/baseline.js');
  // Read even when it is to be replaced, so that a file which is no baseline is never overwritten.
  const kept = readBaseline(file, { mayBeAbsent: updateBaseline });
  if (!updateBaseline) return () => ({ entries: kept, notes: [] });
  return (findings) => {
    const entries = baselineOf(findings);
    writeBaseline(file, entries);
    const use = baseline === undefined ? ` Use it with --baseline ${file}.` : '';
    return { entries, notes: [`${file} now accepts ${counted(entries.length, 'finding')}.${use}`] };
  };
}

/** The findings on the wanted mods, each named by its id or its name. */
function involving(wanted: string[] | undefined, findings: Finding[], { mods }: Report): Finding[] {
  if (!wanted?.length) return findings;
  const known = [...mods.map(({ id }) => id), ...findings.flatMap(modsOf)];
  const ids = wanted.map((word) => {
    const id = known.includes(word) ? word : mods.find(({ name }) => name.toLowerCase() === word.toLowerCase())?.id;
    if (id !== undefined) return id;
    throw new InputError(`The pack has no mod "${word}"${suggestion(word.toLowerCase(), known)}.`);
  });
  return findings.filter((finding) => finding.parties.some(({ mod }) => ids.includes(mod)));
}

/** Whether a custom rule's finding is on a mod of the given jars, or on no mod in particular. */
function concerns(finding: Finding, jars: readonly string[], { report, root }: Analysis): boolean {
  const given = report.mods.filter(({ file }) => jars.some((jar) => path.resolve(jar) === path.resolve(root, file)));
  return finding.parties.length === 0 || given.some(({ id }) => modsOf(finding).includes(id));
}

const onlyAbout = (jars: string[]): string =>
  `Only what involves ${listed(jars.map((jar) => path.basename(jar)))} is reported. Check the pack alone for the rest.`;

function leftOut(all: Finding[], shown: Finding[]): string[] {
  const count = all.length - shown.length;
  return count ? [`--mod leaves out ${counted(count, 'finding')} of other mods. The verdict is the whole pack's.`] : [];
}
