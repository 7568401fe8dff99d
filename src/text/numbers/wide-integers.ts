// Integers and decimals of up to 128 bits, read and printed without BigInt: as four limbs of 32 bits, in doubles.
import type { Numbers } from '../../columnar/storage.ts';
import { isDigit, MINUS, PLUS, POINT, ZERO } from '../characters.ts';

const LIMB = 2 ** 32;
/** A limb times this is still exact. */
const STEP = 1e6;
const STEP_DIGITS = 6;
/** Room for any number that `writeWide` prints. */
export const WIDE_BYTES = 48;

const limbs = new Float64Array(4);
const digits = new Uint8Array(WIDE_BYTES);

function multiplyAdd(factor: number, addend: number): void {
  for (let i = 0, carry = addend; i < 4; i++) {
    const product = limbs[i] * factor + carry;
    carry = Math.floor(product / LIMB);
    limbs[i] = product - carry * LIMB;
  }
}

function negate(): void {
  for (let i = 0; i < 4; i++) limbs[i] = LIMB - 1 - limbs[i];
  multiplyAdd(1, 1);
}

/** Reads digits that need no rounding, and gives how many the unscaled value has, or NaN. `storeWide` then keeps it. */
export function scanWide(bytes: DataView, start: number, end: number, scale: number, mark: number): number {
  const sign = bytes.getUint8(start);
  const from = sign === MINUS || sign === PLUS ? start + 1 : start;
  let count = 0;
  let decimals = -1;
  let addend = 0;
  let factor = 1;
  limbs.fill(0);
  if (from >= end || !isDigit(bytes.getUint8(from))) return Number.NaN;
  for (let at = from; at < end || Math.max(decimals, 0) < scale; at++) {
    const byte = at < end ? bytes.getUint8(at) : ZERO;
    if (at === end && decimals < 0) decimals = 0;
    if (byte === mark && decimals < 0 && scale > 0) decimals = 0;
    else if (!isDigit(byte) || (decimals >= 0 && ++decimals > scale)) return Number.NaN;
    else {
      if (count > 0 || byte !== ZERO) count++;
      addend = 10 * addend + (byte - ZERO);
      factor *= 10;
      if (factor < STEP) continue;
      multiplyAdd(factor, addend);
      addend = 0;
      factor = 1;
    }
  }
  multiplyAdd(factor, addend);
  if (sign === MINUS) negate();
  return count;
}

/** Gives false if the last number that was scanned does not fit so many words. */
export function storeWide(words: Numbers, index: number, width: number): boolean {
  for (let i = 0; i < width; i++) words[width * index + i] = limbs[i];
  const sign = (limbs[1] >> 31) >>> 0;
  return width === 4 || (limbs[2] === sign && limbs[3] === sign);
}

/** A decimal of four words, without an exponent. */
export function writeWide(view: DataView, from: number, words: Numbers, index: number, scale: number): number {
  let at = from;
  for (let i = 0; i < 4; i++) limbs[i] = words[4 * index + i] >>> 0;
  if (words[4 * index + 3] < 0) {
    negate();
    view.setUint8(at++, MINUS);
  }
  let count = 0;
  for (let top = 3; ; ) {
    while (top >= 0 && limbs[top] === 0) top--;
    if (top < 0 && count > scale) break;
    let rest = 0;
    for (let i = top; i >= 0; i--) {
      const dividend = rest * LIMB + limbs[i];
      limbs[i] = Math.floor(dividend / STEP);
      rest = (dividend - limbs[i] * STEP) | 0;
    }
    for (let i = 0; i < STEP_DIGITS; i++) {
      const tens = (rest / 10) | 0;
      digits[count++] = ZERO + rest - 10 * tens;
      rest = tens;
    }
  }
  while (count > scale + 1 && digits[count - 1] === ZERO) count--;
  while (count > 0) {
    if (count === scale) view.setUint8(at++, POINT);
    view.setUint8(at++, digits[--count]);
  }
  return at;
}
