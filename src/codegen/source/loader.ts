import type { Vector } from '../../columnar/vector.ts';
import type { HelperFunction } from './code.ts';
import type { Source } from './printer.ts';

export type KernelFunction = (
  columns: readonly Vector[],
  selection: Int32Array,
  count: number,
  constants: readonly unknown[],
) => number;

/** The cache holds at most this much source, in characters. */
const CACHE_SIZE = 2_000_000;

const cache = new Map<string, KernelFunction>();
let cachedSize = 0;
const helperIds = new Map<HelperFunction, number>();

/** Source holds no names or texts of the query, so queries of one shape share a function, and V8's work on it. */
export function load(source: Source): KernelFunction {
  const helpers = [...source.helpers.values()];
  for (const helper of helpers) if (!helperIds.has(helper)) helperIds.set(helper, helperIds.size);
  const key = `${helpers.map((helper) => helperIds.get(helper))} ${source.text}`;
  let loaded = cache.get(key);
  if (loaded) cache.delete(key);
  else {
    loaded = new Function(...source.helpers.keys(), `'use strict';\n${source.text}return ${source.name};`)(
      ...helpers,
    ) as KernelFunction;
    cachedSize += key.length;
    evictOldest();
  }
  cache.set(key, loaded);
  return loaded;
}

function evictOldest(): void {
  for (const key of cache.keys()) {
    if (cachedSize <= CACHE_SIZE) return;
    cache.delete(key);
    cachedSize -= key.length;
  }
}

let isAllowed: boolean | undefined;

/** False under a content security policy, or `--disallow-code-generation-from-strings`. */
export function canGenerateCode(): boolean {
  try {
    isAllowed ??= new Function('return true')();
  } catch {
    isAllowed = false;
  }
  return isAllowed === true;
}
