// Once a WebAssembly memory has grown, V8 checks every typed array access on the thread. So the codecs get none too large for theirs.

/** What a codec's module has at the start: zstddec's by itself, and hysnappy's from scripts/codec-patches.ts. */
export const CODEC_MEMORY_BYTES = 1 << 24;

/** The rest is left for the codec's own use. */
export const fitsInMemory = (bytes: number): boolean => bytes <= CODEC_MEMORY_BYTES - (1 << 20);

/** Nothing where WebAssembly cannot be compiled. */
export function ifPossible<Codec>(make: () => Codec): Codec | undefined {
  try {
    return make();
  } catch {
    return undefined;
  }
}
