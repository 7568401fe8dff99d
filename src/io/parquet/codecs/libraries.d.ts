// These two packages ship no types.
declare module 'hysnappy' {
  export function snappyCompressor(): (input: Uint8Array) => Uint8Array;
  export function snappyUncompressor(): (input: Uint8Array, outputLength: number) => Uint8Array;
}

declare module 'hyparquet-compressors/src/brotli.js' {
  export function decompressBrotli(input: Uint8Array, outputLength: number): Uint8Array;
}
