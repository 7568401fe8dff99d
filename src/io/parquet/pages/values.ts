// Values between a page and a vector. All numbers are int32 words here, so that each loop meets one kind of array.
import { copyBytes, NO_BYTES, viewOf } from '../../../columnar/bytes.ts';
import { unzeroed } from '../../../columnar/unzeroed.ts';

/** Without gaps for nulls, unless a `Column` says so. */
export interface Values {
  readonly length: number;
  /** The words of a number, or 0 for texts. A wide integer takes 1 if all of them fit. */
  readonly width: number;
  /** The numbers, or the texts' offsets. */
  readonly words: Int32Array;
  readonly bytes: DataView;
}

/** A slot for each row, or for each element of the lists around it. */
export interface Column {
  /** With a dictionary, indices into it. */
  readonly values: Values;
  readonly dictionary: Values | undefined;
  /** Null where there are no nulls. */
  readonly validity: Int32Array | null;
}

/** Offsets have 32 bits. */
const MOST_BYTES = 2 ** 31 - 64;

/** Past the end of new bytes, for loops that read or write many at a time. */
const ROOM = 32;

export const newWords = (length: number): Int32Array => unzeroed(Int32Array, length) as Int32Array;

export function newBytes(length: number): DataView {
  if (length > MOST_BYTES) throw new Error('a column has more than 2 GB in one batch of rows');
  return viewOf(unzeroed(Uint8Array, length + ROOM) as Uint8Array);
}

export const numbers = (words: Int32Array, width: number): Values => ({
  length: words.length / width,
  width,
  words,
  bytes: NO_BYTES,
});

export const texts = (offsets: Int32Array, bytes: DataView): Values => ({
  length: offsets.length - 1,
  width: 0,
  words: offsets,
  bytes,
});

export function widened(values: Values, width: number): Values {
  if (values.width === width) return values;
  const { words: low, length } = values;
  const words = newWords(width * length);
  for (let i = 0; i < length; i++) {
    words[width * i] = low[i];
    for (let word = 1; word < width; word++) words[width * i + word] = low[i] >> 31;
  }
  return numbers(words, width);
}

/** Puts the value at each of `indices` from `start` to `end` in the same slot of `target`, which may be `indices` itself. */
export function gatherNumbers(
  { words, width }: Values,
  indices: Int32Array,
  start: number,
  end: number,
  target: Int32Array,
): void {
  if (width === 1) {
    let i = start;
    for (; i + 4 <= end; i += 4) {
      target[i] = words[indices[i]];
      target[i + 1] = words[indices[i + 1]];
      target[i + 2] = words[indices[i + 2]];
      target[i + 3] = words[indices[i + 3]];
    }
    for (; i < end; i++) target[i] = words[indices[i]];
    return;
  }
  if (width === 2) {
    for (let i = start; i < end; i++) {
      const from = indices[i] << 1;
      target[i << 1] = words[from];
      target[(i << 1) + 1] = words[from + 1];
    }
    return;
  }
  for (let i = start; i < end; i++)
    for (let word = 0; word < 4; word++) target[4 * i + word] = words[4 * indices[i] + word];
}

/**
 * `copyBytes` at twice the pace, for a target from `newBytes`. Only a double moves eight bytes at once, and one that is
 * NaN may change its bits on the way, so such a text is copied again.
 */
export function copyText(source: DataView, start: number, end: number, target: DataView, at: number): number {
  const length = end - start;
  if (length > 256 || end + 16 > source.byteLength) return copyBytes(source, start, end, target, at);
  let i = 0;
  do {
    const first = source.getFloat64(start + i, true);
    const second = source.getFloat64(start + i + 8, true);
    if (Number.isNaN(first) || Number.isNaN(second)) return copyBytes(source, start, end, target, at);
    target.setFloat64(at + i, first, true);
    target.setFloat64(at + i + 8, second, true);
    i += 16;
  } while (i < length);
  return at + length;
}

export function byteCountAt({ words }: Values, indices: Int32Array, start: number, end: number): number {
  let count = 0;
  for (let i = start; i < end; i++) count += words[indices[i] + 1] - words[indices[i]];
  return count;
}

/** The same for texts. The target's offset at `start` is set. */
export function gatherTexts(
  { words, bytes }: Values,
  indices: Int32Array,
  start: number,
  end: number,
  target: Values,
): void {
  const { words: offsets, bytes: targetBytes } = target;
  for (let i = start, at = offsets[start]; i < end; i++) {
    const index = indices[i];
    at = copyText(bytes, words[index], words[index + 1], targetBytes, at);
    offsets[i + 1] = at;
  }
}

/** Moves the `count` values at the start of the array to the slots that have a bit. Nulls get zero, or no bytes. */
export function spread({ words, width, length }: Values, count: number, present: Int32Array): void {
  let next = count;
  if (width === 0) {
    for (let slot = length - 1; slot >= 0; slot--) {
      words[slot + 1] = words[next];
      next -= (present[slot >> 5] >>> slot) & 1;
    }
  } else if (width === 1) spreadWords(words, length, count, present);
  else {
    for (let slot = length - 1; slot >= 0; slot--) {
      const mask = (present[slot >> 5] << ~slot) >> 31;
      next += mask;
      const from = width * next;
      const to = width * slot;
      words[to] = words[from] & mask;
      words[to + 1] = words[from + 1] & mask;
      if (width === 2) continue;
      words[to + 2] = words[from + 2] & mask;
      words[to + 3] = words[from + 3] & mask;
    }
  }
}

function spreadWords(words: Int32Array, length: number, count: number, present: Int32Array): void {
  let next = count;
  let slot = length - 1;
  for (; (slot & 3) !== 3; slot--) {
    const mask = (present[slot >> 5] << ~slot) >> 31;
    next += mask;
    words[slot] = words[next] & mask;
  }
  for (; slot >= 0; slot -= 4) {
    // The slots' bits, from the top down.
    const bits = present[slot >> 5] << ~slot;
    next += bits >> 31;
    words[slot] = words[next] & (bits >> 31);
    next += (bits << 1) >> 31;
    words[slot - 1] = words[next] & ((bits << 1) >> 31);
    next += (bits << 2) >> 31;
    words[slot - 2] = words[next] & ((bits << 2) >> 31);
    next += (bits << 3) >> 31;
    words[slot - 3] = words[next] & ((bits << 3) >> 31);
  }
}

/** The column's slots at these positions. */
export function picked({ values, dictionary, validity }: Column, positions: Int32Array): Column {
  const { length } = positions;
  let result: Values;
  if (values.width > 0) {
    result = numbers(newWords(values.width * length), values.width);
    gatherNumbers(values, positions, 0, length, result.words);
  } else {
    result = texts(newWords(length + 1).fill(0, 0, 1), newBytes(byteCountAt(values, positions, 0, length)));
    gatherTexts(values, positions, 0, length, result);
  }
  return { values: result, dictionary, validity: validity && pickedBits(validity, positions) };
}

function pickedBits(bits: Int32Array, positions: Int32Array): Int32Array {
  const result = new Int32Array((positions.length >> 5) + 1);
  for (let i = 0; i < positions.length; i++) result[i >> 5] |= ((bits[positions[i] >> 5] >>> positions[i]) & 1) << i;
  return result;
}
