import type { Numbers } from '../columnar/storage.ts';
import { writeInt64, writeInt128 } from '../columnar/words.ts';

/**
 * A bigint, a timestamp or an unscaled decimal in generated code: a number if its magnitude is below 2^53, and
 * otherwise a BigInt. Each value has one form, and never -0, so `===` and `<` work on any two.
 */
export type Exact = number | bigint;

export const EXACT_LIMIT = 2 ** 53;
const BIG_LIMIT = 2n ** 53n;
const words = new Int32Array(4);

export function toExact(value: bigint): Exact {
  if (value >= BIG_LIMIT || value <= -BIG_LIMIT) return value;
  // Several times faster than Number(value).
  writeInt64(words, 0, value);
  return words[1] * 2 ** 32 + (words[0] >>> 0);
}

const long = new BigInt64Array(words.buffer);

export function toBigInt(value: Exact): bigint {
  if (typeof value === 'bigint') return value;
  words[0] = value;
  words[1] = Math.floor(value / 2 ** 32);
  return long[0];
}

export function joinLimbs(lowest: number, second: number, third: number, highest: number): Exact {
  return toExact(
    (((((toBigInt(highest) << 32n) + toBigInt(third)) << 32n) + toBigInt(second)) << 32n) + toBigInt(lowest),
  );
}

export function storeBigInt(target: Numbers, at: number, width: number, value: bigint): void {
  if (width === 2) writeInt64(target, at, value);
  else writeInt128(target, at, value);
}
