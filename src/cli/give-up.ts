import { InputError, messageOf } from '../errors.js';
import { printable } from '../report/printable.js';
import { COULD_NOT_CHECK } from './exit-code.js';

/** Says in one message why the command cannot go on. */
export function giveUp(error: unknown): void {
  const message = messageOf(error).split('\n').map(printable).join('\n');
  const ownFault = `Internal error: ${message}\nThis is a fault in mixcheck. MIXCHECK_DEBUG=1 shows where, for a bug report.`;
  process.stderr.write(`mixcheck: ${error instanceof InputError ? message : ownFault}\n`);
  if (process.env.MIXCHECK_DEBUG && error instanceof Error) process.stderr.write(`${error.stack}\n`);
  process.exitCode = COULD_NOT_CHECK;
}

export const giveUpWriting = (error: Error): void =>
  giveUp(new InputError(`Cannot write the report: ${error.message}`));
