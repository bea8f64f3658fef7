// Each function returns what is wrong, or undefined. docs/testing.md states the rules.

const FROM_MOD = /from mod ([a-z][\w-]*?)(?=->|[^\w-]|$)/g;

const modsIn = (text) => [...text.matchAll(FROM_MOD)].map((match) => match[1]);
const hasParty = (finding, key, value) => finding.parties.some((party) => party[key] === value);
const seriousIn = (report) => report.findings.filter((finding) => finding.severity !== 'info');
const errorsOf = (report) => report.findings.filter((finding) => finding.severity === 'error');

function judgeVerdict(report, outcome) {
  if (report.verdict !== outcome.verdict) {
    const why = errorsOf(report)[0]?.message ?? outcome.failures[0]?.causes.at(-1) ?? '';
    return `verdict ${report.verdict}, but it ${outcome.verdict}: ${why}`;
  }
  if (report.coverage.internalFaults > 0) return `${report.coverage.internalFaults} internal faults`;
}

function judgeRules(serious, reports) {
  if (reports.length === 0 && serious.length > 0) return `false alarm: ${serious[0].rule}: ${serious[0].message}`;
  const missed = reports.find((rules) => !serious.some((finding) => rules.includes(finding.rule)));
  if (missed) return `no ${missed.join(' or ')}; reported: ${serious.map(({ rule }) => rule).join(', ') || 'nothing'}`;
}

function judgeBlame(serious, failures) {
  const spared = failures
    .map(({ causes }) => modsIn(causes.toReversed().join('\n'))[0])
    .find((mod) => mod && !serious.some((finding) => finding.effect === 'crash' && hasParty(finding, 'mod', mod)));
  if (spared) return `no crash is laid at ${spared}'s door`;
}

function judgeCollisions(findings, log) {
  const pairs = log.filter((line) => /^WARN @(Redirect|ModifyConstant) conflict/.test(line)).map(modsIn);
  const apart = pairs.find((pair) => !findings.some((finding) => pair.every((mod) => hasParty(finding, 'mod', mod))));
  if (apart) return `no finding names ${apart.join(' and ')} together`;
}

/** All that can be judged without a label. */
export function judgeAgainstMixin(report, outcome) {
  return (
    judgeVerdict(report, outcome) ??
    judgeBlame(seriousIn(report), outcome.failures) ??
    judgeCollisions(report.findings, outcome.log)
  );
}

export function judgeCase(report, reports, outcome) {
  return judgeAgainstMixin(report, outcome) ?? judgeRules(seriousIn(report), reports);
}

export function judgeStress(report, planted, outcome) {
  const errors = errorsOf(report);
  const collisions = errors.filter(({ rule }) => rule === 'redirect-collision');
  const found = planted.filter(({ winner, loser }) =>
    collisions.some((finding) => finding.parties[0].mixin === loser && hasParty(finding, 'mixin', winner)),
  );
  const fault = judgeVerdict(report, outcome);
  if (fault || (found.length === planted.length && errors.length === planted.length)) return fault;
  return `${found.length} of ${planted.length} planted collisions found, ${errors.length} errors in all`;
}

export function judgeRun({ output, failure }, outcome) {
  if (failure) return `the emitted classes fail: ${failure.replace(/\s+/g, ' ')}`;
  const [printed, expected] = [output, outcome.output].map((lines) => lines.join('\n').trimEnd());
  if (printed === expected) return undefined;
  let same = 0;
  while (printed[same] === expected[same]) same++;
  const excerpt = (text) => JSON.stringify(text.slice(Math.max(0, same - 60), same + 100));
  return `the emitted classes print ${excerpt(printed)}, not ${excerpt(expected)}`;
}
