import { writeText } from '../files.js';
import { formatOfFile } from '../report/formats/index.js';
import { PLAIN, terminalOf, type Terminal } from '../report/terminal/terminal.js';

type Render = (terminal: Terminal) => string | Promise<string>;

/** `--output -` names standard output. */
export const isFile = (output: string | undefined): output is string => output !== undefined && output !== '-';

/** Writes what `render` gives to the file, or to standard output when there is none. */
export async function deliver(output: string | undefined, render: Render): Promise<void> {
  if (isFile(output)) writeText(output, await render(PLAIN));
  else process.stdout.write(await render(terminalOf(process.stdout)));
}

/** The formats beside text of the commands other than the check. */
const ENDINGS = { json: /\.json$/i, markdown: /\.md$/i, dot: /\.(dot|gv)$/i, mermaid: /\.mmd$/i };
type OtherFormat = keyof typeof ENDINGS;

export interface OutputFlags<Format> {
  format?: Format | 'text';
  output?: string;
}

/** Which of a command's formats `--format`, or else the ending of `--output`, asks for. */
export const formatOf = <Format extends OtherFormat>(
  { format, output = '' }: OutputFlags<Format>,
  formats: readonly Format[],
): Format | 'text' => format ?? formats.find((name) => ENDINGS[name].test(output)) ?? 'text';

/** Delivers a command's result in the format that its flags ask for. */
export async function deliverAs<Format extends OtherFormat>(
  flags: OutputFlags<Format>,
  renderers: Record<NoInfer<Format> | 'text', Render>,
): Promise<void> {
  const formats = Object.keys(ENDINGS).filter((name): name is Format => name in renderers);
  const format = formatOf(flags, formats);
  await deliver(flags.output, renderers[format]);
  const suggested = formatOfFile(flags.output ?? '') ?? 'text';
  if (!flags.format && format === 'text' && suggested !== 'text') {
    process.stderr.write(`This command has no ${suggested} format, so ${flags.output} holds plain text.\n`);
  }
}
