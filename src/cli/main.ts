#!/usr/bin/env node
import { CommanderError } from 'commander';
import { InputError, messageOf } from '../errors.js';
import { printable } from '../report/printable.js';
import { COULD_NOT_CHECK } from './exit-code.js';
import { createProgram } from './program.js';

function giveUp(error: unknown): void {
  if (error instanceof CommanderError) {
    // Commander has printed the help, the version or its own message.
    process.exitCode = error.exitCode === 0 ? 0 : COULD_NOT_CHECK;
    return;
  }
  const lines = messageOf(error).split('\n').map(printable).join('\n');
  const ownFault = `Internal error: ${lines}\nThis is a fault in mixcheck. MIXCHECK_DEBUG=1 shows where, for a bug report.`;
  process.stderr.write(`mixcheck: ${error instanceof InputError ? lines : ownFault}\n`);
  if (process.env.MIXCHECK_DEBUG && error instanceof Error) process.stderr.write(`${error.stack}\n`);
  process.exitCode = COULD_NOT_CHECK;
}

// A reader such as `head` may leave early; that changes nothing about the pack, so the exit code stands.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') giveUp(new InputError(`Cannot write the report: ${error.message}`));
});
process.stderr.on('error', () => {});

// The process is left to end by itself: `process.exit` would cut off what is still in a pipe.
createProgram().parseAsync().catch(giveUp);
