// `session.read` and `frame.write`. The readers and writers themselves are loaded at first use.

import type { Source } from '../catalyst/source.ts';
import {
  FORMATS,
  type Format,
  formatOfName,
  type HttpOptions,
  isWebAddress,
  READ_OPTION_NAMES,
  type ReadOptions,
  WRITE_OPTION_NAMES,
  type WriteOptions,
} from '../io/file-options.ts';
import { blobFile, bytesFile, type Input, type InputFile } from '../io/input-file.ts';
import { byteStreamOf, itemsOf, joinBytes, through } from '../io/streams.ts';
import { checkOptions, described, invalidArgument, kindOf } from './arguments.ts';
import type { DataFrame } from './data-frame.ts';
import type { Query } from './query.ts';
import type { Platform, SessionState } from './session-state.ts';
import type { RowOf } from './types/ddl.ts';
import type { AnyRow } from './types/values.ts';

/** A string or a URL that is not http or https is a path, a folder or a glob, and needs Node.js. */
export type FileInput =
  | string
  | URL
  | Response
  | Uint8Array
  | ArrayBuffer
  | Blob
  | ReadableStream<Uint8Array>
  | AsyncIterable<Uint8Array | string>;
export type FileOutput = string | URL | WritableStream<Uint8Array>;

export interface Read {
  <const Ddl extends string>(
    input: FileInput | readonly FileInput[],
    options: ReadOptions & { schema: Ddl },
  ): Promise<DataFrame<RowOf<Ddl>>>;
  <Row = AnyRow>(input: FileInput | readonly FileInput[], options?: ReadOptions): Promise<DataFrame<Row>>;
}

/** Called itself, it tells the format from the file. */
export type DataFrameReader = Read & Readonly<Record<Format, Read>>;

export interface Write {
  (output: FileOutput, options?: WriteOptions): Promise<void>;
  /** Without an output, it gives the bytes. */
  (options?: WriteOptions): Promise<Uint8Array>;
}

/** Called itself, it tells the format from the path. */
export type DataFrameWriter = Write & Readonly<Record<Format, Write>>;

function checkFormat(options: ReadOptions | WriteOptions, formats: readonly string[]): void {
  if (options.format !== undefined && !formats.includes(options.format))
    throw invalidArgument(`The format is one of ${formats.join(', ')}, not ${options.format}.`);
  if (options.header !== undefined && typeof options.header !== 'boolean')
    throw invalidArgument('header is true or false.');
}

function byFormat<Action>(action: (format?: Format) => Action): Action & Record<Format, Action> {
  return Object.assign(
    action() as object,
    Object.fromEntries(FORMATS.map((format) => [format, action(format)])),
  ) as Action & Record<Format, Action>;
}

function diskOf({ disk }: Platform, path: string | URL): NonNullable<Platform['disk']> {
  if (disk) return disk;
  throw invalidArgument(
    `A path such as ${path} needs Node.js. Pass bytes, a Blob or a stream instead, or to read, a whole http or https URL.`,
  );
}

export function readerOf(state: SessionState, frameOf: (source: Source) => DataFrame): DataFrameReader {
  return byFormat((format) => async (input: FileInput | readonly FileInput[], options: ReadOptions = {}) => {
    checkOptions('read', options, [...READ_OPTION_NAMES, 'headers', 'fetch']);
    checkFormat(options, FORMATS);
    const { headers, fetch, ...reading } = options;
    const { decimal, skip = 0 } = options;
    if (decimal !== undefined && decimal !== '.' && decimal !== ',')
      throw invalidArgument(`The decimal mark is '.' or ',', not '${decimal}'.`);
    if (!Number.isInteger(skip) || skip < 0) throw invalidArgument(`skip is a number of lines, not ${skip}.`);
    const inputs: readonly FileInput[] = Array.isArray(input) ? input : [input];
    const files = (await Promise.all(inputs.map((each) => filesOf(each, state.platform, { headers, fetch })))).flat();
    if (files.length === 0) throw invalidArgument('The list of files is empty.');
    const description =
      inputs.length === 1 && typeof input === 'string' && !isWebAddress(input) ? input : files[0].name;
    const { openFiles } = await import('../io/open.ts');
    const source = await openFiles(description, files, {
      ...state.options,
      ...reading,
      format: format ?? options.format,
    });
    return frameOf(source);
  }) as DataFrameReader;
}

async function filesOf(input: FileInput, platform: Platform, http: HttpOptions): Promise<Input[]> {
  if (isWebAddress(input) || kindOf(input) === 'Response') {
    const { remoteFile } = await import('../io/http/remote-files.ts');
    return [await remoteFile(input as string | URL | Response, http, (chunks) => spooled(chunks, platform))];
  }
  if (typeof input === 'string' || input instanceof URL) return diskOf(platform, input).filesAt(input);
  if (ArrayBuffer.isView(input))
    return [bytesFile(new Uint8Array(input.buffer, input.byteOffset, input.byteLength), 'the bytes')];
  if (kindOf(input) === 'ArrayBuffer') return [bytesFile(new Uint8Array(input as ArrayBuffer), 'the bytes')];
  if (input instanceof Blob) return [blobFile(input, (input as File).name ?? 'the Blob')];
  const chunks = input instanceof ReadableStream ? itemsOf(input) : (input as AsyncIterable<Uint8Array | string>);
  if (!chunks?.[Symbol.asyncIterator])
    throw invalidArgument(`Expected a path, bytes, a Blob or a stream, not ${described(input)}.`);
  return [await spooled(chunks, platform)];
}

async function spooled(chunks: AsyncIterable<Uint8Array | string>, { disk }: Platform): Promise<InputFile> {
  if (disk) return disk.spool(chunks);
  const parts: BlobPart[] = [];
  for await (const chunk of chunks) parts.push(new Blob([chunk as BlobPart]));
  return blobFile(new Blob(parts), 'the stream');
}

export function writerOf(query: Query<unknown>): DataFrameWriter {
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
    const { encodeTable } = await import('../io/write.ts');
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
