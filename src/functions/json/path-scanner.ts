// Follows a path of keys and indexes through UTF-8 bytes, building nothing. It knows only strict JSON and simple
// results, and leaves every other row to the reader.
import { paddedView } from '../../columnar/bytes.ts';
import { encodeUtf8 } from '../../columnar/utf8.ts';
import { equalBytes } from '../../text/byte-search.ts';
import { isDigit, MINUS, OPEN_ARRAY, OPEN_OBJECT, POINT, QUOTE, STOPPED, ZERO } from '../../text/characters.ts';
import { MAX_DEPTH, MAX_KEY_LENGTH } from '../../text/json/reader.ts';
import {
  byteAt,
  closed,
  firstMember,
  NULL,
  nextMember,
  skipColon,
  skipSpace,
  skipValue,
} from '../../text/json/scanner.ts';
import { skipPlain } from '../../text/json/strings.ts';
import type { Step } from './path.ts';

const FOUND = 0;
export const MISSING = 1;
export const UNSURE = 2;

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
    if ((first !== OPEN_OBJECT && first !== OPEN_ARRAY) || this.#value(bytes, at, end, 0) === STOPPED) return UNSURE;
    if (!this.#isFound) return MISSING;
    if (bytes.getUint8(this.start) !== QUOTE) return staysAsWritten(bytes, this.start, this.end) ? FOUND : UNSURE;
    this.start++;
    this.end--;
    return skipPlain(bytes, this.start, this.end) >= this.end ? FOUND : UNSURE;
  }

  /** Gives the position after the value, which the path leads to in so many steps. */
  #value(bytes: DataView, at: number, end: number, step: number): number {
    const first = byteAt(bytes, at, end);
    const isLast = step === this.#keys.length;
    if (first === OPEN_OBJECT || first === OPEN_ARRAY)
      return isLast || step >= MAX_DEPTH ? STOPPED : this.#members(bytes, at, end, step);
    const after = skipValue(bytes, at, end, step + 1);
    if (!isLast || after === STOPPED) return after;
    if (bytes.getInt32(at, true) === NULL) return this.#keys[step - 1] ? after : STOPPED;
    this.#isFound = true;
    this.start = at;
    this.end = after;
    return after;
  }

  #members(bytes: DataView, from: number, end: number, step: number): number {
    const opening = bytes.getUint8(from);
    const key = this.#keys[step];
    let at = firstMember(bytes, from, end, opening);
    for (let index = 0; at >= 0; index++) {
      let isOnPath = key === undefined && index === this.#numbers[step];
      if (opening === OPEN_OBJECT) {
        const after = skipPlain(bytes, at + 1, end) + 1;
        if (byteAt(bytes, at, end) !== QUOTE || byteAt(bytes, after - 1, end) !== QUOTE || after - at > MAX_KEY_LENGTH)
          return STOPPED;
        isOnPath =
          key !== undefined && !this.#isFound && equalBytes(bytes, at + 1, after - 1, key, 0, this.#numbers[step]);
        at = skipColon(bytes, after, end);
        if (at === STOPPED) return STOPPED;
      }
      at = isOnPath ? this.#value(bytes, at, end, step + 1) : skipValue(bytes, at, end, step + 2);
      at = nextMember(bytes, at, end, opening);
    }
    return closed(at);
  }
}

/** Whether Spark prints the word or number just so. It prints a fraction as a double, and -0 as 0. */
function staysAsWritten(bytes: DataView, from: number, end: number): boolean {
  const start = bytes.getUint8(from) === MINUS ? from + 1 : from;
  let point = start;
  while (point < end && isDigit(bytes.getUint8(point))) point++;
  if (point === start) return true;
  for (let at = point; at < end; at++) if (bytes.getUint8(at) !== POINT && !isDigit(bytes.getUint8(at))) return false;
  const isBelowOne = bytes.getUint8(start) === ZERO;
  if (point === end) return start === from || !isBelowOne;
  if (point - start > 7 || end - start > 16) return false;
  if (end === point + 2) return true;
  const isTiny = isBelowOne && bytes.getUint8(point + 1) === ZERO && bytes.getUint8(point + 2) === ZERO;
  return !isTiny && bytes.getUint8(end - 1) !== ZERO;
}
