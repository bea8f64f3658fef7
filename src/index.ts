import type { Analysis } from './check/types.js';
import { loadSettings } from './gate/files/settings.js';
import type { GateOptions } from './gate/options.js';
import { runGate } from './gate/run.js';
import { validateCall } from './gate/validate.js';

export { InputError } from './errors.js';
export type { CustomRule } from './gate/rules/types.js';
export type { MethodGraph } from './graph/types.js';
export type { Finding, Report } from './report/types.js';

/** The command line's flags, in camel case. */
export type CheckOptions = GateOptions;

export type CheckResult = Pick<Analysis, 'report' | 'graphs' | 'names'>;

/**
 * Checks a pack: a folder or pack file, or a list of jars. Faults of the pack are findings in the report.
 * Rejects with an `InputError` when the check cannot be made.
 */
export async function check(pack: string | readonly string[], options: CheckOptions = {}): Promise<CheckResult> {
  const inputs = [pack].flat();
  validateCall(inputs, options);
  const settings = await loadSettings(inputs, options);
  const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  const analysis = await runGate(inputs, { ...settings.defaults, ...given }, settings);
  return { report: analysis.report, names: analysis.names, graphs: (className) => analysis.graphs(className) };
}
