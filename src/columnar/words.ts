// Integers of 64 and 128 bits are stored as little-endian int32 words, which JavaScript reads without allocating.
import type { Numbers } from './storage.ts';

const long = new BigInt64Array(1);
const unsignedLong = new BigUint64Array(long.buffer);
const halves = new Int32Array(long.buffer);

export function readInt64(words: Numbers, at: number): bigint {
  halves[0] = words[at];
  halves[1] = words[at + 1];
  return long[0];
}

export function readInt128(words: Numbers, at: number): bigint {
  const sign = words[at + 1] >> 31;
  if (words[at + 2] === sign && words[at + 3] === sign) return readInt64(words, at);
  const high = readInt64(words, at + 2);
  halves[0] = words[at];
  halves[1] = words[at + 1];
  return (high << 64n) + unsignedLong[0];
}

export function writeInt64(words: Numbers, at: number, value: bigint): void {
  long[0] = value;
  words[at] = halves[0];
  words[at + 1] = halves[1];
}

export function writeInt128(words: Numbers, at: number, value: bigint): void {
  writeInt64(words, at, value);
  writeInt64(words, at + 2, value >> 64n);
}
