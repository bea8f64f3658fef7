#!/usr/bin/env node
// The executable. Loading the argument parser takes about as long as starting Node, so the plain help is kept ready.

/** What `main.ts` prints for `--help`, put here by the build. */
declare const HELP: string;
const HELP_WIDTH = 80;

// A reader such as `head` may leave early; that changes nothing about the pack, so the exit code stands.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  process.stderr.write(`mixcheck: Cannot write the report: ${error.message}\n`);
  process.exitCode = 2;
});

const wantsHelp = /^(?:--help|-h)$/.test(process.argv.slice(2).join(' '));
if (wantsHelp && (process.stdout.columns || HELP_WIDTH) >= HELP_WIDTH) process.stdout.write(HELP);
else await import('./main.js');
