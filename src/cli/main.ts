import { CommanderError } from 'commander';
import { InputError, messageOf } from '../errors.js';
import { printable } from '../report/printable.js';
import { COULD_NOT_CHECK } from './exit-code.js';
import { createProgram } from './program.js';

const OWN_FAULT = 'This is a fault in mixcheck. MIXCHECK_DEBUG=1 shows where, for a bug report.';

function giveUp(error: unknown): void {
  if (error instanceof CommanderError) {
    // Commander has printed the help, the version or its own message.
    if (error.exitCode !== 0) process.exitCode = COULD_NOT_CHECK;
    return;
  }
  const message = messageOf(error).split('\n').map(printable).join('\n');
  const said = error instanceof InputError ? message : `Internal error: ${message}\n${OWN_FAULT}`;
  process.stderr.write(`mixcheck: ${said}\n`);
  if (process.env.MIXCHECK_DEBUG && error instanceof Error) process.stderr.write(`${error.stack}\n`);
  process.exitCode = COULD_NOT_CHECK;
}

// There is nowhere left to say that standard error has closed.
process.stderr.on('error', () => {});

// The process is left to end by itself: `process.exit` would cut off what is still in a pipe.
createProgram().parseAsync().catch(giveUp);
