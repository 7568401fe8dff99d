// The decimal digits of a magnitude. Java's formatters round these, not the binary value.
import { digitCount, divideHalfUp, powerOfTen } from '../../columnar/decimals.ts';

/** The value 0.`digits` × 10^`point`. The digits have no zero at either end, so zero has none. */
export interface Digits {
  readonly digits: string;
  readonly point: number;
}

const ZERO: Digits = { digits: '', point: 0 };

function trimmed(digits: string, point: number): Digits {
  let end = digits.length;
  while (end > 0 && digits[end - 1] === '0') end--;
  return end === 0 ? ZERO : { digits: digits.slice(0, end), point };
}

function fromExponential(text: string): Digits {
  const mark = text.indexOf('e');
  return trimmed(text[0] + text.slice(2, mark), Number(text.slice(mark + 1)) + 1);
}

export function decimalDigits(unscaled: bigint, scale: number): Digits {
  const digits = String(unscaled < 0n ? -unscaled : unscaled);
  return trimmed(digits, digits.length - scale);
}

/** The fewest digits that identify the double. */
export function shortestDigits(magnitude: number): Digits {
  return fromExponential(magnitude.toExponential(magnitude === Number.MIN_VALUE ? 1 : undefined));
}

/** The digits that DecimalFormat starts from. From 2^53 up they are not always the fewest: 2e23 is 1.9999999999999998e23. */
export function decimalFormatDigits(magnitude: number): Digits {
  if (magnitude < 2 ** 53) return shortestDigits(magnitude);
  const whole = BigInt(magnitude);
  const bits = whole.toString(2).length;
  if (bits < 64) {
    const dropped = bits < 55 ? 0 : digitCount(1n << BigInt(bits - 55)) - 1;
    return decimalDigits(divideHalfUp(whole, powerOfTen(dropped)), -dropped);
  }
  // The fewest digits that lie strictly within half a step, taking the smaller step at a power of two.
  const reach = 1n << BigInt(bits - ((whole & (whole - 1n)) === 0n ? 55 : 54));
  for (let dropped = digitCount(whole) - 2; ; dropped--) {
    const unit = powerOfTen(dropped);
    const below = whole % unit;
    if (below < reach || unit - below < reach) return decimalDigits(divideHalfUp(whole, unit), -dropped);
  }
}

/** Whether the double is above (1), at (0) or below (-1) the digits that stand for it. */
export function sideOfDigits(magnitude: number, { digits, point }: Digits): number {
  const exact = fromExponential(magnitude.toExponential(100));
  return Math.sign(exact.point - point) || Number(exact.digits > digits) - Number(exact.digits < digits);
}

/** Keeps `count` digits. At a half, `side` says which way to go: up (1), down (-1) or to the even digit (0). */
export function rounded(value: Digits, count: number, side: () => number = () => 1): Digits {
  const { digits, point } = value;
  if (count >= digits.length) return value;
  if (count < 0) return ZERO;
  const isHalf = count === digits.length - 1 && digits[count] === '5';
  const goesUp = isHalf ? (side() || Number(digits[count - 1] ?? 0) % 2) > 0 : digits[count] >= '5';
  if (!goesUp) return trimmed(digits.slice(0, count), point);
  let last = count - 1;
  while (last >= 0 && digits[last] === '9') last--;
  if (last < 0) return { digits: '1', point: point + 1 };
  return { digits: digits.slice(0, last) + (Number(digits[last]) + 1), point };
}

/** Empty for a value below 1. */
export function wholePart({ digits, point }: Digits): string {
  return point > 0 ? digits.slice(0, point).padEnd(point, '0') : '';
}

export function fractionPart({ digits, point }: Digits): string {
  return point >= 0 ? digits.slice(point) : '0'.repeat(-point) + digits;
}

export function grouped(whole: string, size: number): string {
  let text = whole.slice(0, whole.length % size || size);
  for (let at = text.length; at < whole.length; at += size) text += `,${whole.slice(at, at + size)}`;
  return text;
}
