// Tests a column against a join's integer keys by their low bits alone, which takes neither a jump nor a range check.
import { bitAt } from '../columnar/bitmap.ts';
import { FIXED_WIDTH, storageOf } from '../columnar/storage.ts';
import { BATCH_ROWS, isNarrow, type Vector } from '../columnar/vector.ts';
import type { IntegerKeys } from './join-index.ts';

const FEWEST_BITS = 1 << 18;
const BITS_PER_KEY = 64;
const MOST_UNFOLDED = 1 << 24;
const MOST_BITS = 1 << 27;
/** Tells V8 that an index is within `passingRows`. */
const ROW_MASK = BATCH_ROWS - 1;

/** A bit for each key, folded onto a power of two. */
export type KeyBits = Int32Array;

export const passingRows = new Int32Array(BATCH_ROWS);

/** A bit for each key's distance from `origin`. With `isFolded`, the size is a power of two, and distances wrap round. */
export function bitmapOf(
  { words, validity }: IntegerKeys,
  length: number,
  origin: number,
  size: number,
  isFolded = false,
): Int32Array {
  const bits = new Int32Array((size + 31) >> 5);
  const mask = isFolded ? size - 1 : -1;
  for (let row = 0; row < length; row++) {
    const distance = (words[row] - origin) & mask;
    if (validity === null || bitAt(validity, row) === 1) bits[distance >> 5] |= 1 << distance;
  }
  return bits;
}

export function keyBitsOf(keys: IntegerKeys, length: number): KeyBits {
  const unfolded = keys.least >= 0 && keys.greatest < MOST_UNFOLDED ? keys.greatest + 1 : 0;
  const wanted = Math.min(MOST_BITS, Math.max(FEWEST_BITS, BITS_PER_KEY * length, unfolded));
  return bitmapOf(keys, length, 0, 2 ** Math.ceil(Math.log2(wanted)), true);
}

/** Tests the first `count` of `passingRows`, or all rows if that is as many as there are, and leaves those that pass there. */
export function keepWithKeys(bits: KeyBits, column: Vector, count: number): number {
  const stored = column.dictionary ?? column;
  const { values } = stored;
  const isTested = values instanceof Int32Array && stored.length > 0;
  const width = isNarrow(stored) ? 1 : (FIXED_WIDTH[storageOf(column.type)]?.width ?? 1);
  if (isTested && !column.dictionary && count === column.length)
    return width === 1 ? testWords(bits, values, count) : testAll(bits, values, width, count);
  if (count === column.length) for (let row = 0; row < count; row++) passingRows[row] = row;
  if (!isTested) return count;
  return column.dictionary
    ? testEntries(bits, values, width, column.values as Int32Array, count)
    : testRows(bits, values, width, count);
}

/** Notes the row, and counts it if the word is a key. */
function keep(kept: number, row: number, word: number, bits: KeyBits, last: number): number {
  passingRows[kept & ROW_MASK] = row;
  return (kept + ((bits[(word >> 5) & last] >> word) & 1)) | 0;
}

// Each way of reaching the key has a loop of its own, so that none tests for it. Several rows a turn halve the time.

function testWords(bits: KeyBits, words: Int32Array, count: number): number {
  const last = (bits.length - 1) | 0;
  let kept = 0;
  let row = 0;
  // The odd rows come first: V8 would give up its code at a loop that it has not yet seen run.
  for (const odd = count & 7; row < odd; row++) kept = keep(kept, row, words[row], bits, last);
  for (; row < count; row = (row + 8) | 0) {
    kept = keep(kept, row, words[row], bits, last);
    kept = keep(kept, (row + 1) | 0, words[(row + 1) | 0], bits, last);
    kept = keep(kept, (row + 2) | 0, words[(row + 2) | 0], bits, last);
    kept = keep(kept, (row + 3) | 0, words[(row + 3) | 0], bits, last);
    kept = keep(kept, (row + 4) | 0, words[(row + 4) | 0], bits, last);
    kept = keep(kept, (row + 5) | 0, words[(row + 5) | 0], bits, last);
    kept = keep(kept, (row + 6) | 0, words[(row + 6) | 0], bits, last);
    kept = keep(kept, (row + 7) | 0, words[(row + 7) | 0], bits, last);
  }
  return kept;
}

function testAll(bits: KeyBits, words: Int32Array, width: number, count: number): number {
  const last = (bits.length - 1) | 0;
  let kept = 0;
  let row = 0;
  for (const odd = count & 3; row < odd; row++) kept = keep(kept, row, words[row * width], bits, last);
  for (; row < count; row = (row + 4) | 0) {
    const at = Math.imul(row, width);
    kept = keep(kept, row, words[at], bits, last);
    kept = keep(kept, (row + 1) | 0, words[(at + width) | 0], bits, last);
    kept = keep(kept, (row + 2) | 0, words[(at + width + width) | 0], bits, last);
    kept = keep(kept, (row + 3) | 0, words[(at + width + width + width) | 0], bits, last);
  }
  return kept;
}

function testRows(bits: KeyBits, words: Int32Array, width: number, count: number): number {
  const last = (bits.length - 1) | 0;
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const row = passingRows[i];
    kept = keep(kept, row, words[Math.imul(row, width)], bits, last);
  }
  return kept;
}

function testEntries(bits: KeyBits, words: Int32Array, width: number, entries: Int32Array, count: number): number {
  const last = (bits.length - 1) | 0;
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const row = passingRows[i];
    kept = keep(kept, row, words[Math.imul(entries[row], width)], bits, last);
  }
  return kept;
}
