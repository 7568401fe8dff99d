// Strings in generated code are (bytes, start, end). These helpers may read a word past the end: see columnar/bytes.ts.

import { bytesOf, isAscii } from '../columnar/bytes.ts';
import { decodeUtf8 } from '../columnar/utf8.ts';
import type { Vector } from '../columnar/vector.ts';
import { EACH_BYTE, zeroBytes } from '../text/byte-search.ts';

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
