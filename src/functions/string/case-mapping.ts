// Upper and lower case on UTF-8 bytes: ASCII a word at a time, and other characters through a table filled as they come.
import { encodeUtf8 } from '../../columnar/utf8.ts';
import { TOP_BITS, widthOf } from './characters.ts';
import { decodeWord } from './validity.ts';

const TABLE_SIZE = 0x20000;
const NOT_IN_TABLE = -1;
const CAPITAL_SIGMA = 0x3a3;
const SMALL_A = 0x61;

/** By the letter A that is changed: for each code point, the UTF-8 of its other case as a word, or 0 if not yet met. */
const tables: Int32Array[] = [];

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
  letterA: number,
): number {
  const table = tables[letterA === SMALL_A ? 1 : 0] ?? newTable(letterA);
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
    const mapped = table[codePoint] || fillEntry(table, codePoint, letterA);
    if (mapped === NOT_IN_TABLE) return -1;
    target.setInt32(to, mapped, true);
    to += 4 - (Math.clz32(mapped) >> 3);
  }
  return to;
}

function newTable(letterA: number): Int32Array {
  const table = new Int32Array(TABLE_SIZE);
  tables[letterA === SMALL_A ? 1 : 0] = table;
  return table;
}

function fillEntry(table: Int32Array, codePoint: number, letterA: number): number {
  const character = String.fromCodePoint(codePoint);
  const mapped = encodeUtf8(letterA === SMALL_A ? character.toUpperCase() : character.toLowerCase());
  // The small form of a sigma depends on whether it ends a word.
  const needsContext = codePoint === CAPITAL_SIGMA && letterA !== SMALL_A;
  table[codePoint] =
    mapped.length > 4 || needsContext ? NOT_IN_TABLE : mapped.reduce((word, byte, i) => word | (byte << (8 * i)), 0);
  return table[codePoint];
}
