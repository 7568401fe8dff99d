// Values and levels as the bytes of a page.
import { packBits } from '../../../columnar/bitmap.ts';
import { bytesOf, copyBytes, viewOf } from '../../../columnar/bytes.ts';
import { Physical, type SchemaElement } from '../format.ts';
import { newBytes, type Values } from '../pages/values.ts';

/** A shorter run is packed with its neighbours, which is quicker to read and hardly larger. */
const SHORTEST_RUN_BITS = 48;

export function encodePlain(
  { words, width, bytes }: Values,
  start: number,
  end: number,
  { physical, byteLength = 0 }: Partial<SchemaElement>,
): Uint8Array {
  const count = end - start;
  if (physical === Physical.BOOLEAN) {
    const flags = new Uint8Array((count + 7) & ~7);
    flags.set(words.subarray(start, end));
    return packBits(flags, count);
  }
  if (width === 0) {
    const target = newBytes(4 * count + words[end] - words[start]);
    let at = 0;
    for (let i = start; i < end; i++) {
      target.setInt32(at, words[i + 1] - words[i], true);
      at = copyBytes(bytes, words[i], words[i + 1], target, at + 4);
    }
    return bytesOf(target, 0, at);
  }
  const littleEndian = new Uint8Array(words.buffer, words.byteOffset + 4 * width * start, 4 * width * count);
  if (physical !== Physical.FIXED_BYTES) return littleEndian;
  const bigEndian = new Uint8Array(byteLength * count);
  for (let i = 0; i < count; i++)
    for (let byte = 0; byte < byteLength; byte++)
      bigEndian[byteLength * (i + 1) - 1 - byte] = littleEndian[16 * i + byte];
  return bigEndian;
}

/** Runs of one value, and between them groups of eight packed values. `width` is from 1 to 24. */
export function encodeRuns(values: Uint8Array | Int32Array, width: number): Uint8Array {
  const { length } = values;
  const shortest = Math.max(8, SHORTEST_RUN_BITS / width);
  const bytes = new Uint8Array(Math.ceil(length / 8) * (width + 5) + 16);
  const view = viewOf(bytes);
  let at = 0;
  const header = (value: number): void => {
    let rest = value;
    for (; rest > 127; rest >>>= 7) bytes[at++] = rest | 128;
    bytes[at++] = rest;
  };
  const pack = (start: number, end: number): void => {
    if (end <= start) return;
    const groups = Math.ceil((end - start) / 8);
    header(2 * groups + 1);
    packInto(view, at, values, start, end, width);
    at += groups * width;
  };
  let packedFrom = 0;
  for (let i = 0; i < length; ) {
    let end = i + 1;
    while (end < length && values[end] === values[i]) end++;
    if (end - i < shortest) i += 8;
    else {
      pack(packedFrom, i);
      header(2 * (end - i));
      view.setInt32(at, values[i], true);
      at += (width + 7) >> 3;
      [i, packedFrom] = [end, end];
    }
  }
  pack(packedFrom, length);
  return bytes.subarray(0, at);
}

function packInto(
  view: DataView,
  first: number,
  values: Uint8Array | Int32Array,
  start: number,
  end: number,
  width: number,
): void {
  for (let i = start, at = first, pending = 0, bits = 0; i < end; i++) {
    pending |= values[i] << bits;
    bits += width;
    view.setInt32(at, pending, true);
    at += bits >> 3;
    pending >>>= bits & ~7;
    bits &= 7;
  }
}
