import { snappyCompressor } from 'hysnappy';
import { ScheeliteError } from '../../../catalyst/errors.ts';
import type { Compression } from '../../file-options.ts';
import { Codec } from '../format.ts';
import { nativeZlib } from './native.ts';
import { fitsInMemory, ifPossible } from './web-assembly.ts';

type Compress = (bytes: Uint8Array) => Uint8Array;

export interface Compressor {
  readonly codec: number;
  readonly compress: Compress;
}

let quickSnappy: Compress | undefined;

async function snappy(): Promise<Compress> {
  quickSnappy ??= ifPossible(snappyCompressor);
  const { default: inJavaScript } = await import('snappyjs');
  // The output may be a sixth larger than the input.
  return (bytes) =>
    quickSnappy && fitsInMemory(2.2 * bytes.length) ? quickSnappy(bytes) : inJavaScript.compress(bytes);
}

async function zstd(): Promise<Compress> {
  const library = await (await import('@hpcc-js/wasm-zstd')).Zstd.load();
  return (bytes) => library.compress(bytes, library.defaultCLevel());
}

const LOADERS: Record<Compression, readonly [codec: number, load: () => Promise<Compress>]> = {
  none: [Codec.NONE, async () => (bytes) => bytes],
  snappy: [Codec.SNAPPY, snappy],
  gzip: [Codec.GZIP, async () => nativeZlib().gzipSync ?? (await import('./gzip.ts')).gzip],
  zstd: [Codec.ZSTD, async () => nativeZlib().zstdCompressSync ?? zstd()],
};

export async function compressorOf(compression: Compression): Promise<Compressor> {
  const [codec, load] = LOADERS[compression];
  try {
    return { codec, compress: await load() };
  } catch (cause) {
    throw new ScheeliteError(
      'PARQUET_LIBRARY_NOT_LOADED',
      `The ${compression} codec cannot be loaded here, so choose another compression: ${cause}`,
      { cause },
    );
  }
}
