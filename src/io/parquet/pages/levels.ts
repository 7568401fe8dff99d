// Repetition and definition levels: a byte each for a nested column, and a bit each for a flat one.
import { bytesOf } from '../../../columnar/bytes.ts';
import { type ByteCursor, bitsAt, maskOf } from './byte-cursor.ts';
import { Runs } from './runs.ts';
import { newBytes } from './values.ts';

const EACH_BYTE = 0x01010101;

export const bitWidthOf = (greatest: number): number => 32 - Math.clz32(greatest);

/** Where a page has its levels of one kind. Writers of 2013 packed them without runs. */
export interface EncodedLevels {
  readonly cursor: ByteCursor;
  readonly isInRuns: boolean;
}

const levelTooHigh = (): Error => new Error('a page has a level that its schema rules out');

export function decodeLevels({ cursor, isInRuns }: EncodedLevels, count: number, greatest: number): DataView {
  const width = bitWidthOf(greatest);
  const mask = maskOf(width);
  const levels = newBytes(count);
  const bytes = bytesOf(levels, 0, count);
  const { view } = cursor;
  if (!isInRuns)
    for (let i = 0; i < count; i++)
      bytes[i] = (view.getInt32((i * width) >> 3) >> (32 - width - ((i * width) & 7))) & mask;
  for (const runs = new Runs(cursor, width, count); isInRuns && runs.end < count; ) {
    runs.next();
    const { start, end, packedAt, value } = runs;
    if (packedAt >= 0) unpackLevels(view, packedAt, width, levels, start, end);
    else if (value > greatest) throw levelTooHigh();
    else if (end - start > 64) bytes.fill(value, start, end);
    else for (let i = start; i < end; i += 4) levels.setInt32(i, Math.imul(value, EACH_BYTE));
  }
  return levels;
}

/** Four at a time, so it may write three too many. */
function unpackLevels(view: DataView, byte: number, width: number, levels: DataView, start: number, end: number): void {
  const mask = (1 << width) - 1;
  for (let i = start, bit = 0; i < end; i += 4, bit += 4 * width) {
    const word = view.getInt32(byte + (bit >> 3), true) >> (bit & 7);
    const low = (word & mask) | (((word >> width) & mask) << 8);
    levels.setInt32(i, low | (((word >> (2 * width)) & mask) << 16) | (((word >> (3 * width)) & mask) << 24), true);
  }
}

/** The top bit of each of four levels that reaches a level, given `EACH_BYTE` times 128 less it. Levels are below 128, so none carries. */
const topsAt = (levels: DataView, at: number, bias: number): number => (levels.getInt32(at, true) + bias) & 0x80808080;

/** A bit for each of the 32 levels from `at` on that is at least `level`. Those past the end of the levels mean nothing. */
export function atLeast(levels: DataView, at: number, level: number): number {
  const bias = Math.imul(128 - level, EACH_BYTE);
  let bits = 0;
  for (let i = 0; i < 32; i += 8) {
    const tops = (topsAt(levels, at + i, bias) >>> 7) | (topsAt(levels, at + i + 4, bias) >>> 3);
    // The multiplication gathers them in the top byte.
    bits |= (Math.imul(tops, 0x01020408) >>> 24) << i;
  }
  return bits;
}

export function countAtLeast(levels: DataView, start: number, end: number, level: number): number {
  const bias = Math.imul(128 - level, EACH_BYTE);
  let count = 0;
  let at = start;
  for (; at + 16 <= end; at += 16) {
    const first = (topsAt(levels, at, bias) >>> 7) + (topsAt(levels, at + 4, bias) >>> 7);
    const second = (topsAt(levels, at + 8, bias) >>> 7) + (topsAt(levels, at + 12, bias) >>> 7);
    count += Math.imul(first + second, EACH_BYTE) >>> 24;
  }
  for (; at < end; at++) count += Number(levels.getUint8(at) >= level);
  return count;
}

/** Passes over the starts of at most so many rows. Gives where the next one starts, or else `end`, and how many it passed. */
export function passRows(repetitions: DataView, start: number, end: number, most: number): [at: number, rows: number] {
  let rows = 0;
  let at = start;
  // No more levels than rows are left can hold too many.
  for (let step = Math.min(end - at, most); step >= 16; step = Math.min(end - at, most - rows)) {
    rows += step - countAtLeast(repetitions, at, at + step, 1);
    at += step;
  }
  for (; at < end; at++) {
    if (repetitions.getUint8(at) > 0) continue;
    if (rows === most) break;
    rows++;
  }
  return [at, rows];
}

export const newBits = (count: number): Int32Array => new Int32Array((count >> 5) + 2);

/** Sets bits from this position on, as `value` has them. */
export function orBits(bits: Int32Array, at: number, value: number): void {
  bits[at >> 5] |= value << at;
  bits[(at >> 5) + 1] |= (value >>> 1) >>> ~at;
}

export function setBits(bits: Int32Array, start: number, end: number): void {
  for (let at = start; at < end; at += 32) orBits(bits, at, maskOf(end - at));
}

export function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, EACH_BYTE) >>> 24;
}

/** Which rows of a flat column's page have a value. */
export interface Presence {
  readonly bits: Int32Array;
  /** How many bits are set before each word. */
  readonly ranks: Int32Array;
}

/** How many values come before this row. */
export const rankOf = ({ bits, ranks }: Presence, row: number): number =>
  ranks[row >> 5] + bitCount(bits[row >> 5] & ~(-1 << row));

/** Nothing if all rows have a value. */
export function decodePresence(levels: EncodedLevels, count: number): Presence | undefined {
  const runs = new Runs(levels.cursor, 1, count);
  const isAllOnes = (): boolean => runs.packedAt < 0 && runs.value === 1;
  if (levels.isInRuns) runs.next();
  if (runs.end === count && isAllOnes()) return undefined;
  const bits = newBits(count);
  if (levels.isInRuns) {
    for (; ; runs.next()) {
      const { start, end, packedAt, value, view } = runs;
      if (packedAt >= 0)
        for (let at = start; at < end; at += 32)
          orBits(bits, at, bitsAt(view, packedAt, at - start) & maskOf(end - at));
      else if (value === 1) setBits(bits, start, end);
      else if (value > 1) throw levelTooHigh();
      if (end === count) break;
    }
  } else {
    const bytes = decodeLevels(levels, count, 1);
    for (let i = 0; i < count; i++) bits[i >> 5] |= bytes.getUint8(i) << i;
  }
  const ranks = new Int32Array(bits.length);
  for (let i = 1; i < ranks.length; i++) ranks[i] = ranks[i - 1] + bitCount(bits[i - 1]);
  return ranks[ranks.length - 1] === count ? undefined : { bits, ranks };
}
