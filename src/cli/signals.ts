import { constants } from 'node:os';

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** The 'exit' listeners remove temporary files. Then it dies of the signal, which is what stops a shell's loop. */
function exitOn(signal: NodeJS.Signals): void {
  process.once('exit', () => process.kill(process.pid, signal));
  process.exit(128 + constants.signals[signal]);
}

/** Signals are caught only for this long, since a caught one has to wait for the batch at hand. */
export async function leavingNoTemporaryFile(write: () => Promise<void>): Promise<void> {
  for (const signal of ENDING_SIGNALS) process.once(signal, exitOn);
  try {
    await write();
  } finally {
    for (const signal of ENDING_SIGNALS) process.off(signal, exitOn);
  }
}
