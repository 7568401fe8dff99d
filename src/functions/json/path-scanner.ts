// Follows a path of keys and indexes through UTF-8 bytes, building nothing. It knows only strict JSON and simple
// results, and leaves every other row to the reader.

import { paddedView } from '../../columnar/bytes.ts';
import { encodeUtf8 } from '../../columnar/utf8.ts';
import { equalBytes } from '../../text/byte-search.ts';
import { isDigit, MINUS, OPEN_ARRAY, OPEN_OBJECT, POINT, QUOTE, STOPPED, ZERO } from '../../text/characters.ts';
import { isPlainKey, keyText, type Lead, Leads } from '../../text/json/leads.ts';
import { MAX_DEPTH } from '../../text/json/reader.ts';
import { byteAt, closed, firstMember, NULL, nextMember, skipSpace, skipValue } from '../../text/json/scanner.ts';
import { skipPlain } from '../../text/json/strings.ts';
import type { Step } from './path.ts';

const FOUND = 0;
export const MISSING = 1;
export const UNSURE = 2;

export class PathScanner {
  /** Where the result is, after `FOUND`. */
  start = 0;
  end = 0;
  /** For each step, an index, or the leads of an object, whose target is true at the key. */
  readonly #steps: readonly (number | Leads<boolean>)[];
  #isFound = false;

  constructor(steps: readonly Step[]) {
    this.#steps = steps.map((step) => (typeof step === 'string' ? leadsTo(step) : step));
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
    const way = step < this.#steps.length ? this.#steps[step] : undefined;
    const isLast = way === undefined;
    if (first === OPEN_OBJECT || first === OPEN_ARRAY) {
      if (isLast || step >= MAX_DEPTH) return STOPPED;
      if (typeof way !== 'number' && first === OPEN_OBJECT) return this.#fields(bytes, at, end, step, way);
      if (typeof way === 'number' && first === OPEN_ARRAY) return this.#elements(bytes, at, end, step, way);
    }
    const after = skipValue(bytes, at, end, step + 1);
    if (!isLast || after === STOPPED) return after;
    if (bytes.getInt32(at, true) === NULL) return typeof this.#steps[step - 1] === 'number' ? STOPPED : after;
    this.#isFound = true;
    this.start = at;
    this.end = after;
    return after;
  }

  #fields(bytes: DataView, from: number, end: number, step: number, leads: Leads<boolean>): number {
    let lead: Lead<boolean> | undefined = leads.start;
    for (let at = from; at !== STOPPED; ) {
      lead = leads.after(lead, bytes, at, end);
      if (lead === undefined) break;
      if (lead.isLast) return at + lead.length;
      at = skipSpace(bytes, at + lead.length, end);
      at = lead.target && !this.#isFound ? this.#value(bytes, at, end, step + 1) : skipValue(bytes, at, end, step + 2);
    }
    return STOPPED;
  }

  #elements(bytes: DataView, from: number, end: number, step: number, wanted: number): number {
    let at = firstMember(bytes, from, end, OPEN_ARRAY);
    for (let index = 0; at >= 0; index++) {
      at = index === wanted ? this.#value(bytes, at, end, step + 1) : skipValue(bytes, at, end, step + 2);
      at = nextMember(bytes, at, end, OPEN_ARRAY);
    }
    return closed(at);
  }
}

function leadsTo(key: string): Leads<boolean> {
  const encoded = encodeUtf8(key);
  const view = paddedView(encoded);
  return new Leads((bytes, start, end) =>
    isPlainKey(bytes, start, end)
      ? equalBytes(bytes, start + 1, end - 1, view, 0, encoded.length)
      : keyText(bytes, start, end) === key,
  );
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
