// `session.read`. The readers themselves are loaded at first use.

import type { Source } from '../../catalyst/source.ts';
import {
  FORMATS,
  type Format,
  type HttpOptions,
  isWebAddress,
  READ_OPTION_NAMES,
  type ReadOptions,
} from '../../io/file-options.ts';
import { blobFile, bytesFile, type Input, type InputFile } from '../../io/input-file.ts';
import { itemsOf } from '../../io/streams.ts';
import { checkOptions, described, invalidArgument, kindOf } from '../arguments.ts';
import type { RowOf } from '../dsl/types/ddl.ts';
import type { AnyRow } from '../dsl/types/values.ts';
import type { Platform, SessionState } from '../session-state.ts';
import type { DataFrame } from './data-frame.ts';
import { byFormat, checkFormat, diskOf } from './formats.ts';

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

export interface Read {
  <const Ddl extends string>(
    input: FileInput | readonly FileInput[],
    options: ReadOptions & { schema: Ddl },
  ): Promise<DataFrame<RowOf<Ddl>>>;
  <Row = AnyRow>(input: FileInput | readonly FileInput[], options?: ReadOptions): Promise<DataFrame<Row>>;
}

/** Called itself, it tells the format from the file. */
export type DataFrameReader = Read & Readonly<Record<Format, Read>>;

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
    const { openFiles } = await import('../../io/open.ts');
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
    const { remoteFile } = await import('../../io/http/remote-files.ts');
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
