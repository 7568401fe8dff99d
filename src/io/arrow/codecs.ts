import { CompressionType } from '@uwdata/flechette';
import { decompress as decompressZstd } from 'fzstd';
import { decompressBlock } from 'lz4js';
import { PADDING, viewOf } from '../../columnar/bytes.ts';
import { corrupt } from './arrow-arrays.ts';

const LZ4_MAGIC = 0x184d2204;
/** LZ4 cannot shrink anything by more than this, so a larger claim is corrupt. */
export const BEST_LZ4_RATIO = 255;
/** Flags in the header of an LZ4 frame. */
const [HAS_CONTENT_SIZE, HAS_BLOCK_CHECKSUMS] = [8, 16];

/** A compressed buffer starts with its full length, or with -1 if it was left as it is. */
export function decompress(codec: number, buffer: Uint8Array): Uint8Array {
  const length = Number(viewOf(buffer).getBigInt64(0, true));
  const bytes = buffer.subarray(8);
  if (length === -1) return bytes;
  if (length === 0) return new Uint8Array(0);
  if (codec !== CompressionType.LZ4_FRAME && codec !== CompressionType.ZSTD)
    throw corrupt('its compression is unknown');
  const result = codec === CompressionType.ZSTD ? decompressZstd(bytes) : decompressLz4(bytes, length);
  if (result?.length !== length) throw corrupt('a buffer does not decompress');
  return result;
}

/** lz4js's own reader of frames misplaces the block checksums that Polars writes, and runs on past the end of its input. */
export function decompressLz4(frame: Uint8Array, length: number): Uint8Array | undefined {
  const view = viewOf(frame);
  if (view.getUint32(0, true) !== LZ4_MAGIC || length < 0 || length > BEST_LZ4_RATIO * frame.length) return undefined;
  const flags = frame[4];
  const result = new Uint8Array(length + PADDING);
  let written = 0;
  for (let at = flags & HAS_CONTENT_SIZE ? 15 : 7; written <= length; ) {
    const word = view.getInt32(at, true);
    const [start, size, isCompressed] = [at + 4, word & 0x7fffffff, word > 0];
    if (word === 0) return result.subarray(0, written);
    if (start + size > frame.length) break;
    if (isCompressed) written = decompressBlock(frame, result, start, size, written);
    else {
      result.set(frame.subarray(start, start + size), written);
      written += size;
    }
    at = start + size + (flags & HAS_BLOCK_CHECKSUMS ? 4 : 0);
  }
  return undefined;
}
