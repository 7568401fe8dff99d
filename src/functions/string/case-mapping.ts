// Changing case on UTF-8 bytes: ASCII a word at a time, and other characters through a table filled as they come.
import { encodeUtf8 } from '../../columnar/utf8.ts';
import { decodeWord, TOP_BITS, widthOf } from './characters.ts';

export interface Casing {
  /** The first of the 26 ASCII letters that change. */
  readonly letterA: number;
  /** Gives undefined for a character whose mapping depends on its neighbours. */
  readonly map: (character: string) => string | undefined;
  /** For each code point, the UTF-8 that it maps to as a word, or 0 if it has not been met. */
  table: Int32Array | undefined;
}

export const UPPER: Casing = { letterA: 0x61, map: (character) => character.toUpperCase(), table: undefined };
export const LOWER: Casing = {
  letterA: 0x41,
  map: (character) => (character === 'Σ' ? undefined : character.toLowerCase()),
  table: undefined,
};

const TABLE_SIZE = 0x20000;
const NOT_IN_TABLE = -1;

/** Changes the case of those of four ASCII bytes that are among the 26 letters from `letterA` on. */
function flipLetters(word: number, letterA: number): number {
  const fromA = (word + Math.imul(0x80 - letterA, 0x01010101)) | 0;
  const afterZ = (word + Math.imul(0x80 - 26 - letterA, 0x01010101)) | 0;
  return word ^ ((fromA & ~afterZ & TOP_BITS) >>> 2);
}

export function mapAsciiCase(
  bytes: DataView,
  start: number,
  end: number,
  target: DataView,
  at: number,
  letterA: number,
): number {
  const length = end - start;
  for (let i = 0; i < length; i += 4)
    target.setInt32(at + i, flipLetters(bytes.getInt32(start + i, true), letterA), true);
  return at + length;
}

/** Needs room for twice the bytes. Returns where the result ends, or -1 for text that the table cannot map. */
export function mapCase(
  bytes: DataView,
  start: number,
  end: number,
  target: DataView,
  at: number,
  casing: Casing,
): number {
  casing.table ??= new Int32Array(TABLE_SIZE);
  const { letterA, table } = casing;
  let from = start;
  let to = at;
  while (from < end) {
    const word = bytes.getInt32(from, true);
    if ((word & 0x80) === 0) {
      const high = word & TOP_BITS;
      const asciiBytes = Math.min(high === 0 ? 4 : 3 - (Math.clz32(high & ~((high - 1) | 0)) >> 3), end - from);
      target.setInt32(to, flipLetters(word, letterA), true);
      from += asciiBytes;
      to += asciiBytes;
      continue;
    }
    const codePoint = decodeWord(word);
    from += widthOf(word & 0xff);
    if (codePoint < 0 || codePoint >= TABLE_SIZE || from > end) return -1;
    if (table[codePoint] === 0) table[codePoint] = entryOf(codePoint, casing);
    const mapped = table[codePoint];
    if (mapped === NOT_IN_TABLE) return -1;
    target.setInt32(to, mapped, true);
    to += 4 - (Math.clz32(mapped) >> 3);
  }
  return to;
}

function entryOf(codePoint: number, { map }: Casing): number {
  const mapped = map(String.fromCodePoint(codePoint));
  const bytes = mapped === undefined ? undefined : encodeUtf8(mapped);
  return bytes && bytes.length <= 4 ? bytes.reduce((word, byte, i) => word | (byte << (8 * i)), 0) : NOT_IN_TABLE;
}
