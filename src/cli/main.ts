#!/usr/bin/env node
import { systemReason } from '../io/node/system-errors.ts';
import { runCommand } from './commands.ts';

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader that has seen enough, such as `head`, is no failure.
  if (error.code === 'EPIPE') process.exit(0);
  process.stderr.write(`[FAILED_WRITE_FILE] Cannot write the result: ${systemReason(error)}.\n`);
  process.exit(1);
});
// There is nowhere left to report it.
process.stderr.on('error', () => undefined);

process.exitCode = await runCommand(process.argv.slice(2), process);
