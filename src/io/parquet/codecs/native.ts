/** What we use of Node.js's zlib. Which of these it has depends on its version. */
interface Zlib {
  readonly crc32?: (bytes: Uint8Array) => number;
  readonly gzipSync?: (bytes: Uint8Array) => Uint8Array;
  readonly zstdCompressSync?: (bytes: Uint8Array) => Uint8Array;
  readonly gunzipSync?: NativeDecompress;
  readonly brotliDecompressSync?: NativeDecompress;
  readonly zstdDecompressSync?: NativeDecompress;
}

export type NativeDecompress = (
  bytes: Uint8Array,
  options: { maxOutputLength: number; chunkSize: number },
) => Uint8Array;

/** It is asked for and not imported, so that the same code runs where there is none. */
export const nativeZlib = (): Zlib => (globalThis.process?.getBuiltinModule?.('node:zlib') as Zlib | undefined) ?? {};
