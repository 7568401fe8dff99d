// From values as Parquet stores them to values as our vectors do.
import { TimeUnit } from '@uwdata/flechette';
import { ScheeliteError } from '../../../catalyst/errors.ts';
import { bytesOf } from '../../../columnar/bytes.ts';
import { floorDivide } from '../../../functions/datetime/calendar.ts';
import { halfFloat } from '../../arrow/fixed-width.ts';
import type { Stored } from './encodings.ts';
import { newBytes, newWords, numbers, texts as textValues, type Values } from './values.ts';

export type Conversion = (stored: Stored) => Values;

const JULIAN_DAY_OF_1970 = 2_440_588;

export const nothing: Conversion = ({ count }) => numbers(new Int32Array(count), 1);

export const words: Conversion = ({ count, size, bytes }) => {
  const length = (count * size) >> 2;
  if (bytes.byteOffset % 8 === 0) return numbers(new Int32Array(bytes.buffer, bytes.byteOffset, length), size >> 2);
  const copy = newWords(length);
  new Uint8Array(copy.buffer, copy.byteOffset, 4 * length).set(bytesOf(bytes, 0, 4 * length));
  return numbers(copy, size >> 2);
};

/** A dictionary of texts outlives the bytes that were read for it, so those of one size are copied. */
export const texts: Conversion = ({ count, size, bytes, offsets }) => {
  if (offsets) return textValues(offsets, bytes);
  const copy = newBytes(count * size);
  bytesOf(copy, 0, count * size).set(bytesOf(bytes, 0, count * size));
  return textValues(
    new Int32Array(count + 1).map((_, i) => i * size),
    copy,
  );
};

function each(count: number, wordAt: (i: number) => number): Values {
  const result = newWords(count);
  for (let i = 0; i < count; i++) result[i] = wordAt(i);
  return numbers(result, 1);
}

export const lowBits =
  (bits: number, isSigned: boolean): Conversion =>
  ({ count, bytes }) => {
    const result = newWords(count);
    const mask = isSigned ? -1 : (1 << bits) - 1;
    for (let i = 0; i < count; i++) result[i] = ((bytes.getInt32(4 * i, true) << -bits) >> -bits) & mask;
    return numbers(result, 1);
  };

export const months: Conversion = ({ count, size, bytes }) => each(count, (i) => bytes.getInt32(size * i, true));

export const daysOfMilliseconds: Conversion = ({ count, bytes }) =>
  each(count, (i) => Number(floorDivide(bytes.getBigInt64(8 * i, true), 86_400_000n)));

export const halfFloats: Conversion = ({ count, bytes }) => {
  const floats = new Float32Array(count).map((_, i) => halfFloat(bytes.getInt16(2 * i, true)));
  return numbers(new Int32Array(floats.buffer), 1);
};

/** Twice as many words for each value: the sign's, or zeros. */
function extended({ words: source, width, length }: Values, signMask: number): Values {
  const result = newWords(2 * source.length);
  for (let i = 0; i < length; i++) {
    const fill = (source[width * (i + 1) - 1] >> 31) & signMask;
    for (let word = 0; word < width; word++) {
      result[2 * width * i + word] = source[width * i + word];
      result[2 * width * i + width + word] = fill;
    }
  }
  return numbers(result, 2 * width);
}

export const unsigned: Conversion = (stored) => extended(words(stored), 0);

function narrowInt64s({ count, bytes }: Stored): Values | undefined {
  if (count > 0 && bytes.getInt32(4, true) !== bytes.getInt32(0, true) >> 31) return undefined;
  const result = newWords(count);
  let excess = 0;
  // An odd count repeats the last value.
  for (let i = 0; i < count && excess === 0; i += 2) {
    const other = Math.min(i + 1, count - 1);
    const first = bytes.getInt32(i << 3, true);
    const second = bytes.getInt32(other << 3, true);
    excess =
      (bytes.getInt32((i << 3) + 4, true) ^ (first >> 31)) | (bytes.getInt32((other << 3) + 4, true) ^ (second >> 31));
    result[i] = first;
    result[other] = second;
  }
  return excess === 0 ? numbers(result, 1) : undefined;
}

export const int64s =
  (width: 2 | 4): Conversion =>
  (stored) =>
    narrowInt64s(stored) ?? (width === 2 ? words(stored) : extended(words(stored), -1));

/** The word of a big-endian integer that ends here, where the integer starts at `start`. */
function wordBefore(bytes: DataView, start: number, end: number): number {
  if (end - start >= 4) return bytes.getInt32(end - 4);
  return bytes.getInt32(start) >> (end > start ? 32 - 8 * (end - start) : 31);
}

function narrowBigEndians({ count, size, bytes }: Stored): Values | undefined {
  const result = newWords(count);
  if (size > 4 && size <= 8) return lowWordsOfTwo(bytes, size, result) ? numbers(result, 1) : undefined;
  for (let i = 0, start = 0; i < count; i++, start += size) {
    const low = wordBefore(bytes, start, start + size);
    for (let end = start + size - 4; end > start; end -= 4)
      if (wordBefore(bytes, start, end) !== low >> 31) return undefined;
    result[i] = low;
  }
  return numbers(result, 1);
}

/** The same for the sizes that money has. Gives whether all fit. */
function lowWordsOfTwo(bytes: DataView, size: number, target: Int32Array): boolean {
  const shift = 64 - 8 * size;
  let excess = 0;
  for (let i = 0, start = 0; i < target.length; i++, start += size) {
    const low = bytes.getInt32(start + size - 4);
    excess |= (bytes.getInt32(start) >> shift) ^ (low >> 31);
    target[i] = low;
  }
  return excess === 0;
}

export const bigEndians: Conversion = (stored) => {
  const { count, size, bytes, offsets } = stored;
  const narrow = offsets ? undefined : narrowBigEndians(stored);
  if (narrow) return narrow;
  const result = newWords(4 * count);
  for (let i = 0; i < count; i++) {
    const start = offsets ? offsets[i] : size * i;
    const end = offsets ? offsets[i + 1] : start + size;
    for (let word = 0; word < 4; word++)
      result[4 * i + word] = end > start ? wordBefore(bytes, start, end - 4 * word) : 0;
  }
  return numbers(result, 4);
};

/** Nanoseconds of the day, and a Julian day. A day has 10,546,875 × 2^13 microseconds, so doubles are exact at each step. */
export const int96s: Conversion = ({ count, bytes }) => {
  const result = newWords(2 * count);
  for (let i = 0; i < count; i++) {
    const nanoseconds = bytes.getInt32(12 * i + 4, true) * 2 ** 32 + bytes.getUint32(12 * i, true);
    const scaledDays = (bytes.getInt32(12 * i + 8, true) - JULIAN_DAY_OF_1970) * 10_546_875;
    const high = Math.floor(scaledDays / 2 ** 19);
    const low = (scaledDays - high * 2 ** 19) * 2 ** 13 + Math.trunc(nanoseconds / 1000);
    result[2 * i] = low;
    result[2 * i + 1] = high + Math.floor(low / 2 ** 32);
  }
  return numbers(result, 2);
};

export function microseconds(unit: number): Conversion {
  if (unit === TimeUnit.MICROSECOND) return words;
  return ({ count, bytes }) => {
    const result = newWords(2 * count);
    if (unit === TimeUnit.NANOSECOND) divideByThousand(bytes, result);
    else multiply(bytes, unit === TimeUnit.SECOND ? 1e6 : 1000, result);
    return numbers(result, 2);
  };
}

/** Rounds down, as a long division in two digits of 32 bits. */
function divideByThousand(bytes: DataView, target: Int32Array): void {
  for (let at = 0; at < target.length; at += 2) {
    const high = bytes.getInt32(4 * at + 4, true);
    const quotient = Math.floor(high / 1000);
    target[at] = Math.floor(((high - 1000 * quotient) * 2 ** 32 + bytes.getUint32(4 * at, true)) / 1000);
    target[at + 1] = quotient;
  }
}

function multiply(bytes: DataView, factor: number, target: Int32Array): void {
  for (let at = 0; at < target.length; at += 2) {
    const low = bytes.getUint32(4 * at, true) * factor;
    const high = bytes.getInt32(4 * at + 4, true) * factor + Math.floor(low / 2 ** 32);
    if (high !== (high | 0)) {
      const value = bytes.getBigInt64(4 * at, true);
      throw new ScheeliteError('DATETIME_OVERFLOW', `The time ${value} does not fit in 64 bits of microseconds.`);
    }
    target[at] = low;
    target[at + 1] = high;
  }
}
