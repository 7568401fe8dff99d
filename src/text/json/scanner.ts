// Passes over strict JSON in UTF-8 bytes, building nothing. Each function gives the position after what it passed.
import { findEitherOrControl } from '../byte-search.ts';
import {
  BACKSLASH,
  COLON,
  COMMA,
  isDigit,
  isSpace,
  LOWER_CASE,
  MINUS,
  NO_BYTE,
  OPEN_ARRAY,
  OPEN_OBJECT,
  PLUS,
  POINT,
  QUOTE,
  SMALL_E,
  ZERO,
} from '../characters.ts';
import { FALS, TRUE } from '../scalar-filler.ts';
import { MAX_DEPTH, MAX_DIGITS, MAX_KEY_LENGTH } from './reader.ts';

/** In place of a position, where the bytes end or are not what the scanner knows. They are then left to the reader. */
export const STOPPED = -1;
/** As a little-endian word. */
export const NULL = 0x6c6c756e;

export const byteAt = (bytes: DataView, at: number, end: number): number => (at < end ? bytes.getUint8(at) : NO_BYTE);
export const closingOf = (opening: number): number => opening + 2;

export function skipSpace(bytes: DataView, from: number, end: number): number {
  let at = from;
  while (at < end && isSpace(bytes.getUint8(at))) at++;
  return at;
}

/** Goes to the next quote, backslash or control character. */
export const skipPlain = (bytes: DataView, from: number, end: number): number =>
  findEitherOrControl(bytes, from, end, QUOTE, BACKSLASH);

/** From the end of a key to its value. */
export function skipColon(bytes: DataView, from: number, end: number): number {
  const at = skipSpace(bytes, from, end);
  return byteAt(bytes, at, end) === COLON ? skipSpace(bytes, at + 1, end) : STOPPED;
}

function skipString(bytes: DataView, from: number, end: number): number {
  for (let at = skipPlain(bytes, from + 1, end); at < end; at = skipPlain(bytes, at + 2, end)) {
    if (bytes.getUint8(at) === QUOTE) return at + 1;
    if (bytes.getUint8(at) !== BACKSLASH || !isEscape(bytes, at + 1)) break;
  }
  return STOPPED;
}

function isEscape(bytes: DataView, at: number): boolean {
  const letter = String.fromCharCode(bytes.getUint8(at));
  if (letter !== 'u') return '"\\/bfnrt'.includes(letter);
  for (let i = 1; i <= 4; i++)
    if (!'0123456789abcdefABCDEF'.includes(String.fromCharCode(bytes.getUint8(at + i)))) return false;
  return true;
}

function skipDigits(bytes: DataView, from: number, end: number): number {
  let at = from;
  while (at < end && isDigit(bytes.getUint8(at))) at++;
  return at > from ? at : STOPPED;
}

function skipNumber(bytes: DataView, from: number, end: number): number {
  const start = bytes.getUint8(from) === MINUS ? from + 1 : from;
  let at = byteAt(bytes, start, end) === ZERO ? start + 1 : skipDigits(bytes, start, end);
  if (at !== STOPPED && byteAt(bytes, at, end) === POINT) at = skipDigits(bytes, at + 1, end);
  if (at !== STOPPED && (byteAt(bytes, at, end) | LOWER_CASE) === SMALL_E) {
    const sign = bytes.getUint8(at + 1);
    at = skipDigits(bytes, sign === PLUS || sign === MINUS ? at + 2 : at + 1, end);
  }
  return at - from > MAX_DIGITS ? STOPPED : at;
}

/** `depth` is 1 for a whole document. */
export function skipValue(bytes: DataView, at: number, end: number, depth: number): number {
  const first = byteAt(bytes, at, end);
  if (first === QUOTE) return skipString(bytes, at, end);
  if (first === OPEN_OBJECT || first === OPEN_ARRAY)
    return depth > MAX_DEPTH ? STOPPED : skipMembers(bytes, at, end, depth);
  if (isDigit(first) || first === MINUS) return skipNumber(bytes, at, end);
  const word = at + 4 <= end ? bytes.getInt32(at, true) : 0;
  if (word === NULL || word === TRUE) return at + 4;
  return word === FALS && byteAt(bytes, at + 4, end) === SMALL_E ? at + 5 : STOPPED;
}

function skipMembers(bytes: DataView, from: number, end: number, depth: number): number {
  const opening = bytes.getUint8(from);
  let at = skipSpace(bytes, from + 1, end);
  if (byteAt(bytes, at, end) === closingOf(opening)) return at + 1;
  for (;;) {
    if (opening === OPEN_OBJECT) {
      const after = byteAt(bytes, at, end) === QUOTE ? skipString(bytes, at, end) : STOPPED;
      at = after === STOPPED || after - at > MAX_KEY_LENGTH ? STOPPED : skipColon(bytes, after, end);
    }
    if (at !== STOPPED) at = skipValue(bytes, at, end, depth + 1);
    if (at === STOPPED) return STOPPED;
    at = skipSpace(bytes, at, end);
    const next = byteAt(bytes, at, end);
    if (next !== COMMA) return next === closingOf(opening) ? at + 1 : STOPPED;
    at = skipSpace(bytes, at + 1, end);
  }
}
