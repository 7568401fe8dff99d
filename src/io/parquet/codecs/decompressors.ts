// Each codec's library is loaded when a query first meets it, unless the platform has the codec.
import { PADDING } from '../../../columnar/bytes.ts';
import { Codec } from '../format.ts';
import type { Decompress } from './decompress.ts';
import { type NativeDecompress, nativeZlib } from './native.ts';
import { snappyDecompressor } from './snappy.ts';

const native = (decompress: NativeDecompress | undefined): Decompress | undefined =>
  decompress &&
  ((bytes, size) => decompress(bytes, { maxOutputLength: size, chunkSize: Math.max(64, size + PADDING) }));

const LOADERS: Partial<Record<number, () => Promise<Decompress>>> = {
  [Codec.SNAPPY]: async () => snappyDecompressor(),
  [Codec.GZIP]: async () => native(nativeZlib().gunzipSync) ?? (await import('./gzip.ts')).gunzip,
  [Codec.BROTLI]: async () =>
    native(nativeZlib().brotliDecompressSync) ?? (await import('hyparquet-compressors/src/brotli.js')).decompressBrotli,
  [Codec.ZSTD]: async () => native(nativeZlib().zstdDecompressSync) ?? (await import('./zstd.ts')).zstdDecompressor(),
  [Codec.LZ4_HADOOP]: async () => (await import('./lz4.ts')).hadoopLz4,
  [Codec.LZ4_RAW]: async () => (await import('./lz4.ts')).rawLz4,
};

const loaded = new Map<number, Promise<Decompress>>();

/** Nothing for a codec that we lack. */
export function decompressorOf(codec: number): Promise<Decompress> | undefined {
  const loading = loaded.get(codec) ?? LOADERS[codec]?.();
  if (loading && !loaded.has(codec)) {
    loaded.set(codec, loading);
    // A page may fail to fetch the library once, and succeed later.
    loading.catch(() => loaded.delete(codec));
  }
  return loading;
}
