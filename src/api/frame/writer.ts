// `frame.write`. The writers themselves are loaded at first use.
import type { Schema } from '../../columnar/types.ts';
import type { Batch } from '../../columnar/vector.ts';
import {
  COMPRESSIONS,
  FORMATS,
  type Format,
  formatOfName,
  isWebAddress,
  WRITE_OPTION_NAMES,
  type WriteOptions,
} from '../../io/file-options.ts';
import { byteStreamOf, joinBytes, through } from '../../io/streams.ts';
import { checkOptions, invalidArgument } from '../arguments.ts';
import type { SessionState } from '../session-state.ts';
import { byFormat, checkFormat, diskOf } from './formats.ts';

export type FileOutput = string | URL | WritableStream<Uint8Array>;

export interface Write {
  (output: FileOutput, options?: WriteOptions): Promise<void>;
  /** Without an output, it gives the bytes. */
  (options?: WriteOptions): Promise<Uint8Array>;
}

/** Called itself, it tells the format from the path. */
export type DataFrameWriter = Write & Readonly<Record<Format, Write>>;

/** What is written: a DataFrame, as far as a writer knows it. */
interface Written {
  readonly schema: Schema;
  readonly state: SessionState;
  run(options: WriteOptions): AsyncIterable<Batch>;
}

function checkCompression({ compression }: WriteOptions, format: string): void {
  if (compression === undefined) return;
  if (format !== 'parquet')
    throw invalidArgument('Only Parquet takes a compression. To compress CSV or JSON, end the path in .gz.');
  if (!COMPRESSIONS.includes(compression))
    throw invalidArgument(`The compression is one of ${COMPRESSIONS.join(', ')}, not ${compression}.`);
}

export function writerOf(query: Written): DataFrameWriter {
  return byFormat((fixed) => async (first?: FileOutput | WriteOptions, second: WriteOptions = {}) => {
    const isPath = typeof first === 'string' || first instanceof URL;
    if (isWebAddress(first))
      throw invalidArgument('A URL cannot be written to. Write to a stream or to bytes, and send those.');
    const hasOutput = isPath || first instanceof WritableStream;
    const options = hasOutput ? second : (first ?? second);
    checkOptions('write', options, WRITE_OPTION_NAMES);
    checkFormat(options, [...FORMATS, 'arrow-stream']);
    const name = isPath ? String(first) : '';
    const named = options.format ?? formatOfName(name);
    const format = fixed === undefined || (fixed === 'arrow' && named === 'arrow-stream') ? named : fixed;
    if (!format)
      throw invalidArgument(
        `Cannot tell the format${name && ` of ${name}`}. End the path in .parquet, .arrow, .csv or .jsonl, or pass a format.`,
      );
    const isGzipped = /\.gz$/i.test(name);
    if (isGzipped && format !== 'csv' && format !== 'json')
      throw invalidArgument(`Only CSV and JSON can be gzipped and read back. Leave .gz off ${name}.`);
    checkCompression(options, format);
    const { encodeTable } = await import('../../io/write.ts');
    const delimiter = options.delimiter ?? (/\.tsv(\.gz)?$/i.test(name) ? '\t' : undefined);
    const encoded = encodeTable(query.schema, query.run(options), {
      ...query.state.options,
      ...options,
      format,
      delimiter,
    });
    if (isPath)
      return diskOf(query.state.platform, first).write(
        first,
        isGzipped ? through(encoded, new CompressionStream('gzip')) : encoded,
      );
    if (first instanceof WritableStream) return byteStreamOf(encoded).pipeTo(first);
    const parts: Uint8Array[] = [];
    for await (const part of encoded) parts.push(part);
    return joinBytes(parts);
  }) as DataFrameWriter;
}
