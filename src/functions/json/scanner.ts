// Follows a path of keys and indexes through UTF-8 bytes, building nothing. It knows only strict JSON and simple
// results, and leaves every other row to the reader.
import { paddedView } from '../../columnar/bytes.ts';
import { encodeUtf8 } from '../../columnar/utf8.ts';
import { equalBytes } from '../../runtime/text.ts';
import type { Step } from './path.ts';
import { MAX_DEPTH, MAX_DIGITS, MAX_KEY_LENGTH } from './reader.ts';
import {
  BACKSLASH,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  END,
  isDigit,
  isSpace,
  MINUS,
  OPEN_ARRAY,
  OPEN_OBJECT,
  POINT,
  QUOTE,
  ZERO,
} from './units.ts';

const FOUND = 0;
export const MISSING = 1;
export const UNSURE = 2;

// As little-endian words.
const NULL = 0x6c6c756e;
const TRUE = 0x65757274;
const FALS = 0x736c6166;
const ALSE = 0x65736c61;

/** In place of a position, where the bytes are not what the scanner knows. */
const STOPPED = -1;
/** In place of a step, for a value that the path does not lead through. */
const ASIDE = -1;

export class PathScanner {
  /** Where the result is, after `FOUND`. */
  start = 0;
  end = 0;
  readonly #keys: readonly (DataView | undefined)[];
  /** The length of each key in bytes, or the index. */
  readonly #numbers: readonly number[];
  #isFound = false;

  constructor(steps: readonly Step[]) {
    this.#keys = steps.map((step) => (typeof step === 'string' ? paddedView(encodeUtf8(step)) : undefined));
    this.#numbers = steps.map((step) => (typeof step === 'string' ? encodeUtf8(step).length : step));
  }

  scan(bytes: DataView, start: number, end: number): number {
    this.#isFound = false;
    const at = skipSpace(bytes, start, end);
    const first = byteAt(bytes, at, end);
    if ((first !== OPEN_OBJECT && first !== OPEN_ARRAY) || this.#value(bytes, at, end, 0, 1) === STOPPED) return UNSURE;
    if (!this.#isFound) return MISSING;
    if (bytes.getUint8(this.start) !== QUOTE) return staysAsWritten(bytes, this.start, this.end) ? FOUND : UNSURE;
    this.start++;
    this.end--;
    return skipPlain(bytes, this.start, this.end) === this.end ? FOUND : UNSURE;
  }

  /** Gives the position after the value. */
  #value(bytes: DataView, at: number, end: number, step: number, depth: number): number {
    const first = byteAt(bytes, at, end);
    if (first === OPEN_OBJECT || first === OPEN_ARRAY)
      return step === this.#keys.length || depth > MAX_DEPTH ? STOPPED : this.#members(bytes, at, end, step, depth);
    const after = first === QUOTE ? skipString(bytes, at, end) : skipWordOrNumber(bytes, at, end);
    if (step === this.#keys.length && after !== STOPPED && bytes.getInt32(at, true) === NULL)
      return this.#keys[step - 1] ? after : STOPPED;
    if (step === this.#keys.length) {
      this.#isFound = true;
      this.start = at;
      this.end = after;
    }
    return after;
  }

  #members(bytes: DataView, from: number, end: number, step: number, depth: number): number {
    const isObject = bytes.getUint8(from) === OPEN_OBJECT;
    const closing = isObject ? CLOSE_OBJECT : CLOSE_ARRAY;
    const key = step === ASIDE ? undefined : this.#keys[step];
    let at = skipSpace(bytes, from + 1, end);
    if (byteAt(bytes, at, end) === closing) return at + 1;
    for (let index = 0; ; index++) {
      let isOnPath = !isObject && step !== ASIDE && key === undefined && index === this.#numbers[step];
      if (isObject) {
        const after = byteAt(bytes, at, end) === QUOTE ? skipKey(bytes, at, end) : STOPPED;
        if (after === STOPPED) return STOPPED;
        if (key !== undefined && !this.#isFound)
          isOnPath = equalBytes(bytes, at + 1, after - 1, key, 0, this.#numbers[step]);
        at = skipSpace(bytes, after, end);
        if (byteAt(bytes, at, end) !== COLON) return STOPPED;
        at = skipSpace(bytes, at + 1, end);
      }
      at = this.#value(bytes, at, end, isOnPath ? step + 1 : ASIDE, depth + 1);
      if (at === STOPPED) return STOPPED;
      at = skipSpace(bytes, at, end);
      const next = byteAt(bytes, at, end);
      if (next !== COMMA) return next === closing ? at + 1 : STOPPED;
      at = skipSpace(bytes, at + 1, end);
    }
  }
}

function byteAt(bytes: DataView, at: number, end: number): number {
  return at < end ? bytes.getUint8(at) : END;
}

function skipSpace(bytes: DataView, from: number, end: number): number {
  let at = from;
  while (at < end && isSpace(bytes.getUint8(at))) at++;
  return at;
}

/** The position of the next quote or backslash, or `end`. */
function skipPlain(bytes: DataView, from: number, end: number): number {
  for (let at = from; at < end; at++) {
    const byte = bytes.getUint8(at);
    if (byte === QUOTE || byte === BACKSLASH) return at;
  }
  return end;
}

function skipKey(bytes: DataView, from: number, end: number): number {
  const at = skipPlain(bytes, from + 1, end);
  return byteAt(bytes, at, end) === QUOTE && at - from < MAX_KEY_LENGTH ? at + 1 : STOPPED;
}

function skipString(bytes: DataView, from: number, end: number): number {
  for (let at = skipPlain(bytes, from + 1, end); at < end; at = skipPlain(bytes, at + 2, end)) {
    if (bytes.getUint8(at) === QUOTE) return at + 1;
    if (!isEscape(bytes, at + 1)) break;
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
  return at > from && at - from < MAX_DIGITS / 2 ? at : STOPPED;
}

/** An exponent is left unread, and so stops the caller. */
function skipWordOrNumber(bytes: DataView, from: number, end: number): number {
  const word = bytes.getInt32(from, true);
  if (word === NULL || word === TRUE) return from + 4;
  if (word === FALS) return bytes.getInt32(from + 1, true) === ALSE ? from + 5 : STOPPED;
  const start = bytes.getUint8(from) === MINUS ? from + 1 : from;
  const at = bytes.getUint8(start) === ZERO ? start + 1 : skipDigits(bytes, start, end);
  return at !== STOPPED && byteAt(bytes, at, end) === POINT ? skipDigits(bytes, at + 1, end) : at;
}

/** Whether Spark prints the word or number just so. It prints a fraction as a double, and -0 as 0. */
function staysAsWritten(bytes: DataView, from: number, end: number): boolean {
  const start = bytes.getUint8(from) === MINUS ? from + 1 : from;
  let point = start;
  while (point < end && bytes.getUint8(point) !== POINT) point++;
  const isBelowOne = bytes.getUint8(start) === ZERO;
  if (point === end) return start === from || !isBelowOne;
  if (point - start > 7 || end - start > 16) return false;
  if (end === point + 2) return true;
  const isTiny = isBelowOne && bytes.getUint8(point + 1) === ZERO && bytes.getUint8(point + 2) === ZERO;
  return !isTiny && bytes.getUint8(end - 1) !== ZERO;
}
