#!/usr/bin/env node
import { constants } from 'node:os';
import { ScheeliteError } from '../catalyst/errors.ts';
import { runCommand } from './commands.ts';
import { printError } from './output.ts';
import { Progress } from './progress.ts';

const progress = new Progress();

// Exiting, rather than being killed, removes a half-written temporary file.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
  process.on(signal, () => {
    progress.stop();
    process.exit(128 + constants.signals[signal]);
  });
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  progress.stop();
  if (error.code !== 'EPIPE') console.error(`Cannot write the result: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? 0 : 1);
});

try {
  // With a signal, a query gives the event loop turns, in which Ctrl-C is noticed and progress is drawn.
  await runCommand(process.argv.slice(2), progress, new AbortController().signal);
} catch (error) {
  printError(error);
  process.exitCode = error instanceof ScheeliteError && error.condition === 'INVALID_USAGE' ? 2 : 1;
}
