// Starts cases under the real Mixin, and compares what it did with what is committed.
import fs from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { inTemporaryFolder } from '../folders.js';
import { flatten } from './cases.js';
import { tryReference } from './reference.js';

/** Marks a case whose outcome is another under the reference's fallback versions. */
const NEEDS_EXACT = 'needs: exact-versions\n';

export const needsExactVersions = (testCase) => testCase.header.includes(NEEDS_EXACT);

export function markNeedsExactVersions(testCase, needs) {
  if (needs === needsExactVersions(testCase)) return;
  const header = testCase.header.replace(NEEDS_EXACT, '') + (needs ? NEEDS_EXACT : '');
  fs.writeFileSync(`${testCase.base}.case`, header + testCase.source.slice(testCase.header.length));
}

/**
 * Compiles and starts the cases in one JVM. Gives for each its compiled `files` and its outcome as `json`, or the
 * compiler's `errors`.
 */
export function startUnderMixin(cases, env) {
  return inTemporaryFolder((work) => {
    cases.forEach(({ source }, index) => fs.writeFileSync(path.join(work, `${index}.case`), source));
    const { stdout, stderr } = tryReference(['record', '--keep-packs', work], env);
    return cases.map((_, index) => {
      const base = path.join(work, String(index));
      if (fs.existsSync(`${base}.json`)) return { json: fs.readFileSync(`${base}.json`, 'utf8'), files: flatten(base) };
      return { errors: stdout.split(`${base}.case `)[1]?.split(work)[0] ?? `was not started\n${stderr}` };
    });
  });
}

/** An outcome without its wording, which changes between builds of Mixin, its libraries and the JDK. */
function essence({ verdict, output, failures, log }) {
  const thrown = failures.map(({ stage, target, causes }) => [
    stage,
    target,
    causes.map((cause) => cause.split(':')[0]),
  ]);
  return { verdict, output, thrown, levels: log.map((line) => line.split(' ')[0]) };
}

export const sameOutcome = (a, b) => isDeepStrictEqual(essence(a), essence(b));

/** What is wrong with each case's committed files, given a fresh compile and start. */
export function auditCases(cases, { exactVersions, sameCompiler }) {
  return startUnderMixin(cases).map(({ errors, json, files }, index) => {
    const testCase = cases[index];
    if (errors) return errors;
    if (!testCase.isRecorded()) return 'is new or changed, and not recorded';
    if (sameCompiler && !isDeepStrictEqual(files, testCase.compiled())) return 'compiles to other bytes';
    const same = sameOutcome(JSON.parse(json), testCase.outcome());
    if (exactVersions || !needsExactVersions(testCase)) return same ? undefined : `now gives ${json}`;
    return same ? 'is marked as needing the exact versions, but does not' : undefined;
  });
}
