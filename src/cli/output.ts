import { writeText } from '../gate/files.js';
import type { Terminal } from '../report/terminal/screen.js';
import { PLAIN, terminalOf } from './terminal.js';

/** Writes what `render` gives to the file, or to standard output when there is none. */
export async function deliver(
  file: string | undefined,
  render: (terminal: Terminal) => string | Promise<string>,
): Promise<void> {
  if (file === undefined || file === '-') process.stdout.write(await render(terminalOf(process.stdout)));
  else writeText(file, await render(PLAIN));
}
