// Strings in generated code are (bytes, start, end). These helpers may read a word past the end: see columnar/bytes.ts.
import { bytesOf, isAscii } from '../columnar/bytes.ts';
import { decodeUtf8 } from '../columnar/utf8.ts';
import type { Vector } from '../columnar/vector.ts';

/** Selects the first `count` bytes of a little-endian word: all of them from 4 up, none from 0 down. */
export function firstBytes(count: number): number {
  const kept = count & ~(count >> 31);
  return ((3 - kept) >> 31) | ~(-1 << (kept << 3));
}

/** Multiplying a byte by this fills a word with it. */
export const EACH_BYTE = 0x01010101;

/** Sets the top bit of each byte that is zero, and no other bit. */
export function zeroBytes(word: number): number {
  return ~(((word & 0x7f7f7f7f) + 0x7f7f7f7f) | word | 0x7f7f7f7f);
}

/**
 * Lists the places of either byte in `marks` from `count` on, and gives the new count. There is no jump to mispredict.
 * `marks` needs room for four more places than the text has.
 */
export function markBytes(
  bytes: DataView,
  start: number,
  end: number,
  first: number,
  second: number,
  marks: Int32Array,
  count: number,
): number {
  const firsts = Math.imul(first, EACH_BYTE);
  const seconds = Math.imul(second, EACH_BYTE);
  let next = count | 0;
  for (let at = start | 0; at < end; at = (at + 4) | 0) {
    const word = bytes.getInt32(at, true);
    const hits = zeroBytes(word ^ firsts) | zeroBytes(word ^ seconds);
    marks[next] = at;
    next = (next + ((hits >>> 7) & 1)) | 0;
    marks[next] = at + 1;
    next = (next + ((hits >>> 15) & 1)) | 0;
    marks[next] = at + 2;
    next = (next + ((hits >>> 23) & 1)) | 0;
    marks[next] = at + 3;
    next = (next + (hits >>> 31)) | 0;
  }
  while (next > count && marks[next - 1] >= end) next--;
  return next;
}

export function equalBytes(
  a: DataView,
  aStart: number,
  aEnd: number,
  b: DataView,
  bStart: number,
  bEnd: number,
): boolean {
  const length = aEnd - aStart;
  if (length !== bEnd - bStart) return false;
  let i = 0;
  for (; i + 8 < length; i += 4) if (a.getInt32(aStart + i, true) !== b.getInt32(bStart + i, true)) return false;
  const first = (a.getInt32(aStart + i, true) ^ b.getInt32(bStart + i, true)) & firstBytes(length - i);
  const second = (a.getInt32(aStart + i + 4, true) ^ b.getInt32(bStart + i + 4, true)) & firstBytes(length - i - 4);
  return (first | second) === 0;
}

export function compareBytes(
  a: DataView,
  aStart: number,
  aEnd: number,
  b: DataView,
  bStart: number,
  bEnd: number,
): number {
  const shared = Math.min(aEnd - aStart, bEnd - bStart);
  let i = 0;
  while (i + 4 <= shared && a.getInt32(aStart + i, true) === b.getInt32(bStart + i, true)) i += 4;
  for (; i < shared; i++) {
    const difference = a.getUint8(aStart + i) - b.getUint8(bStart + i);
    if (difference !== 0) return difference;
  }
  return aEnd - aStart - (bEnd - bStart);
}

const SHORT_TEXT = 12;

export function decodeText(bytes: DataView, start: number, end: number): string {
  if (end - start > SHORT_TEXT || !isAscii(bytes, start, end)) return decodeUtf8(bytesOf(bytes, start, end));
  let text = '';
  for (let at = start; at < end; at++) text += String.fromCharCode(bytes.getUint8(at));
  return text;
}

export function copyOfBytes(bytes: DataView, start: number, end: number): Uint8Array {
  return bytesOf(bytes, start, end).slice();
}

const knownAscii = new WeakMap<Vector, boolean>();

export function holdsOnlyAscii(vector: Vector): boolean {
  const answer = knownAscii.get(vector) ?? isAscii(vector.bytes, vector.offsets[0], vector.offsets[vector.length]);
  knownAscii.set(vector, answer);
  return answer;
}
