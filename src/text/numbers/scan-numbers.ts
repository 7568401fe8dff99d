// Numbers in their usual forms, read straight from bytes. NaN means that the text is left to a slower reader.

import { LOWER_CASE, MINUS, PLUS, POINT, SMALL_E, ZERO } from '../characters.ts';
import { POWERS_OF_TEN, productError } from './exact-doubles.ts';

const isSign = (byte: number): number => Number(byte === MINUS) | Number(byte === PLUS);
const isFigure = (digit: number): boolean => digit >>> 0 <= 9;
/** Adding zero turns -0 into 0. */
const signed = (first: number, magnitude: number): number => (1 - 2 * Number(first === MINUS)) * magnitude + 0;

/** Whether all four bytes are digits. */
export const isFourDigits = (word: number): boolean =>
  ((word & 0xf0f0f0f0) | (((word + 0x06060606) & 0xf0f0f0f0) >>> 4)) === 0x33333333;

/** The number in a little-endian word of digits. */
export function fourDigitsOf(word: number): number {
  const digits = word & 0x0f0f0f0f;
  const pairs = (Math.imul(digits, 10) + (digits >> 8)) & 0x00ff00ff;
  return (pairs & 0xff) * 100 + (pairs >> 16);
}

/** Digits after an optional sign, below 2^53. */
export function scanInteger(bytes: DataView, start: number, end: number): number {
  const first = bytes.getUint8(start);
  let at = start + isSign(first);
  if (at >= end) return Number.NaN;
  let value = 0;
  for (; at < end; at++) {
    const digit = bytes.getUint8(at) - ZERO;
    if (!isFigure(digit)) return Number.NaN;
    value = value * 10 + digit;
  }
  return value <= Number.MAX_SAFE_INTEGER ? signed(first, value) : Number.NaN;
}

/** Digits with an optional sign and point, rounded half up to an unscaled value below 2^53. */
export function scanDecimal(bytes: DataView, start: number, end: number, scale: number, mark = POINT): number {
  const first = bytes.getUint8(start);
  const from = start + isSign(first);
  let point = end;
  let value = 0;
  for (let at = from; at < end; at++) {
    const digit = bytes.getUint8(at) - ZERO;
    if (!isFigure(digit)) {
      if (digit !== mark - ZERO || point < end) return Number.NaN;
      point = at;
    } else if (at - point <= scale) value = value * 10 + digit;
    else if (at - point === scale + 1) value += Number(digit >= 5);
  }
  if (end - from <= Number(point < end)) return Number.NaN;
  value *= POWERS_OF_TEN[Math.max(0, scale - Math.max(0, end - point - 1))];
  return value <= Number.MAX_SAFE_INTEGER ? signed(first, value) : Number.NaN;
}

/** How far the last long quotient is from its exact value, in units of the last digit. */
const miss = new Float64Array(1);

/** Whether the nearest double is sure to print as the same digits. */
export function survivesAsDouble(bytes: DataView, start: number, end: number, mark: number): boolean {
  miss[0] = 0;
  return !Number.isNaN(scanDouble(bytes, start, end, mark)) && Math.abs(miss[0]) < 0.499;
}

/** Up to 19 digits that count, with an optional sign, point and small exponent. */
export function scanDouble(bytes: DataView, start: number, end: number, mark = POINT): number {
  const first = bytes.getUint8(start);
  const from = start + isSign(first);
  let point = -1;
  let head = 0;
  let tail = 0;
  let tailDigits = 0;
  let lastZeros = 0;
  let at = from;
  for (; at < end; at++) {
    const digit = bytes.getUint8(at) - ZERO;
    if (!isFigure(digit)) {
      if (digit !== mark - ZERO || point >= 0) break;
      point = at;
      for (; at + 4 < end && head < 1e11 && isFourDigits(bytes.getInt32(at + 1, true)); at += 4)
        head = head * 1e4 + fourDigitsOf(bytes.getInt32(at + 1, true));
    } else if (head < 1e14) head = head * 10 + digit;
    else if (digit === 0) lastZeros++;
    else {
      tailDigits += lastZeros + 1;
      if (tailDigits > 4) return Number.NaN;
      tail = tail * POWERS_OF_TEN[lastZeros + 1] + digit;
      lastZeros = 0;
    }
  }
  if (at - from <= Number(point >= 0)) return Number.NaN;
  let exponent = lastZeros + (point < 0 ? 0 : point + 1 - at);
  if (at < end)
    exponent += (bytes.getUint8(at) | LOWER_CASE) === SMALL_E ? scanInteger(bytes, at + 1, end) : Number.NaN;
  if (!(Math.abs(exponent) < POWERS_OF_TEN.length) || (tailDigits > 0 && exponent > 0)) return Number.NaN;
  const power = POWERS_OF_TEN[Math.abs(exponent)];
  // One operation on two exact doubles rounds correctly.
  const magnitude =
    tailDigits > 0
      ? longQuotient(head, POWERS_OF_TEN[tailDigits], tail, power)
      : exponent > 0
        ? head * power
        : head / power;
  return first === MINUS ? -magnitude : magnitude;
}

/** (head × shift + tail) / divisor, or NaN if that is too near a tie to be sure of its rounding. */
function longQuotient(head: number, shift: number, tail: number, divisor: number): number {
  const dividend = head * shift;
  const rough = dividend / divisor;
  const remainder = dividend - rough * divisor - productError(rough, divisor) + (productError(head, shift) + tail);
  const correction = remainder / divisor;
  const doubt = rough * 2 ** -80;
  const quotient = rough + (correction - doubt);
  miss[0] = remainder - (quotient - rough) * divisor;
  return quotient === rough + (correction + doubt) ? quotient : Number.NaN;
}
