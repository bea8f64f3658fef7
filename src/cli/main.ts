#!/usr/bin/env node
import { CommanderError } from 'commander';
import { createProgram } from './program.js';

// A reader such as `head` may leave early; that changes nothing about the pack, so the exit code stands.
process.stdout.on('error', async (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') (await import('./give-up.js')).giveUpWriting(error);
});
process.stderr.on('error', () => {});

// The process is left to end by itself: `process.exit` would cut off what is still in a pipe.
createProgram()
  .parseAsync()
  .catch(async (error: unknown) => {
    // Commander has printed the help, the version or its own message.
    if (!(error instanceof CommanderError)) (await import('./give-up.js')).giveUp(error);
    else if (error.exitCode !== 0) process.exitCode = (await import('./exit-code.js')).COULD_NOT_CHECK;
  });
