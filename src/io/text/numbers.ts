// Numbers as they are written in files.

import { encodeUtf8 } from '../../columnar/utf8.ts';
import { POWERS_OF_TEN, productError } from '../../functions/conversion/exact-doubles.ts';
import { COMMA, LOWER_CASE, MINUS, NO_BYTE, PLUS, POINT, ZERO } from './characters.ts';

export type DecimalMark = '.' | ',';

const LETTER_E = 101;
/** A double holds any number of this many digits. */
export const EXACT_DIGITS = 15;
/** A plus before so many digits is a telephone number. */
const TELEPHONE_DIGITS = 7;

/** Reads numbers with one decimal mark, and the other mark between thousands. Its fields describe the last one read. */
export class NumberScanner {
  /** All the digits as one signed number. Exact up to `EXACT_DIGITS` of them. */
  mantissa = 0;
  wholeDigits = 0;
  scale = 0;
  hasExponent = false;
  hasMarks = false;
  /** Whether some of them set thousands apart. */
  isGrouped = false;
  /** Whether `mantissa` and `scale` are all there is to it. */
  isShort = true;
  /** Its form says more than its value, as that of a postcode does. */
  isCode = false;
  readonly #mark: number;
  readonly #separator: number;
  /** The text of a number that is not short. */
  #bytes: Uint8Array = new Uint8Array(0);
  #start = 0;
  #end = 0;
  /** How far the last long double is from its text, in units of the last digit. */
  #miss = 0;

  /** Without a mark it reads whole numbers only. */
  constructor(mark: DecimalMark | undefined) {
    this.#mark = mark === '.' ? POINT : mark === ',' ? COMMA : NO_BYTE;
    this.#separator = mark === '.' ? COMMA : mark === ',' ? POINT : NO_BYTE;
  }

  scan(bytes: Uint8Array, start: number, end: number): boolean {
    const sign = bytes[start];
    const first = sign === MINUS || sign === PLUS ? start + 1 : start;
    let at = first;
    let value = 0;
    for (; at < end && (bytes[at] - ZERO) >>> 0 < 10; at++) value = 10 * value + (bytes[at] - ZERO);
    let whole = at - first;
    let scale = 0;
    const wholeEnd = at;
    if (at < end && bytes[at] === this.#separator && whole > 0 && whole <= 3 && bytes[first] !== ZERO) {
      for (; at + 3 < end && bytes[at] === this.#separator && areDigits(bytes, at + 1, at + 4); at += 4, whole += 3)
        value = 1000 * value + (100 * bytes[at + 1] + 10 * bytes[at + 2] + bytes[at + 3] - 111 * ZERO);
    }
    if (at < end && bytes[at] === this.#mark) {
      const fraction = ++at;
      for (; at < end && (bytes[at] - ZERO) >>> 0 < 10; at++) value = 10 * value + (bytes[at] - ZERO);
      scale = at - fraction;
      if (scale === 0) return false;
    }
    this.mantissa = sign === MINUS ? -value : value;
    this.wholeDigits = whole;
    this.scale = scale;
    this.hasMarks = at > wholeEnd;
    this.isGrouped = whole > wholeEnd - first;
    this.hasExponent = at < end;
    this.isShort = at === end && whole + scale <= EXACT_DIGITS;
    this.isCode =
      (whole > 1 && bytes[first] === ZERO) || (sign === PLUS && whole >= TELEPHONE_DIGITS && at === wholeEnd);
    if (at < end || whole + scale > 9) return whole + scale > 0 && this.#scanRest(bytes, first, at, end);
    return whole + scale > 0;
  }

  /**
   * Reads a number in any of the ways that people type one, and gives it as JavaScript writes it. Spreadsheets put
   * fixed spaces or apostrophes between thousands, and accountants put a negative in brackets or its minus last.
   */
  plainText(text: string): string | undefined {
    const usual = /^[\d.,e+]*$/i.test(text)
      ? text
      : text
          .replace(/[＋-９]/g, (character) => character.normalize('NFKC'))
          .replace(/^−/, '-')
          .replace(/^\((\d.*)\)$|^(\d.*)-$/, '-$1$2')
          .replace(/^-?[1-9]\d{0,2}(?:(?:[\xa0\u2009\u202f'’]\d{3})+(?=$|[.,]\d+$)|(?: \d{3})+(?=[.,]\d+$))/, (whole) =>
            whole.replace(/[^-\d]/g, ''),
          );
    const bytes = encodeUtf8(usual);
    if (!this.scan(bytes, 0, bytes.length)) return undefined;
    return this.#mark === COMMA ? usual.replaceAll('.', '').replace(',', '.') : usual.replaceAll(',', '');
  }

  /** The nearest double, or NaN if finding it takes more than arithmetic on doubles. */
  toDouble(): number {
    return this.isShort ? this.mantissa / POWERS_OF_TEN[this.scale] : this.#longDouble();
  }

  /** Whether the nearest double to a number that is not short is sure to print as the same digits. */
  survivesAsDouble(): boolean {
    return !Number.isNaN(this.#longDouble()) && Math.abs(this.#miss) < 0.499;
  }

  /** What is rare in a number: an exponent, or many digits. */
  #scanRest(bytes: Uint8Array, first: number, at: number, end: number): boolean {
    this.#bytes = bytes;
    this.#start = first;
    this.#end = end;
    if (at === end) {
      this.isCode ||= this.#separator === POINT && this.scale === 0 && this.hasMarks && isAddress(bytes, first, end);
      return true;
    }
    const isSigned = bytes[at + 1] === MINUS || bytes[at + 1] === PLUS;
    // No program writes a number as 2310009E13, but part numbers and hashes look so.
    this.isCode ||= !isSigned && !this.hasMarks && this.wholeDigits > 1;
    return (bytes[at] | LOWER_CASE) === LETTER_E && areDigits(bytes, isSigned ? at + 2 : at + 1, end);
  }

  /** Holds up to 19 digits exactly as a sum of doubles, divides, and corrects the quotient by its remainder. */
  #longDouble(): number {
    if (this.hasExponent || this.scale >= POWERS_OF_TEN.length) return Number.NaN;
    let high = 0;
    let low = 0;
    let shift = 1;
    for (let at = this.#start; at < this.#end; at++) {
      const digit = this.#bytes[at] - ZERO;
      if (digit < 0) continue;
      if (high < 1e14) high = 10 * high + digit;
      else {
        low = 10 * low + digit;
        shift *= 10;
      }
    }
    if (shift > 1e4) return Number.NaN;
    const divisor = POWERS_OF_TEN[this.scale];
    const head = high * shift;
    const tail = productError(high, shift) + low;
    const quotient = head / divisor;
    const remainder = head - quotient * divisor + (tail - productError(quotient, divisor));
    const correction = remainder / divisor;
    const value = quotient + correction * (1 - 1e-9);
    if (value !== quotient + correction * (1 + 1e-9)) return Number.NaN;
    this.#miss = remainder - (value - quotient) * divisor;
    return this.mantissa < 0 || Object.is(this.mantissa, -0) ? -value : value;
  }
}

function areDigits(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if ((bytes[at] - ZERO) >>> 0 > 9) return false;
  return end > start;
}

/** As 192.168.100.200 is. */
function isAddress(bytes: Uint8Array, start: number, end: number): boolean {
  const parts = String.fromCharCode(...bytes.subarray(start, Math.min(end, start + 20))).split('.');
  return parts.length === 4 && parts.every((part) => Number(part) < 256);
}
