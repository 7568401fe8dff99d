// The interpreter's `hash` and `xxhash64`: a value is a series of byte strings, and each one's hash seeds the next.
import { viewOf } from '../../columnar/bytes.ts';
import { isWide } from '../../columnar/storage.ts';
import type { DataType } from '../../columnar/types.ts';
import { encodeUtf8 } from '../../columnar/utf8.ts';
import type { MapValue, Value } from '../../columnar/values.ts';

/** Spark hashes such a decimal by the bytes of a BigInteger, and a smaller one as a bigint. */
export const isLongDecimal = (type: DataType): boolean => type.kind === 'decimal' && type.precision > 18;

/** Nulls add nothing, and neither do the bounds of nested values. */
export function* hashedParts(type: DataType, value: Value): Generator<Uint8Array> {
  if (value === null) return;
  if (type.kind === 'array') for (const element of value as Value[]) yield* hashedParts(type.element, element);
  else if (type.kind === 'struct')
    for (const [i, field] of type.fields.entries()) yield* hashedParts(field.type, (value as Value[])[i]);
  else if (type.kind === 'map')
    for (const [i, key] of (value as MapValue).keys.entries()) {
      yield* hashedParts(type.key, key);
      yield* hashedParts(type.value, (value as MapValue).values[i]);
    }
  else if (typeof value === 'string') yield encodeUtf8(value);
  else if (value instanceof Uint8Array) yield value;
  else yield isLongDecimal(type) ? shortestBigEndian(value as bigint) : littleEndian(type, value as number | bigint);
}

function littleEndian(type: DataType, value: number | bigint): Uint8Array {
  const view = new DataView(new ArrayBuffer(isWide(type) || type.kind === 'double' ? 8 : 4));
  // There is one NaN, and adding zero turns -0 into 0.
  if (typeof value === 'bigint') view.setBigInt64(0, value, true);
  else if (Number.isNaN(value))
    view.setInt32(view.byteLength - 4, type.kind === 'float' ? 0x7fc00000 : 0x7ff80000, true);
  else if (type.kind === 'double') view.setFloat64(0, value + 0, true);
  else if (type.kind === 'float') view.setFloat32(0, value + 0, true);
  else view.setInt32(0, Number(value), true);
  return new Uint8Array(view.buffer);
}

function shortestBigEndian(value: bigint): Uint8Array {
  let length = 1;
  while (BigInt.asIntN(8 * length, value) !== value) length++;
  return Uint8Array.from({ length }, (_, i) => Number(BigInt.asUintN(8, value >> BigInt(8 * (length - 1 - i)))));
}

/** MurmurHash3 of 32 bits, except that Spark takes each byte after the last whole word as a word of its own. */
export function murmur3(bytes: Uint8Array, seed: number): number {
  const view = viewOf(bytes);
  const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));
  let hash = seed;
  for (let at = 0; at < bytes.length; ) {
    const isWord = at + 4 <= bytes.length;
    const word = isWord ? view.getInt32(at, true) : view.getInt8(at);
    hash = rotate(hash ^ Math.imul(rotate(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593), 13) * 5 + 0xe6546b64;
    at += isWord ? 4 : 1;
  }
  hash ^= bytes.length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

const P1 = 0x9e3779b185ebca87n;
const P2 = 0xc2b2ae3d27d4eb4fn;
const P3 = 0x165667b19e3779f9n;
const P4 = 0x85ebca77c2b2ae63n;
const P5 = 0x27d4eb2f165667c5n;

const wrap = (value: bigint): bigint => BigInt.asUintN(64, value);
const rotate = (value: bigint, bits: bigint): bigint => wrap(value << bits) | (wrap(value) >> (64n - bits));
const round = (lane: bigint, word: bigint): bigint => wrap(rotate(lane + word * P2, 31n) * P1);
const foldDown = (value: bigint, bits: bigint): bigint => wrap(value) ^ (wrap(value) >> bits);

/** XXH64. */
export function xxh64(bytes: Uint8Array, seed: bigint): bigint {
  const view = viewOf(bytes);
  const { length } = bytes;
  let hash = seed + P5;
  let at = 0;
  if (length >= 32) {
    let lanes = [seed + P1 + P2, seed + P2, seed, seed - P1];
    for (; at + 32 <= length; at += 32)
      lanes = lanes.map((lane, i) => round(lane, view.getBigUint64(at + 8 * i, true)));
    hash = rotate(lanes[0], 1n) + rotate(lanes[1], 7n) + rotate(lanes[2], 12n) + rotate(lanes[3], 18n);
    for (const lane of lanes) hash = (hash ^ round(0n, lane)) * P1 + P4;
  }
  hash += BigInt(length);
  for (; at + 8 <= length; at += 8) hash = rotate(hash ^ round(0n, view.getBigUint64(at, true)), 27n) * P1 + P4;
  for (; at + 4 <= length; at += 4) hash = rotate(hash ^ (BigInt(view.getUint32(at, true)) * P1), 23n) * P2 + P3;
  for (; at < length; at++) hash = rotate(hash ^ (BigInt(bytes[at]) * P5), 11n) * P1;
  return BigInt.asIntN(64, foldDown(foldDown(foldDown(hash, 33n) * P2, 29n) * P3, 32n));
}
