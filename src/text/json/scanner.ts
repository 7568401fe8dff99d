// Passes over strict JSON in UTF-8 bytes, building nothing. Each function gives the position after what it passed.

import { bytesOf } from '../../columnar/bytes.ts';
import {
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
  STOPPED,
  ZERO,
} from '../characters.ts';
import { isFourDigits } from '../numbers/scan-numbers.ts';
import { FALS, TRUE } from '../scalar-filler.ts';
import { MAX_DEPTH, MAX_DIGITS, MAX_KEY_LENGTH } from './reader.ts';
import { skipString } from './strings.ts';

/** As a little-endian word. */
export const NULL = 0x6c6c756e;

export const byteAt = (bytes: DataView, at: number, end: number): number => (at < end ? bytes.getUint8(at) : NO_BYTE);
export const closingOf = (opening: number): number => opening + 2;

export function skipSpace(bytes: DataView, from: number, end: number): number {
  let at = from;
  while (at < end && isSpace(bytes.getUint8(at))) at++;
  return at;
}

/** From the end of a key, which may be `STOPPED`, to its value. */
export function skipColon(bytes: DataView, from: number, end: number): number {
  const at = from === STOPPED ? end : skipSpace(bytes, from, end);
  return byteAt(bytes, at, end) === COLON ? skipSpace(bytes, at + 1, end) : STOPPED;
}

function skipDigits(bytes: DataView, from: number, end: number): number {
  let at = from;
  while (at + 4 <= end && isFourDigits(bytes.getInt32(at, true))) at += 4;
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
export function skipValue(bytes: DataView, at: number, end: number, depth: number, allowsNaN = false): number {
  const first = byteAt(bytes, at, end);
  if (first === QUOTE) return skipString(bytes, at, end);
  if (first === OPEN_OBJECT || first === OPEN_ARRAY)
    return depth > MAX_DEPTH ? STOPPED : skipMembers(bytes, at, end, depth, allowsNaN);
  if (isDigit(first) || (first === MINUS && isDigit(byteAt(bytes, at + 1, end)))) return skipNumber(bytes, at, end);
  const word = at + 4 <= end ? bytes.getInt32(at, true) : 0;
  if (word === NULL || word === TRUE) return at + 4;
  if (word === FALS && byteAt(bytes, at + 4, end) === SMALL_E) return at + 5;
  return allowsNaN ? skipNonNumeric(bytes, at, end) : STOPPED;
}

function skipNonNumeric(bytes: DataView, at: number, end: number): number {
  const found = /^(?:NaN|[+-]?Infinity|[+-]INF)/.exec(
    String.fromCharCode(...bytesOf(bytes, at, Math.max(at, Math.min(end, at + 9)))),
  );
  return found ? at + found[0].length : STOPPED;
}

/** From a key's opening quote to its end. */
export function skipKey(bytes: DataView, at: number, end: number): number {
  const after = byteAt(bytes, at, end) === QUOTE ? skipString(bytes, at, end) : STOPPED;
  return after - at > MAX_KEY_LENGTH ? STOPPED : after;
}

/** Goes to the first member of the array or object that opens here, or else gives `closed` of its end. */
export function firstMember(bytes: DataView, from: number, end: number, opening: number): number {
  const at = skipSpace(bytes, from + 1, end);
  return byteAt(bytes, at, end) === closingOf(opening) ? closed(at + 1) : at;
}

/** Goes from the end of a member, which may be `STOPPED`, to the next one, or else gives `closed` of the end of them all. */
export function nextMember(bytes: DataView, from: number, end: number, opening: number): number {
  if (from === STOPPED) return closed(STOPPED);
  const at = skipSpace(bytes, from, end);
  const next = byteAt(bytes, at, end);
  return next === COMMA ? skipSpace(bytes, at + 1, end) : closed(next === closingOf(opening) ? at + 1 : STOPPED);
}

/** Makes a position, or `STOPPED`, negative, and turns that back. */
export const closed = (at: number): number => -2 - at;

function skipMembers(bytes: DataView, from: number, end: number, depth: number, allowsNaN: boolean): number {
  const opening = bytes.getUint8(from);
  let at = firstMember(bytes, from, end, opening);
  while (at >= 0) {
    if (opening === OPEN_OBJECT) at = skipColon(bytes, skipKey(bytes, at, end), end);
    at = nextMember(bytes, at === STOPPED ? at : skipValue(bytes, at, end, depth + 1, allowsNaN), end, opening);
  }
  return closed(at);
}
