import type { Trial } from '../io/text/trial.ts';
import type { Flags } from './flags.ts';
import type { Progress } from './progress.ts';
import type { Streams } from './terminal.ts';

/** What one run of the command works with. */
export interface Context {
  readonly flags: Flags;
  readonly streams: Streams;
  readonly progress: Progress;
  /** The inputs by their path or stream, since a pipe can be opened only once. */
  readonly opened: Map<unknown, unknown>;
  /** It has to be confirmed before anything is shown. */
  readonly trial?: Trial;
}
