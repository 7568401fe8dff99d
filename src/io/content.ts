// A file read from start to end, as the readers of text do.

import { ScheeliteError } from '../catalyst/errors.ts';
import { startsWith } from './bytes.ts';
import { type InputFile, readRange, unreadable } from './input-file.ts';
import { joinBytes, through } from './streams.ts';

const CHUNK_BYTES = 1 << 20;

export const isGzipped = async (file: InputFile): Promise<boolean> =>
  startsWith(await readRange(file, 0, 2), '\x1f\x8b');

/** The file's content in order, unpacked if it is gzip, in chunks of about a megabyte. Each lasts until the next. */
export async function* contentOf(file: InputFile): AsyncGenerator<Uint8Array, void> {
  if (!(await isGzipped(file))) return yield* reusedChunks(file);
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
