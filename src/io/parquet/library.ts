import type * as ParquetWasm from 'parquet-wasm/esm';

export type Parquet = typeof ParquetWasm;

let loading: Promise<Parquet> | undefined;

/** It is five megabytes of WebAssembly, so it is loaded at first use. Only its build for browsers needs starting. */
export function loadParquet(): Promise<Parquet> {
  loading ??= import('parquet-wasm').then(async (loaded: unknown) => {
    const library = loaded as Parquet;
    if (typeof library.default === 'function') await library.default();
    return library;
  });
  return loading;
}
