import { PADDING } from '../../../columnar/bytes.ts';
import type { Allocate } from '../buffers.ts';

/** For corrupt input it may throw, or give nothing or another size. It never makes much more than `size` bytes. */
export type Decompress = (bytes: Uint8Array, size: number, allocate: Allocate) => Uint8Array | undefined;

/** A stream gives what it has after each piece of input, so these bound how far it can run past the size. */
const PIECE_BYTES = 1 << 14;

/** For a library that decompresses a stream. */
export function streamed(
  start: (take: (part: Uint8Array) => void) => { push(bytes: Uint8Array, isLast: boolean): unknown },
): Decompress {
  return (bytes, size, allocate) => {
    const result = allocate(size + PADDING).subarray(0, size);
    let written = 0;
    const stream = start((part) => {
      result.set(part, written);
      written += part.length;
    });
    for (let at = 0; at < bytes.length; at += PIECE_BYTES)
      stream.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length);
    return result.subarray(0, written);
  };
}
