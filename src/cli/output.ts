import { existsSync, statSync } from 'node:fs';
import { Socket } from 'node:net';
import type { DataFrame } from '../api/frame/data-frame.ts';
import { COMPRESSIONS, formatOfName, type WriteOptions } from '../io/file-options.ts';
import type { Context } from './context.ts';
import {
  CSV_OUTPUT_FLAGS,
  type Flags,
  FORMAT_NAMES,
  keysOf,
  misuse,
  oneOf,
  RESULT_FLAGS,
  refuse,
  wholeNumber,
} from './flags.ts';
import { leavingNoTemporaryFile } from './signals.ts';
import { printLines, type Streams, send } from './terminal.ts';

const TABLE_ROWS = 50;
const TABLE_CELL = 60;
const FORMATS = { table: undefined, ...FORMAT_NAMES };

/** Where a result goes, and in what form. */
export type Output =
  | { readonly kind: 'plan' }
  | { readonly kind: 'table'; readonly rows: number; readonly truncate: number }
  | { readonly kind: 'data'; readonly path?: string; readonly options: WriteOptions };

export function outputOf(flags: Flags, { stdout }: Streams): Output {
  if (flags.explain) {
    refuse(flags, ['output', ...keysOf(RESULT_FLAGS)], 'is for a result, and --explain prints the plan instead.');
    return { kind: 'plan' };
  }
  if (flags.output === '') throw misuse('-o takes the name of a file, and this one is empty.');
  const path = flags.output === '-' || flags.output === '/dev/stdout' ? undefined : flags.output;
  const chosen = flags.format === undefined ? undefined : oneOf('--format', flags.format, keysOf(FORMATS));
  if (path !== undefined && chosen === 'table') throw misuse(`-o writes data. To keep a table, use > ${path} instead.`);
  const format = chosen ? FORMATS[chosen] : formatOfName(path ?? '');
  if (path !== undefined && !format)
    throw misuse(`Cannot tell the format of '${path}'. End it in .parquet, .arrow, .csv or .jsonl, or add --format.`);
  if (format !== 'csv') refuse(flags, keysOf(CSV_OUTPUT_FLAGS), 'is for CSV output. Add --format csv.');
  if (format !== 'parquet')
    refuse(flags, ['compression'], 'is for Parquet output. For CSV or JSON, end the path in .gz.');
  if (!format) {
    const rows = wholeNumber('rows', flags.rows) ?? TABLE_ROWS;
    return { kind: 'table', rows, truncate: wholeNumber('truncate', flags.truncate) ?? TABLE_CELL };
  }
  refuse(flags, ['rows', 'truncate'], 'is for a table. Other formats hold the whole result: use LIMIT in the query.');
  if (format !== 'csv' && format !== 'json') {
    if (path === undefined && stdout.isTTY) throw misuse(`${format} is not text. Write it to a file with -o.`);
    if (/\.gz$/i.test(path ?? ''))
      throw misuse(`Only CSV and JSON Lines can be read through gzip. Drop the .gz of ${path}.`);
  }
  const options: WriteOptions = {
    // A pipe's reader cannot seek to the footer of Arrow's file form.
    format: format === 'arrow' && path === undefined ? 'arrow-stream' : format,
    delimiter: flags['output-delimiter'] ?? (chosen === 'tsv' ? '\t' : undefined),
    header: flags['no-output-header'] ? false : undefined,
    guardFormulas: flags['no-formula-guard'] ? false : undefined,
    compression: flags.compression === undefined ? undefined : oneOf('--compression', flags.compression, COMPRESSIONS),
  };
  return { kind: 'data', path, options };
}

/** With a signal, a query gives the event loop turns, in which Ctrl-C is noticed and progress is drawn. */
export async function printResult(
  frame: DataFrame,
  output: Output,
  { streams, progress, trial }: Context,
  signal = new AbortController().signal,
): Promise<void> {
  const { stdout, stderr } = streams;
  const confirm = async (): Promise<void> => trial && progress.during('Looking at the columns', () => trial.confirm());
  if (output.kind === 'plan' || (output.kind === 'data' && output.path !== undefined && isDevice(output.path)))
    await confirm();
  if (output.kind === 'plan') return printLines(stdout, frame.explain('codegen'));
  if (output.kind === 'table') {
    const table = await progress.during('Running', () => frame.showString(output.rows, output.truncate, { signal }));
    await confirm();
    await send(stdout, `${table.trimEnd()}\n`);
    const isCut = !table.endsWith('\n');
    return isCut ? printLines(stderr, 'For more, use --rows N, --format csv or -o FILE.') : undefined;
  }
  const { path } = output;
  const options = { ...output.options, signal };
  if (path !== undefined)
    return progress.during('Writing', () => leavingNoTemporaryFile(() => frame.write(path, options)));
  const write = async (chunk: Uint8Array): Promise<void> => {
    await trial?.confirm();
    // Progress would land among the rows on a terminal, and in a pager behind a pipe (a Socket, to Node.js).
    if (stdout.isTTY || stdout instanceof Socket) progress.stop();
    return send(stdout, chunk);
  };
  await progress.during('Running', () => frame.write(new WritableStream({ write }), options));
  await confirm();
}

/** What is written to it cannot be taken back. */
const isDevice = (path: string): boolean =>
  /^\/(dev|proc)\//.test(path) || (existsSync(path) && !statSync(path).isFile());
