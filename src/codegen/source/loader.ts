import type { Vector } from '../../columnar/vector.ts';
import type { Source } from './printer.ts';

export type KernelFunction = (columns: readonly Vector[], count: number, constants: readonly unknown[]) => number;

/** Makes a function from what it closes over. */
type Factory = (...bound: object[]) => unknown;

/** Functions that were generated ahead of time, by fingerprint. */
export type Precompiled = Readonly<Record<string, Factory>>;

/** The cache holds at most this much source, in characters. */
const CACHE_SIZE = 2_000_000;

const cache = new Map<string, KernelFunction>();
let cachedSize = 0;
const boundIds = new Map<object, number>();

function boundKey({ bound }: Source): string {
  for (const value of bound.values()) if (!boundIds.has(value)) boundIds.set(value, boundIds.size);
  return String(Array.from(bound.values(), (value) => boundIds.get(value)));
}

/** Source holds no names or texts of the query, so queries of one shape share a function, and V8's work on it. */
export function load(source: Source): KernelFunction {
  const { name, text, bound } = source;
  const key = `${boundKey(source)} ${text}`;
  let loaded = cache.get(key);
  if (loaded) cache.delete(key);
  else {
    loaded = new Function(...bound.keys(), `'use strict';\n${text}return ${name};`)(
      ...bound.values(),
    ) as KernelFunction;
    cachedSize += key.length;
    evictOldest();
  }
  cache.set(key, loaded);
  return loaded;
}

const made = new WeakMap<Factory, Map<string, KernelFunction>>();

/** Each is made once: V8 takes what a function closes over for constants only while there is one closure of it. */
export function loadPrecompiled(factory: Factory, source: Source): KernelFunction {
  const closures = made.get(factory) ?? new Map<string, KernelFunction>();
  const key = boundKey(source);
  const loaded = closures.get(key) ?? (factory(...source.bound.values()) as KernelFunction);
  made.set(factory, closures.set(key, loaded));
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
