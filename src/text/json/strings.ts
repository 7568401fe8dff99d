// JSON's strings, passed over, read and written in UTF-8 bytes, a word at a time.
import type { VectorBuilder } from '../../columnar/builder.ts';
import {
  controlBytes,
  eitherOrControl,
  findEitherOrControl,
  firstMarkedByte,
  isWellFormed,
  zeroBytes,
} from '../byte-search.ts';
import { BACKSLASH, isDigit, LOWER_CASE, QUOTE, STOPPED, ZERO } from '../characters.ts';

const QUOTES = 0x22222222;
const BACKSLASHES = 0x5c5c5c5c;
/** The most that one step of reading writes. */
const STEP_BYTES = 8;
const SMALL_A = 97;
const SMALL_U = 117;
const HEX_DIGITS = '0123456789ABCDEF';

/** The byte that each letter after a backslash stands for, and the other way round. */
const UNESCAPED = new Uint8Array(256);
const LETTERS = new Uint8Array(256);
for (const [i, letter] of [...'/"\\bfnrt'].entries()) {
  const byte = '/"\\\b\f\n\r\t'.charCodeAt(i);
  UNESCAPED[letter.charCodeAt(0)] = byte;
  LETTERS[byte] = letter.charCodeAt(0);
}

/** Goes to the next quote, backslash or control character. */
export const skipPlain = (bytes: DataView, from: number, end: number): number =>
  findEitherOrControl(bytes, from, end, QUOTE, BACKSLASH);

/** The unit of the \u escape that starts here, or -1. */
function escapedUnit(bytes: DataView, at: number, end: number): number {
  if (at + 6 > end || bytes.getUint8(at) !== BACKSLASH || bytes.getUint8(at + 1) !== SMALL_U) return -1;
  let unit = 0;
  for (let i = 2; i < 6; i++) {
    const byte = bytes.getUint8(at + i);
    const letter = (byte | LOWER_CASE) - SMALL_A;
    if (!isDigit(byte) && letter >>> 0 > 5) return -1;
    unit = 16 * unit + (isDigit(byte) ? byte - ZERO : 10 + letter);
  }
  return unit;
}

/** From its opening quote. */
export function skipString(bytes: DataView, from: number, end: number): number {
  for (let at = from + 1; at < end; ) {
    const marks = eitherOrControl(bytes.getInt32(at, true), QUOTES, BACKSLASHES);
    if (marks === 0) {
      at += 4;
      continue;
    }
    at += firstMarkedByte(marks);
    const byte = bytes.getUint8(at);
    if (byte === QUOTE && at < end) return at + 1;
    if (byte !== BACKSLASH) break;
    const letter = bytes.getUint8(at + 1);
    if (UNESCAPED[letter] === 0 && escapedUnit(bytes, at, end) < 0) break;
    at = letter === QUOTE ? skipEscapedQuotes(bytes, at + 2, end) : at + 2;
  }
  return STOPPED;
}

/** Like `skipPlain`, but passes escaped quotes without a jump: a string that holds JSON is full of them. */
function skipEscapedQuotes(bytes: DataView, from: number, end: number): number {
  for (let at = from, carried = 0; at < end; at += 4) {
    const word = bytes.getInt32(at, true);
    const backslashes = zeroBytes(word ^ BACKSLASHES);
    const marks = (zeroBytes(word ^ QUOTES) ^ ((backslashes << 8) | carried)) | controlBytes(word);
    if (marks !== 0) {
      const found = at + firstMarkedByte(marks);
      return bytes.getUint8(found - 1) === BACKSLASH ? found - 1 : found;
    }
    carried = backslashes >>> 24;
  }
  return end;
}

/** Like `skipString`, but puts the content in a slot of the builder. It stops at half a surrogate pair. */
export function readString(bytes: DataView, from: number, end: number, builder: VectorBuilder, index: number): number {
  let to = builder.offsets[index];
  let target = builder.bytes;
  let room = builder.byteCapacity;
  for (let at = from + 1; at < end; ) {
    if (to + STEP_BYTES >= room) {
      target = builder.reserveBytes(to + STEP_BYTES);
      room = builder.byteCapacity;
    }
    const word = bytes.getInt32(at, true);
    const marks = eitherOrControl(word, QUOTES, BACKSLASHES);
    target.setInt32(to, word, true);
    if (marks === 0) {
      at += 4;
      to += 4;
      continue;
    }
    const plain = firstMarkedByte(marks);
    at += plain;
    to += plain;
    const byte = bytes.getUint8(at);
    if (byte === QUOTE && at < end) {
      builder.offsets[index + 1] = to;
      return at + 1;
    }
    if (byte !== BACKSLASH) break;
    const unescaped = UNESCAPED[bytes.getUint8(at + 1)];
    if (unescaped !== 0) {
      target.setUint8(to++, unescaped);
      at += 2;
      continue;
    }
    const point = escapedPoint(bytes, at, end);
    if (point < 0) break;
    to = writePoint(target, to, point);
    at += point > 0xffff ? 12 : 6;
  }
  return STOPPED;
}

function escapedPoint(bytes: DataView, at: number, end: number): number {
  const unit = escapedUnit(bytes, at, end);
  if (unit >> 11 !== 0xd800 >> 11) return unit;
  const low = escapedUnit(bytes, at + 6, end);
  return unit < 0xdc00 && low >> 10 === 0xdc00 >> 10 ? 0x10000 + ((unit & 0x3ff) << 10) + (low & 0x3ff) : -1;
}

function writePoint(target: DataView, at: number, point: number): number {
  const more = Number(point >= 0x80) + Number(point >= 0x800) + Number(point >= 0x10000);
  target.setUint8(at, more === 0 ? point : (0xff80 >> more) | (point >> (6 * more)));
  for (let i = 1; i <= more; i++) target.setUint8(at + i, 0x80 | ((point >> (6 * (more - i))) & 0x3f));
  return at + more + 1;
}

/** A longer string is not worth the room that its escapes could take. */
export const LONGEST_WRITTEN = 1 << 20;
/** The room that `writeString` needs for each byte, and once more for its quotes. */
export const ESCAPE_BYTES = 6;

/** In quotes, with only the escapes that JSON requires. It stops at invalid UTF-8. */
export function writeString(target: DataView, from: number, bytes: DataView, start: number, end: number): number {
  let to = from + 1;
  let seen = 0;
  let at = start;
  target.setUint8(from, QUOTE);
  while (at < end) {
    const word = bytes.getInt32(at, true);
    const marks = eitherOrControl(word, QUOTES, BACKSLASHES);
    const plain = marks === 0 ? 4 : firstMarkedByte(marks);
    target.setInt32(to, word, true);
    seen |= word;
    at += plain;
    to += plain;
    if (marks === 0 || at >= end) continue;
    const byte = bytes.getUint8(at++);
    target.setUint16(to, (BACKSLASH << 8) | (LETTERS[byte] || SMALL_U));
    to += 2;
    if (LETTERS[byte] !== 0) continue;
    target.setInt32(to, 0x30303000 | ((byte >> 4) << 8) | HEX_DIGITS.charCodeAt(byte & 15));
    to += 4;
  }
  to -= at - end;
  target.setUint8(to, QUOTE);
  return (seen & 0x80808080) === 0 || isWellFormed(bytes, start, end) ? to + 1 : STOPPED;
}
