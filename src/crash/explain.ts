import type { Names } from '../game/types.js';
import type { Finding, Report } from '../report/types.js';
import { fitOfChain, fitOfConflicts, fitOfRefusals } from './fit.js';
import { mixinsNamedIn } from './mentions.js';
import { readCrash, type Crash } from './read.js';

const LONGEST_ERROR = 300;

/** Puts the findings that explain a crash report or log first, and records what was made of the file. */
export function explainCrash(report: Report, { file, text }: { file: string; text: string }, names?: Names): Report {
  const crash = readCrash(text);
  const error = errorOf(crash);
  const fits =
    error === null
      ? [fitOfConflicts(crash.conflicts)]
      : [fitOfChain(crash.chain, (said) => names?.readable(said) ?? said), fitOfRefusals(crash.refusals, report.mods)];
  const scores = report.findings.map((finding) => Math.max(...fits.map((fit) => fit(finding))));
  const best = scores.reduce((most, score) => Math.max(most, score), 0);
  const explains = (index: number) => best > 0 && scores[index] === best;
  const named = mixinsNamedIn(crash.chain.map(({ message }) => message).join('\n'));
  return {
    ...report,
    findings: [
      ...report.findings.filter((_, index) => explains(index)).map((one): Finding => ({ ...one, explainsCrash: true })),
      ...report.findings.filter((_, index) => !explains(index)),
    ],
    crash: {
      file,
      error,
      explained: best > 0,
      mixins: report.mixins.filter(({ mod, name }) => named({ mod, mixin: name })),
    },
  };
}

function errorOf({ chain, refusals }: Crash): string | null {
  const root = chain.at(-1);
  const byLoader =
    !root || /^(?:Formatted|ModResolution|ModLoading|EarlyLoading|MissingMods)?Exception$/.test(root.type);
  const thrown = root && [root.type, root.message.split('\n')[0]].filter(Boolean).join(': ');
  const error = (byLoader ? refusals[0] : undefined) ?? thrown;
  if (error === undefined) return null;
  return error.length > LONGEST_ERROR ? `${error.slice(0, LONGEST_ERROR)}...` : error;
}
