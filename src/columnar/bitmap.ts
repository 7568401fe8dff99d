export const bitAt = (bitmap: Uint8Array, index: number): number => (bitmap[index >> 3] >> (index & 7)) & 1;

/** Packs flags, each 0 or 1, into a bitmap. `flags` starts on a word and is a multiple of eight long. */
export function packBits(flags: Uint8Array, length: number): Uint8Array {
  const words = new Int32Array(flags.buffer, flags.byteOffset, flags.length >> 2);
  const bitmap = new Uint8Array((length + 7) >> 3);
  // The multiplication gathers the low bits of a word's four bytes in its top four bits.
  for (let i = 0; i < bitmap.length; i++) {
    bitmap[i] = (Math.imul(words[2 * i], 0x10204080) >>> 28) | ((Math.imul(words[2 * i + 1], 0x10204080) >>> 28) << 4);
  }
  return bitmap;
}

export function sliceBits(bitmap: Uint8Array, start: number, length: number): Uint8Array {
  const first = start >> 3;
  const shift = start & 7;
  const size = (length + 7) >> 3;
  if (shift === 0) return bitmap.subarray(first, first + size);
  return Uint8Array.from(
    { length: size },
    (_, i) => (bitmap[first + i] >> shift) | (bitmap[first + i + 1] << (8 - shift)),
  );
}

export function countZeros(bitmap: Uint8Array, length: number): number {
  let ones = 0;
  for (let i = 0; i < length >> 3; i++) for (let byte = bitmap[i]; byte; byte &= byte - 1) ones++;
  for (let i = length & ~7; i < length; i++) ones += bitAt(bitmap, i);
  return length - ones;
}
