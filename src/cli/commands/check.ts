import { InputError } from '../../errors.js';
import { pathWithin } from '../../files.js';
import { loadSettings } from '../../gate/files/settings.js';
import type { GateOptions } from '../../gate/options.js';
import { runGate } from '../../gate/run.js';
import type { Show } from '../../report/findings.js';
import { formatOfFile, FORMATS, type Format } from '../../report/formats/index.js';
import { headline, tally } from '../../report/words/overview.js';
import { exitCodeOf } from '../exit-code.js';
import { deliver, isFile } from '../output.js';
import { withProgress } from '../progress.js';
import { tuneEngine } from '../tune-engine.js';

interface CheckFlags extends GateOptions {
  format?: Format;
  output?: string;
  also?: string[];
  show?: Show;
}

export async function checkCommand(inputs: string[], flags: CheckFlags): Promise<number> {
  if (inputs.length === 0) {
    throw new InputError('Name the pack to check, as in: mixcheck my-pack/ (mixcheck --help says more).');
  }
  tuneEngine();
  const settings = await loadSettings(inputs, flags);
  const options = { ...settings.defaults, ...flags };
  const format = flags.format ?? formatOfFile(flags.output ?? '') ?? options.format ?? 'text';
  const outputs = [
    ...(flags.also ?? []).map((file) => ({ file, format: formatByEnding(file) })),
    { file: flags.output, format },
  ];

  const result = await withProgress((onProgress) => runGate(inputs, { ...options, onProgress }, settings));
  const show = options.show ?? (options.mod || options.against ? 'warnings' : 'errors');
  const folder = pathWithin(process.cwd(), result.root);
  const packPath = folder ? `${folder}/` : '';
  for (const output of outputs) {
    const render = await FORMATS[output.format].load();
    await deliver(output.file, (terminal) => render(result, { terminal, show, packPath }));
  }
  const { report } = result;
  if (isFile(flags.output)) {
    process.stderr.write(`${headline(report)} ${tally(report.findings)}. The report is in ${flags.output}.\n`);
  }
  return exitCodeOf(report, { failed: report.gate?.failed ?? false });
}

function formatByEnding(file: string): Format {
  const format = formatOfFile(file);
  if (format) return format;
  const endings = Object.values(FORMATS).flatMap((known) => known.endings);
  throw new InputError(`--also cannot tell the format of ${file}. Give it one of the endings ${endings.join(', ')}.`);
}
