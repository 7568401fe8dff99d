// Doubles and floats, printed straight into bytes. A number is scaled so that its 17 digits (9 for a float) are whole,
// and then rounded to the coarsest multiple of a power of ten that still reads back as the number.
// Whatever is too close to call goes to float-text.ts.

import { POINT, ZERO } from '../characters.ts';
import { POWERS_OF_TEN, productError } from './exact-doubles.ts';
import { doubleText, floatText } from './float-text.ts';
import { writeAscii, writeEight, writeInteger, writeSign } from './write-digits.ts';

const LETTER_E = 0x45;
const UNDECIDED = -(2 ** 30);
/** More than the error in a scaled number, in units of its last digit. */
const MARGIN = 1e-6;
/** A float times a power of ten up to this one still fits a double. */
const LARGEST_EXACT_FLOAT_SHIFT = 12;

const double = new Float64Array(1);
const words = new Int32Array(double.buffer);

/** The exponent of the first digit, or one less. Leaves the power of two at or below the number in `double`. */
function estimatedExponent(magnitude: number): number {
  double[0] = magnitude;
  words[0] = 0;
  words[1] &= 0x7ff00000;
  return Math.imul((words[1] >> 20) - 1023, 78913) >> 18;
}

/** `reach` is half the gap to the next number. Below a power of two the gap is half as wide. */
function coarsestWithin(value: number, reach: number, isPowerOfTwo: boolean, firstStep: number): number {
  const certainReach = (isPowerOfTwo ? reach / 2 : reach) - MARGIN;
  for (let step = firstStep; step >= 1; step /= 10) {
    const nearest = Math.floor(value / step + 0.5) * step;
    const distance = Math.abs(nearest - value);
    if (distance < reach + MARGIN) return distance < certainReach && distance < step / 2 - MARGIN ? nearest : UNDECIDED;
  }
  return UNDECIDED;
}

/** Where there is no error, ties are settled as Java does: the last digit is even, and an even float owns its borders. */
function coarsestExactlyWithin(value: number, reach: number, isEven: boolean): number {
  for (let step = 1000; ; step /= 10) {
    const count = Math.floor(value / step + 0.5);
    const distance = Math.abs(count * step - value);
    if (distance < reach || (distance === reach && isEven)) return (2 * distance === step ? count & ~1 : count) * step;
  }
}

export function writeDouble(view: DataView, at: number, value: number): number {
  const magnitude = Math.abs(value);
  if (!(magnitude >= 1e-5 && magnitude < 1e16)) return writeUnusual(view, at, value, doubleText);
  let exponent = estimatedExponent(magnitude);
  exponent += Number(magnitude * POWERS_OF_TEN[16 - exponent] >= 1e17);
  const scale = POWERS_OF_TEN[16 - exponent];
  const scaled = magnitude * scale;
  const upper = Math.floor(scaled / 1e8);
  const rest = scaled - upper * 1e8 + productError(magnitude, scale);
  const lower = coarsestWithin(rest, double[0] * scale * 2 ** -53, double[0] === magnitude, 100);
  const carry = Math.floor(lower / 1e8);
  const first = upper + carry;
  if (lower === UNDECIDED || first < 1e8 || first >= 1e9) return writeUnusual(view, at, value, doubleText);
  return writeNotation(view, writeSign(view, at, value), first | 0, (lower - carry * 1e8) | 0, exponent);
}

export function writeFloat(view: DataView, at: number, value: number): number {
  const magnitude = Math.abs(value);
  if (!(magnitude >= 1e-13 && magnitude < 1e30)) return writeUnusual(view, at, value, floatText);
  let exponent = estimatedExponent(magnitude);
  exponent += Number(shifted(magnitude, 8 - exponent) >= 1e9);
  const shift = 8 - exponent;
  const scaled = shifted(magnitude, shift);
  const reach = shifted(double[0], shift) * 2 ** -24;
  const digits =
    shift >= 0 && shift <= LARGEST_EXACT_FLOAT_SHIFT && double[0] !== magnitude
      ? coarsestExactlyWithin(scaled, reach, (((magnitude / double[0]) * 2 ** 23) & 1) === 0)
      : coarsestWithin(scaled, reach, double[0] === magnitude, 1000);
  if (digits < 1e8 || digits >= 1e9) return writeUnusual(view, at, value, floatText);
  return writeNotation(view, writeSign(view, at, value), digits | 0, 0, exponent);
}

function shifted(value: number, places: number): number {
  return places < 0 ? value / POWERS_OF_TEN[-places] : value * POWERS_OF_TEN[places];
}

function writeUnusual(view: DataView, at: number, value: number, text: (value: number) => string): number {
  return writeAscii(view, at, Object.is(value, 0) ? '0.0' : text(value));
}

/** `first` has nine digits, of which the first has this exponent, and `second` the next eight. */
function writeNotation(view: DataView, at: number, first: number, second: number, exponent: number): number {
  const isPlain = exponent >= -3 && exponent < 7;
  const zeros = isPlain && exponent < 0 ? -exponent : 0;
  const point = at + 1 + (isPlain && exponent > 0 ? exponent : 0);
  // The digits go one place too far right; those before the point are then moved back.
  const start = at + 1 + zeros;
  const leading = (first / 1e8) | 0;
  view.setInt32(at + 1, ZERO * 0x01010101, true);
  view.setUint8(start, ZERO + leading);
  let end = writeEight(view, start + 1, first - leading * 1e8);
  if (second !== 0) end = writeEight(view, end, second);
  for (let i = at; i < point; i++) view.setUint8(i, view.getUint8(i + 1));
  view.setUint8(point, POINT);
  while (view.getUint8(end - 1) === ZERO) end--;
  end = Math.max(end, point + 2);
  if (isPlain) return end;
  view.setUint8(end, LETTER_E);
  return writeInteger(view, end + 1, exponent);
}
