// Hashes for our own tables. They are not Spark's `hash`, and never leave the process.
import { writeInt64 } from '../columnar/words.ts';
import { firstBytes } from '../text/byte-search.ts';

/** Multiplying by this spreads a hash's bits upward, where a slot's number is taken from. */
export const SPREAD = 0x9e3779b1 | 0;

const double = new Float64Array(2);
const words = new Int32Array(double.buffer);

export function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x85ebca6b);
  return product ^ (product >>> 15);
}

/** Up to eight bytes take no loop, so short keys of mixed lengths cause no mispredicted jump. */
export function hashBytes(bytes: DataView, start: number, end: number): number {
  let hash = Math.imul(end - start, SPREAD);
  let at = start;
  for (; at + 8 < end; at += 4) hash = mix(hash, bytes.getInt32(at, true));
  hash = mix(hash, bytes.getInt32(at, true) & firstBytes(end - at));
  return mix(hash, bytes.getInt32(at + 4, true) & firstBytes(end - at - 4));
}

export function hashDouble(value: number): number {
  double[0] = value + 0;
  return Number.isNaN(value) ? 1 : mix(mix(0, words[0]), words[1]);
}

export const HIGH_WORD_FACTOR = 0x27d4eb2f;

/** Of the low 64 bits. Generated code computes the same from a number, or from stored words. */
export function hashBigInt(value: bigint): number {
  writeInt64(words, 0, value);
  return words[0] ^ Math.imul(words[1], HIGH_WORD_FACTOR);
}
