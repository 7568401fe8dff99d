import { ScheeliteError } from '../catalyst/errors.ts';
import type { Source } from '../catalyst/source.ts';

/** A file that can be read in any order, and more than once. */
export interface InputFile {
  /** Its path, or what else to call it in an error. */
  readonly name: string;
  readonly size: number;
  /** Fills `target` from this position of the file. */
  read(position: number, target: Uint8Array): Promise<void>;
  /** For a stream that is still coming, whose size is infinite: its bytes in order, with `PAUSE` where it is slow. */
  pieces?(): AsyncGenerator<Uint8Array, void>;
  /** The `key=value` folders between it and the folder that was named. */
  readonly partition?: ReadonlyMap<string, string | null>;
}

/** Tells a reader to give the rows that it has. */
export const PAUSE = new Uint8Array(0);

/** A folder whose log says which of its files make the table, and how to read them. */
export interface DeltaFolder extends Pick<InputFile, 'name' | 'partition'> {
  /** The names in one of its folders. Paths have `/` between their steps, and start at the table unless they are absolute. */
  list(path: string): Promise<string[]>;
  file(path: string): Promise<InputFile>;
  /** Where only a part of the folder was named: whether a file lies in that part. */
  readonly selects?: (path: string) => boolean;
}

export type Input = InputFile | DeltaFolder;

export const isFile = (input: Input): input is InputFile => 'read' in input;

/** One file's rows. */
export type TableFile = Pick<Source, 'schema' | 'scan' | 'statistics'>;

export async function readRange(file: InputFile, start: number, end: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(Math.max(0, Math.min(end, file.size) - start));
  await file.read(start, bytes);
  return bytes;
}

/** Up to so many of the first bytes. It does not wait for more than a slow stream has given. */
export async function readHead(file: InputFile, length: number): Promise<Uint8Array> {
  for await (const piece of file.pieces?.() ?? []) return piece.subarray(0, length);
  return readRange(file, 0, file.pieces ? 0 : length);
}

export function blobFile(blob: Blob, name: string): InputFile {
  return {
    name,
    size: blob.size,
    read: async (position, target) =>
      target.set(new Uint8Array(await blob.slice(position, position + target.length).arrayBuffer())),
  };
}

export function bytesFile(bytes: Uint8Array, name: string): InputFile {
  return {
    name,
    size: bytes.length,
    read: async (position, target) => target.set(bytes.subarray(position, position + target.length)),
  };
}

export function unreadable({ name }: Pick<InputFile, 'name'>, reason: string, cause?: unknown): ScheeliteError {
  return new ScheeliteError('FAILED_READ_FILE', `Cannot read ${name}: ${reason.replace(/\.$/, '')}.`, { cause });
}

export function badRecord({ name }: InputFile, line: number, reason: string): ScheeliteError {
  return new ScheeliteError('MALFORMED_RECORD_IN_PARSING', `${name}, line ${line}: ${reason}`);
}
