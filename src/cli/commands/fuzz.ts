import { fuzz, type FuzzOptions } from '../../check/trials/fuzz.js';
import { loadSettings } from '../../gate/files/settings.js';
import { printableJson } from '../../report/printable.js';
import { renderFuzz } from '../../report/terminal/fuzz.js';
import { COULD_NOT_CHECK, FAILED, PASSED } from '../exit-code.js';
import { deliverAs, type OutputFlags } from '../output.js';
import { withProgress } from '../progress.js';

const DEFAULT_RUNS = 100;
/** A random seed stays short enough to type. */
const SEEDS = 1_000_000;

type FuzzFlags = Partial<FuzzOptions> & OutputFlags<'json'> & { settings?: string | false };

export async function fuzzCommand(inputs: string[], flags: FuzzFlags): Promise<number> {
  const { defaults } = await loadSettings(inputs, flags);
  // Fuzzing takes one side, so a default of both leaves it to be detected.
  const side = defaults.side === 'both' ? undefined : defaults.side;
  const options = { runs: DEFAULT_RUNS, seed: Math.floor(Math.random() * SEEDS), ...defaults, side, ...flags };
  const report = await withProgress((onProgress) => fuzz(inputs, { ...options, onProgress }));
  await deliverAs(flags, {
    text: (terminal) => renderFuzz(report, terminal),
    json: () => printableJson(report),
  });
  if (report.failures.length > 0) return FAILED;
  return report.internalFaults.length > 0 ? COULD_NOT_CHECK : PASSED;
}
