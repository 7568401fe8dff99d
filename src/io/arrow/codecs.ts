import { CompressionType, getCompressionCodec, setCompressionCodec } from '@uwdata/flechette';
import { decompress as decompressZstd } from 'fzstd';
import { decompressFrame } from 'lz4js';

/** LZ4 cannot shrink anything by more than this, so a larger claim is corrupt. */
const BEST_LZ4_RATIO = 255;

function decodeLz4(bytes: Uint8Array, length: number): Uint8Array {
  if (length > BEST_LZ4_RATIO * bytes.length) throw new Error('a compressed buffer claims an impossible length');
  const result = new Uint8Array(length);
  // Reading past the end must throw: left alone, the decoder would go on for billions of bytes.
  if (!hasSoundBlocks(bytes) || decompressFrame(bytes, result) !== length)
    throw new Error('an LZ4 buffer does not decompress');
  return result;
}

function hasSoundBlocks(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const flags = view.getUint8(4);
  for (let at = flags & 8 ? 15 : 7; at + 4 <= bytes.length; ) {
    const size = view.getUint32(at, true) & 0x7fffffff;
    if (size === 0) return true;
    at += 4 + size + (flags & 16 ? 4 : 0);
  }
  return false;
}

function decodeZstd(bytes: Uint8Array, length: number): Uint8Array {
  const result = decompressZstd(bytes);
  if (result.length !== length) throw new Error('a ZSTD buffer does not decompress');
  return result.byteOffset % 8 === 0 ? result : result.slice();
}

export function registerCodecs(): void {
  for (const [type, decode] of [
    [CompressionType.LZ4_FRAME, decodeLz4],
    [CompressionType.ZSTD, decodeZstd],
  ] as const) {
    if (getCompressionCodec(type)) continue;
    // A buffer that was not read, since no query needs it, is all zeros, and so has a length of 0.
    setCompressionCodec(type, {
      encode: (bytes) => bytes,
      decode: (bytes, length) => (length === 0 ? new Uint8Array(0) : decode(bytes, length)),
    });
  }
}
