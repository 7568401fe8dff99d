import { once } from 'node:events';
import type { DataFrame } from '../api/data-frame.ts';
import { escaped } from '../api/show.ts';
import { ScheeliteError } from '../catalyst/errors.ts';
import { formatOfName, type WriteOptions } from '../io/file-options.ts';
import { type Flags, misuse, wholeNumber } from './flags.ts';
import type { Progress } from './progress.ts';

const TABLE_ROWS = 50;
const TABLE_CELL = 60;
const FILE_FORMATS = new Map<string, WriteOptions['format']>(
  Object.entries({ csv: 'csv', jsonl: 'json', json: 'json', arrow: 'arrow', parquet: 'parquet' } as const),
);

export function checkOutputFlags({ format = 'table', output = '-', rows, truncate }: Flags): void {
  if (format !== 'table' && !FILE_FORMATS.has(format))
    throw misuse(`--format is table, csv, jsonl, arrow or parquet, not ${format}.`);
  if ((format === 'arrow' || format === 'parquet') && output === '-' && process.stdout.isTTY)
    throw misuse(`${format} is not text. Write it to a file with -o.`);
  if (output !== '-' && format === 'table' && !formatOfName(output)) {
    throw misuse(`Cannot tell the format of ${output}. End it in .parquet, .arrow, .csv or .jsonl, or add --format.`);
  }
  wholeNumber('rows', rows);
  wholeNumber('truncate', truncate);
}

export async function printResult(
  frame: DataFrame,
  flags: Flags,
  progress: Progress,
  signal: AbortSignal,
): Promise<void> {
  const options = { format: FILE_FORMATS.get(flags.format ?? ''), guardFormulas: !flags['no-formula-guard'], signal };
  const path = flags.output === '-' ? undefined : flags.output;
  if (flags.explain) return console.log(frame.explain('codegen').split('\n').map(escaped).join('\n'));
  if (path !== undefined) return progress.during('Writing', () => frame.write(path, options));
  if (options.format) {
    const write = async (chunk: Uint8Array): Promise<void> => {
      if (process.stdout.isTTY) progress.stop();
      if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
    };
    const format = options.format === 'arrow' ? 'arrow-stream' : options.format;
    return progress.during('Running', () => frame.write(new WritableStream({ write }), { ...options, format }));
  }
  const table = await progress.during('Running', () =>
    frame.showString(Number(flags.rows ?? TABLE_ROWS), Number(flags.truncate ?? TABLE_CELL), { signal }),
  );
  console.log(table.trimEnd());
  if (!table.endsWith('\n')) console.error('For more, use --rows N, --format csv or -o FILE.');
}

/** A message may quote the data, so its control characters are spelled out. */
export function printError(error: unknown): void {
  const message =
    error instanceof ScheeliteError ? error.message : `[INTERNAL_ERROR] ${error}\nThis is a bug in scheelite.`;
  console.error(message.split('\n').map(escaped).join('\n'));
}
