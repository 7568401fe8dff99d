import { ScheeliteError } from '../catalyst/errors.ts';
import type { Source } from '../catalyst/plan.ts';

/** A file that can be read in any order, and more than once. */
export interface InputFile {
  /** Its path, or what else to call it in an error. */
  readonly name: string;
  readonly size: number;
  /** Fills `target` from this position of the file. */
  read(position: number, target: Uint8Array): Promise<void>;
  /** The `key=value` folders between it and the folder that was named. */
  readonly partition?: ReadonlyMap<string, string | null>;
}

/** One file's rows. */
export type TableFile = Pick<Source, 'schema' | 'scan'>;

const CHUNK_BYTES = 1 << 20;

export async function readRange(file: InputFile, start: number, end: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(Math.max(0, Math.min(end, file.size) - start));
  await file.read(start, bytes);
  return bytes;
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

export const startsWith = (bytes: Uint8Array, prefix: string): boolean =>
  [...prefix].every((character, i) => bytes[i] === character.charCodeAt(0));

async function* rawChunks(file: InputFile): AsyncGenerator<Uint8Array, void> {
  for (let start = 0; start < file.size; start += CHUNK_BYTES) yield await readRange(file, start, start + CHUNK_BYTES);
}

/** Reads each chunk while the last is in use. Two buffers take turns, since new ones keep the collector busy. */
async function* reusedChunks(file: InputFile): AsyncGenerator<Uint8Array, void> {
  const buffers: Uint8Array[] = [];
  const read = (index: number): Promise<Uint8Array> => {
    const size = Math.min(CHUNK_BYTES, file.size - index * CHUNK_BYTES);
    buffers[index % 2] ??= new Uint8Array(size);
    const chunk = buffers[index % 2].subarray(0, size);
    const reading = file.read(index * CHUNK_BYTES, chunk).then(() => chunk);
    // Its failure counts only once the chunk is wanted.
    reading.catch(() => undefined);
    return reading;
  };
  let next: Promise<Uint8Array> | undefined;
  for (let index = 0; index * CHUNK_BYTES < file.size; index++) {
    const chunk = await (next ?? read(index));
    // Many callers want the first chunk only.
    next = index > 0 && (index + 1) * CHUNK_BYTES < file.size ? read(index + 1) : undefined;
    yield chunk;
  }
}

export function streamOf<T>(items: AsyncIterator<T, unknown>): ReadableStream<T> {
  return new ReadableStream({
    async pull(controller) {
      const next = await items.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
    cancel: async () => void (await items.return?.()),
  });
}

/** Safari cannot yet iterate over a stream. */
export async function* itemsOf<T>(stream: ReadableStream<T>): AsyncGenerator<T, void> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

export function through(
  chunks: AsyncIterator<Uint8Array, unknown>,
  transform: CompressionStream | DecompressionStream,
): AsyncGenerator<Uint8Array, void> {
  return itemsOf(streamOf(chunks).pipeThrough(transform as ReadableWritablePair<Uint8Array, Uint8Array>));
}

/** The file's content in order, unpacked if it is gzip, in chunks of about a megabyte. Each lasts until the next. */
export async function* contentOf(file: InputFile): AsyncGenerator<Uint8Array, void> {
  if (!startsWith(await readRange(file, 0, 2), '\x1f\x8b')) return yield* reusedChunks(file);
  let parts: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const part of through(rawChunks(file), new DecompressionStream('gzip'))) {
      parts.push(part);
      size += part.length;
      if (size < CHUNK_BYTES) continue;
      yield joinBytes(parts);
      [parts, size] = [[], 0];
    }
  } catch (cause) {
    throw cause instanceof ScheeliteError ? cause : unreadable(file, 'its gzip data is cut short or corrupt', cause);
  }
  yield joinBytes(parts);
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

export function unreadable({ name }: Pick<InputFile, 'name'>, reason: string, cause?: unknown): ScheeliteError {
  return new ScheeliteError('FAILED_READ_FILE', `Cannot read ${name}: ${reason.replace(/\.$/, '')}.`, { cause });
}

export function badRecord({ name }: InputFile, line: number, reason: string): ScheeliteError {
  return new ScheeliteError('MALFORMED_RECORD_IN_PARSING', `${name}, line ${line}: ${reason}`);
}
