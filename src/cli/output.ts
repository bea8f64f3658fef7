import { writeText } from '../files.js';
import { PLAIN, terminalOf, type Terminal } from '../report/terminal/terminal.js';

/** Writes what `render` gives to the file, or to standard output when there is none. */
export async function deliver(
  file: string | undefined,
  render: (terminal: Terminal) => string | Promise<string>,
): Promise<void> {
  if (file === undefined || file === '-') process.stdout.write(await render(terminalOf(process.stdout)));
  else writeText(file, await render(PLAIN));
}

export interface OutputFlags<Format> {
  format?: Format;
  output?: string;
}

const ENDINGS: Record<string, RegExp> = {
  json: /\.json$/i,
  markdown: /\.md$/i,
  dot: /\.(dot|gv)$/i,
  mermaid: /\.mmd$/i,
};

/** Delivers a command's result in the format that `--format` or the ending of `--output` asks for. */
export function deliverAs<Format extends string>(
  { format, output }: OutputFlags<NoInfer<Format>>,
  renderers: Record<Format | 'text', (terminal: Terminal) => string | Promise<string>>,
): Promise<void> {
  const byEnding = (Object.keys(renderers) as Format[]).find((name) => ENDINGS[name]?.test(output ?? ''));
  return deliver(output, renderers[format ?? byEnding ?? 'text']);
}
