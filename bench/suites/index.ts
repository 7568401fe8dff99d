import { aheadOfTime } from './ahead-of-time.ts';
import { bridge } from './bridge.ts';
import { files } from './files.ts';
import { latency } from './latency.ts';
import { longLived } from './long-lived.ts';
import { scaling } from './scaling.ts';
import { splitting } from './splitting.ts';
import { threads } from './threads.ts';

/** Measurements other than the race between engines. Each prints a table. */
export const SUITES: Record<string, (folder: string) => Promise<void>> = {
  splitting,
  threads,
  latency,
  scaling,
  'long-lived': longLived,
  files,
  'ahead-of-time': aheadOfTime,
  bridge,
};
