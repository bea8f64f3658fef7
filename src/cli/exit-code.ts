import type { Report } from '../report/types.js';

export const PASSED = 0;
export const FAILED = 1;
export const COULD_NOT_CHECK = 2;

/** A check that mixcheck could not finish must not pass, unless it has an error to show anyway. */
export function exitCodeOf({ coverage, findings }: Report, { failed }: { failed: boolean }): number {
  const foundError = findings.some(({ severity, suppression }) => severity === 'error' && !suppression);
  if (coverage.internalFaults > 0 && !foundError) return COULD_NOT_CHECK;
  return failed ? FAILED : PASSED;
}
