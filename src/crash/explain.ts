import type { Names } from '../game/types.js';
import type { Finding, Report } from '../report/types.js';
import { fitOfJvmError } from './jvm-errors.js';
import { fitOfRefusals } from './loader-errors.js';
import { mixinsNamedIn } from './mentions.js';
import { fitOfConfigFailure, fitOfConflicts, fitOfMixinFailure } from './mixin-errors.js';
import { readCrash } from './read.js';
import type { Crash, Fit, Thrown } from './types.js';

const LONGEST_ERROR = 300;
/** Where a crash and a risk fit alike, the crash is the explanation. */
const WEIGHT_OF_A_RISK = 0.5;

/** What loaders throw when they refuse the mods. The lines of the refusal say more than these do. */
const LOADER_EXCEPTION = /^(?:Formatted|ModResolution|ModLoading|EarlyLoading|MissingMods)?Exception$/;

/** Puts the findings that explain a crash report or log first, and records what was made of the file. */
export function explainCrash(report: Report, { file, text }: { file: string; text: string }, names?: Names): Report {
  const crash = readCrash(text);
  const error = errorOf(crash);
  const fits =
    error === null
      ? [fitOfConflicts(crash.conflicts)]
      : [fitOfChain(crash.chain, names), fitOfRefusals(crash.refusals, report.mods)];
  const explaining = bestFitting(report.findings, bestOf(fits));
  const isNamed = mixinsNamedIn(messagesOf(crash.chain));
  return {
    ...report,
    findings: [
      ...[...explaining].map((finding): Finding => ({ ...finding, explainsCrash: true })),
      ...report.findings.filter((finding) => !explaining.has(finding)),
    ],
    crash: {
      file,
      error,
      explained: explaining.size > 0,
      mixins: report.mixins.filter(({ mod, name }) => isNamed({ mod, mixin: name })),
    },
  };
}

const messagesOf = (chain: readonly Thrown[]): string => chain.map(({ message }) => message).join('\n');

function bestOf(fits: readonly Fit[]): Fit {
  return (finding) => Math.max(...fits.map((fit) => fit(finding)));
}

function fitOfChain(chain: readonly Thrown[], names: Names | undefined): Fit {
  const text = messagesOf(chain);
  const root = chain.at(-1);
  if (!root) return () => 0;
  const byJvm = fitOfJvmError(root, (said) => names?.readable(said) ?? said);
  const byAnyone = bestOf([fitOfMixinFailure(text), fitOfConfigFailure(text), byJvm]);
  return (finding) => {
    if (finding.effect === 'crash') return byAnyone(finding);
    // A broken reference behind a run-time test is only a risk, until a crash shows that the test was passed.
    return finding.rule === 'link-error' ? byJvm(finding) * WEIGHT_OF_A_RISK : 0;
  };
}

function bestFitting(findings: readonly Finding[], fit: Fit): Set<Finding> {
  const scores = findings.map(fit);
  const best = scores.reduce((most, score) => Math.max(most, score), 0);
  return new Set(best > 0 ? findings.filter((_, index) => scores[index] === best) : []);
}

function errorOf({ chain, refusals }: Crash): string | null {
  const root = chain.at(-1);
  const byLoader = !root || LOADER_EXCEPTION.test(root.type);
  const thrown = root && [root.type, root.message.split('\n')[0]].filter(Boolean).join(': ');
  const error = (byLoader ? refusals[0] : undefined) ?? thrown;
  if (error === undefined) return null;
  return error.length > LONGEST_ERROR ? `${error.slice(0, LONGEST_ERROR)}...` : error;
}
