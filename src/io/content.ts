// A file read from start to end, as the readers of text do.

import { ScheeliteError } from '../catalyst/errors.ts';
import { startsWith } from './bytes.ts';
import { type InputFile, readRange, unreadable } from './input-file.ts';
import { joinBytes, through } from './streams.ts';

const CHUNK_BYTES = 1 << 20;

/** Few enough that what they unpack to stays small. */
const ZSTD_STEP = 1 << 12;

export async function compressionOf(file: InputFile): Promise<'gzip' | 'Zstandard' | undefined> {
  const start = await readRange(file, 0, 4);
  if (startsWith(start, '\x1f\x8b')) return 'gzip';
  // pzstd starts with a frame to skip.
  return startsWith(start, '\x28\xb5\x2f\xfd') || startsWith(start, 'P*M\x18') ? 'Zstandard' : undefined;
}

/** The file's content in order, unpacked if need be, in chunks of about a megabyte. Each lasts until the next. */
export async function* contentOf(file: InputFile): AsyncGenerator<Uint8Array, void> {
  const compression = await compressionOf(file);
  if (!compression) return yield* file.pieces?.() ?? reusedChunks(file);
  const packed = file.pieces?.() ?? rawChunks(file);
  let parts: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const part of compression === 'gzip'
      ? through(packed, new DecompressionStream('gzip'))
      : fromZstd(packed)) {
      parts.push(part);
      size += part.length;
      if (size < CHUNK_BYTES) continue;
      yield joinBytes(parts);
      [parts, size] = [[], 0];
    }
  } catch (cause) {
    if (cause instanceof ScheeliteError) throw cause;
    throw unreadable(file, `its ${compression} data is cut short or corrupt`, cause);
  }
  yield joinBytes(parts);
}

async function* fromZstd(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, void> {
  const { Decompress } = await import('fzstd');
  const parts: Uint8Array[] = [];
  const stream = new Decompress((part) => parts.push(part));
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += ZSTD_STEP) {
      stream.push(chunk.subarray(at, at + ZSTD_STEP));
      yield* parts.splice(0);
    }
  }
  stream.push(new Uint8Array(0), true);
  yield* parts;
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
