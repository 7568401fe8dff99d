import { decompressBlock } from 'lz4js';
import { PADDING, viewOf } from '../../../columnar/bytes.ts';
import { BEST_LZ4_RATIO, decompressLz4 } from '../../arrow/codecs.ts';
import type { Decompress } from './decompress.ts';

export const rawLz4: Decompress = (bytes, size) => {
  if (size > BEST_LZ4_RATIO * bytes.length) return undefined;
  const result = new Uint8Array(size + PADDING);
  return decompressBlock(bytes, result, 0, bytes.length, 0) === size ? result.subarray(0, size) : undefined;
};

/** Hadoop puts the two sizes before each block. Under the same name, others have written LZ4's own frames, or a bare block. */
export const hadoopLz4: Decompress = (bytes, size, allocate) =>
  hadoopBlocks(bytes, size) ??
  (bytes.length > 4 ? decompressLz4(bytes, size) : undefined) ??
  rawLz4(bytes, size, allocate);

function hadoopBlocks(bytes: Uint8Array, size: number): Uint8Array | undefined {
  if (size > BEST_LZ4_RATIO * bytes.length) return undefined;
  const view = viewOf(bytes);
  const result = new Uint8Array(size + PADDING);
  let [at, written] = [0, 0];
  while (at + 4 <= bytes.length) {
    const end = written + view.getUint32(at);
    if (end > size) return undefined;
    // A block that is larger than the writer's buffer comes in several parts.
    for (at += 4; written < end; ) {
      const length = at + 4 <= bytes.length ? view.getUint32(at) : 0;
      if (length === 0 || at + 4 + length > bytes.length) return undefined;
      written = decompressBlock(bytes, result, at + 4, length, written);
      at += 4 + length;
    }
    if (written !== end) return undefined;
  }
  return written === size ? result.subarray(0, size) : undefined;
}
