import type { Flags } from './flags.ts';
import type { Progress } from './progress.ts';
import type { Streams } from './terminal.ts';

/** What one run of the command works with. */
export interface Context {
  readonly flags: Flags;
  readonly streams: Streams;
  readonly progress: Progress;
}
