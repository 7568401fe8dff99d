// The rows of a batch that are still wanted, and loops that each clear the flags of those that fail a test.
import { BATCH_ROWS } from '../../../columnar/vector.ts';

/** A byte for each row of a batch. V8 makes quicker loops over an array that they close over. */
export const flags = new Uint8Array(BATCH_ROWS);
export const flagWords = new Int32Array(flags.buffer);

export function keepWhere(validity: Int32Array | null, bit: number, count: number): void {
  if (!validity && bit === 0) flags.fill(0, 0, count);
  // The multiplication spreads four bits over four bytes.
  for (let i = 0; validity && i < count; i += 4)
    flagWords[i >> 2] &= Math.imul(((validity[i >> 5] ^ (bit - 1)) >>> i) & 15, 0x00204081);
}

/** The loops that most filters run do four flags at a time. The odd ones go first, or V8 would compile a loop without having met them. */
const four = (a: number, b: number, c: number, d: number): number => a | (b << 8) | (c << 16) | (d << 24);

export function keepEntries(indices: Int32Array, passes: Uint8Array, count: number): void {
  const whole = count & ~3;
  for (let i = whole; i < count; i++) flags[i] &= passes[indices[i]];
  for (let i = 0; i < whole; i += 4)
    flagWords[i >> 2] &= four(
      passes[indices[i]],
      passes[indices[i + 1]],
      passes[indices[i + 2]],
      passes[indices[i + 3]],
    );
}

export function keepInt32s(words: Int32Array, low: number, high: number, count: number): void {
  const [least, greatest] = [Math.max(low, -(2 ** 31)), Math.min(high, 2 ** 31 - 1)];
  if (least > greatest) flags.fill(0, 0, count);
  else keepBetween(words, least | 0, (greatest - least) | 0, count);
}

const isWithin = (value: number, least: number, span: number): number => +((value - least) >>> 0 <= span >>> 0);

function keepBetween(words: Int32Array, least: number, span: number, count: number): void {
  const whole = count & ~3;
  for (let i = whole; i < count; i++) flags[i] &= isWithin(words[i], least, span);
  for (let i = 0; i < whole; i += 4)
    flagWords[i >> 2] &= four(
      isWithin(words[i], least, span),
      isWithin(words[i + 1], least, span),
      isWithin(words[i + 2], least, span),
      isWithin(words[i + 3], least, span),
    );
}

export function keepWide(words: Int32Array, low: number, high: number, count: number, width: number): void {
  for (let i = 0, at = 0; i < count; i++, at += width) {
    const sign = words[at + 1] >> 31;
    if (width > 2 && (words[at + 2] !== sign || words[at + 3] !== sign)) continue;
    const value = words[at + 1] * 2 ** 32 + (words[at] >>> 0);
    flags[i] &= +(value >= low) & +(value <= high);
  }
}

/** NaN passes, as a value or as an end. */
export function keepFloats(floats: Float32Array | Float64Array, low: number, high: number, count: number): void {
  for (let i = 0; i < count; i++) flags[i] &= +!(floats[i] < low) & +!(floats[i] > high);
}

function hasBit(bits: Int32Array, length: number, bit: number): number {
  const isInside = ((bit >>> 5) - length) >> 31;
  return (bits[(bit >>> 5) & isInside] >> bit) & isInside & 1;
}

export function keepInBitmap(
  words: Int32Array,
  width: number,
  bits: Int32Array,
  first: number,
  mask: number,
  count: number,
): void {
  const { length } = bits;
  const whole = width === 1 ? count & ~3 : 0;
  for (let i = whole; i < count; i++) flags[i] &= hasBit(bits, length, (words[i * width] - first) & mask);
  for (let i = 0; i < whole; i += 4) {
    flagWords[i >> 2] &= four(
      hasBit(bits, length, (words[i] - first) & mask),
      hasBit(bits, length, (words[i + 1] - first) & mask),
      hasBit(bits, length, (words[i + 2] - first) & mask),
      hasBit(bits, length, (words[i + 3] - first) & mask),
    );
  }
}
