// Integers and decimals, printed straight into bytes. Each returns where it ended, and may write a word past that.

import { writeInt64 } from '../../columnar/words.ts';
import { MINUS, POINT } from '../characters.ts';
import { POWERS_OF_TEN } from './exact-doubles.ts';

const ZEROS = 0x30303030;

/** Room for any number that these functions print. */
export const NUMBER_BYTES = 32;
export const LARGEST_WRITTEN_SCALE = 15;

/** The four digits of a number below 10,000, one in each byte, the first in the lowest. */
function fourDigits(value: number): number {
  const hundreds = Math.imul(value, 5243) >> 19;
  const pairs = hundreds | ((value - hundreds * 100) << 16);
  const tens = (Math.imul(pairs, 103) >> 10) & 0x000f000f;
  return tens | ((pairs - tens * 10) << 8);
}

function writeUpToFour(view: DataView, at: number, value: number): number {
  const digits = fourDigits(value);
  const marked = digits | 0x01000000;
  const leadingZeros = (31 - Math.clz32(marked & -marked)) >> 3;
  view.setInt32(at, (digits | ZEROS) >> (leadingZeros << 3), true);
  return at + 4 - leadingZeros;
}

function writeUpToEight(view: DataView, at: number, value: number): number {
  if (value < 10_000) return writeUpToFour(view, at, value);
  const upper = (value / 10_000) | 0;
  const middle = writeUpToFour(view, at, upper);
  view.setInt32(middle, fourDigits(value - upper * 10_000) | ZEROS, true);
  return middle + 4;
}

/** With leading zeros. */
export function writeEight(view: DataView, at: number, value: number): number {
  const upper = (value / 10_000) | 0;
  view.setInt32(at, fourDigits(upper) | ZEROS, true);
  view.setInt32(at + 4, fourDigits(value - upper * 10_000) | ZEROS, true);
  return at + 8;
}

function writeMagnitude(view: DataView, at: number, value: number): number {
  if (value < 1e8) return writeUpToEight(view, at, value | 0);
  const upper = Math.floor(value / 1e8);
  return writeEight(view, writeUpToEight(view, at, upper | 0), (value - upper * 1e8) | 0);
}

export function writeAscii(view: DataView, at: number, text: string): number {
  for (let i = 0; i < text.length; i++) view.setUint8(at + i, text.charCodeAt(i));
  return at + text.length;
}

/** The sign is always written, and kept only if needed, which saves a jump. */
export function writeSign(view: DataView, at: number, value: number): number {
  view.setUint8(at, MINUS);
  return at + Number(value < 0);
}

const words = new Int32Array(2);

/** The leading digits are estimated in doubles, and the low word then tells the remainder exactly. */
function writeLong(view: DataView, at: number, value: bigint): number {
  writeInt64(words, 0, value);
  const rough = words[1] * 2 ** 32 + (words[0] >>> 0);
  const upper = Math.floor(Math.abs(rough) / 1e8);
  const lower = ((rough < 0 ? -words[0] : words[0]) - Math.imul(upper, 1e8)) | 0;
  const carry = Math.floor(lower / 1e8);
  return writeEight(view, writeMagnitude(view, writeSign(view, at, rough), upper + carry), (lower - carry * 1e8) | 0);
}

/** An integer of up to 64 bits. */
export function writeInteger(view: DataView, at: number, value: number | bigint): number {
  if (typeof value === 'bigint') return writeLong(view, at, value);
  return writeMagnitude(view, writeSign(view, at, value), Math.abs(value));
}

/** The scale is from 1 to `LARGEST_WRITTEN_SCALE`. */
export function writeDecimal(view: DataView, at: number, unscaled: number, scale: number): number {
  const one = POWERS_OF_TEN[scale];
  const magnitude = Math.abs(unscaled);
  const whole = Math.floor(magnitude / one);
  const point = writeMagnitude(view, writeSign(view, at, unscaled), whole);
  // A leading 1 keeps the fraction's zeros, and then gives way to the point.
  const end = writeMagnitude(view, point, magnitude - whole * one + one);
  view.setUint8(point, POINT);
  return end;
}
