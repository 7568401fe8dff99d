import type * as ParquetWasm from 'parquet-wasm/esm';
import { ScheeliteError } from '../../catalyst/errors.ts';

export type Parquet = typeof ParquetWasm;

let loading: Promise<Parquet> | undefined;

/** It is five megabytes of WebAssembly, so it is loaded at first use. Only its build for browsers needs starting. */
export function loadParquet(): Promise<Parquet> {
  loading ??= import('parquet-wasm')
    .then(async (loaded: unknown) => {
      const library = loaded as Parquet;
      if (typeof library.default === 'function') await library.default();
      return library;
    })
    .catch((cause) => {
      loading = undefined;
      throw new ScheeliteError(
        'PARQUET_LIBRARY_NOT_LOADED',
        `Parquet needs the package parquet-wasm and its WebAssembly file: ${cause}`,
        { cause },
      );
    });
  return loading;
}

/** Runs synchronous calls to the library. On some corrupt input it does not throw but traps. */
export async function withParquet<Result>(work: (parquet: Parquet) => Result): Promise<Result> {
  const parquet = await loadParquet();
  try {
    return work(parquet);
  } catch (cause) {
    if (!(cause instanceof WebAssembly.RuntimeError)) throw cause;
    loading = Promise.resolve(freshCopy() ?? parquet);
    throw new Error('it cannot be decoded', { cause });
  }
}

/** A trap leaks the memory and the stack in use, and some 500 exhaust the stack. Only Node.js can load a module anew. */
function freshCopy(): Parquet | undefined {
  try {
    const require = globalThis.process.getBuiltinModule('module').createRequire(import.meta.url);
    delete require.cache[require.resolve('parquet-wasm')];
    return require('parquet-wasm');
  } catch {
    return undefined;
  }
}
