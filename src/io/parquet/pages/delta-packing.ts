// Integers as differences, in blocks that each have a least difference and a few miniblocks of packed bits.
import { PADDING } from '../../../columnar/bytes.ts';
import { type ByteCursor, bitsAt, maskOf } from './byte-cursor.ts';
import { newWords } from './values.ts';

/** Differences of no bits let a small page stand for any number of values. */
const MOST_VALUES = 1 << 25;
const MOST_BLOCK_VALUES = 1 << 24;

/** The low and the high word of a zigzag varint. */
function signedWords(page: ByteCursor): [number, number] {
  let [low, high] = [0, 0];
  for (let shift = 0, byte = 128; byte > 127; shift += 7) {
    if (shift > 63) throw new Error('a number in a page has over 64 bits');
    byte = page.byte();
    if (shift < 32) low |= (byte & 127) << shift;
    if (shift >= 28) high |= shift === 28 ? (byte & 127) >> 4 : (byte & 127) << (shift - 32);
  }
  const sign = -(low & 1);
  return [((low >>> 1) | (high << 31)) ^ sign, (high >>> 1) ^ sign];
}

/** `count` integers of one word or of two. */
export function deltaPacked(page: ByteCursor, count: number, width: number): Int32Array {
  const [blockSize, miniblocks, total] = [page.varint(), page.varint(), page.varint()];
  const size = blockSize / miniblocks;
  if (total !== count || count > MOST_VALUES) throw new Error('a page has the wrong number of values');
  if (!(size > 0 && size % 8 === 0 && blockSize <= MOST_BLOCK_VALUES)) throw new Error('a page has impossible blocks');
  const words = newWords(count * width + PADDING / 4).subarray(0, count * width);
  words.set(signedWords(page).slice(0, count > 0 ? width : 0));
  for (let done = 1; done < count; ) {
    const [low, high] = signedWords(page);
    const bitWidths = page.skip(miniblocks);
    for (let i = 0; i < miniblocks && done < count; i++) {
      const bits = page.view.getUint8(bitWidths + i);
      if (bits > 64) throw new Error('a difference in a page has over 64 bits');
      const end = Math.min(count, done + size);
      const start = page.skip(Math.ceil(((end - done) * bits) / 8));
      // The last miniblock is padded, but not by every writer.
      page.at = Math.min(page.end, start + (size * bits) / 8);
      if (width === 1) addInt32s(page.view, start, bits, low, words, done, end);
      else addInt64s(page.view, start, bits, low, high, words, done, end);
      done = end;
    }
  }
  return words;
}

function addInt32s(
  view: DataView,
  at: number,
  bits: number,
  least: number,
  words: Int32Array,
  start: number,
  end: number,
): void {
  const mask = maskOf(bits);
  for (let i = start, bit = 0, value = words[start - 1]; i < end; i++, bit += bits) {
    value = (value + least + (bitsAt(view, at, bit) & mask)) | 0;
    words[i] = value;
  }
}

function addInt64s(
  view: DataView,
  at: number,
  bits: number,
  leastLow: number,
  leastHigh: number,
  words: Int32Array,
  start: number,
  end: number,
): void {
  const lowMask = maskOf(bits);
  const highMask = maskOf(bits - 32);
  for (let i = start, bit = 0; i < end; i++, bit += bits) {
    const low = (words[2 * i - 2] >>> 0) + (leastLow >>> 0) + ((bitsAt(view, at, bit) & lowMask) >>> 0);
    const high = bits > 32 ? bitsAt(view, at + 4, bit) & highMask : 0;
    words[2 * i] = low;
    words[2 * i + 1] = words[2 * i - 1] + leastHigh + high + Math.floor(low / 2 ** 32);
  }
}
