// Strings in generated code are (bytes, start, end). These helpers may read a word past the end: see columnar/bytes.ts.
import { bytesOf, isAscii } from '../columnar/bytes.ts';
import { decodeUtf8 } from '../columnar/utf8.ts';
import type { Vector } from '../columnar/vector.ts';

/** Selects the first `count` bytes of a little-endian word: all of them from 4 up, none from 0 down. */
export function firstBytes(count: number): number {
  const kept = count & ~(count >> 31);
  return ((3 - kept) >> 31) | ~(-1 << (kept << 3));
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
