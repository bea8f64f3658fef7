import type { Report } from '../report/types.js';

export const COULD_NOT_CHECK = 2;

/** A check that mixcheck could not finish must not pass, unless it has an error to show anyway. */
export function exitCodeOf({ coverage, findings }: Report, failed: boolean): number {
  const foundError = findings.some(({ severity, suppression }) => severity === 'error' && !suppression);
  if (coverage.internalFaults > 0 && !foundError) return COULD_NOT_CHECK;
  return failed ? 1 : 0;
}
