// The form of a number as people write it in files, from which a column's type is inferred.

import { VectorBuilder } from '../../columnar/builder.ts';
import { bytesOf, NO_BYTES } from '../../columnar/bytes.ts';
import { STRING } from '../../columnar/types.ts';
import { COMMA, isDigit, LOWER_CASE, MINUS, NO_BYTE, PLUS, POINT, SMALL_E, ZERO } from '../characters.ts';
import { fourDigitsOf, isFourDigits, scanInteger, survivesAsDouble } from './scan-numbers.ts';

export type DecimalMark = '.' | ',';

/** A double holds any number of this many digits. */
const EXACT_DIGITS = 15;
/** A plus before so many digits is a telephone number. */
const TELEPHONE_DIGITS = 7;

const typed = new VectorBuilder(STRING);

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
  readonly mark: number;
  readonly #separator: number;
  /** The text of a number that is not short. */
  #bytes = NO_BYTES;
  #start = 0;
  #end = 0;

  /** Without a mark it reads whole numbers only. */
  constructor(mark: DecimalMark | undefined) {
    this.mark = mark === '.' ? POINT : mark === ',' ? COMMA : NO_BYTE;
    this.#separator = mark === '.' ? COMMA : mark === ',' ? POINT : NO_BYTE;
  }

  scan(bytes: DataView, start: number, end: number): boolean {
    const sign = bytes.getUint8(start);
    const first = sign === MINUS || sign === PLUS ? start + 1 : start;
    let at = first;
    let value = 0;
    for (; at < end && isDigit(bytes.getUint8(at)); at++) value = 10 * value + (bytes.getUint8(at) - ZERO);
    let whole = at - first;
    let scale = 0;
    const wholeEnd = at;
    if (
      at < end &&
      bytes.getUint8(at) === this.#separator &&
      whole > 0 &&
      whole <= 3 &&
      bytes.getUint8(first) !== ZERO
    ) {
      for (
        ;
        at + 3 < end && bytes.getUint8(at) === this.#separator && areDigits(bytes, at + 1, at + 4);
        at += 4, whole += 3
      )
        value = 1000 * value + scanInteger(bytes, at + 1, at + 4);
    }
    if (at < end && bytes.getUint8(at) === this.mark) {
      const fraction = ++at;
      for (; at + 4 <= end && isFourDigits(bytes.getInt32(at, true)); at += 4)
        value = 1e4 * value + fourDigitsOf(bytes.getInt32(at, true));
      for (; at < end && isDigit(bytes.getUint8(at)); at++) value = 10 * value + (bytes.getUint8(at) - ZERO);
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
      (whole > 1 && bytes.getUint8(first) === ZERO) || (sign === PLUS && whole >= TELEPHONE_DIGITS && at === wholeEnd);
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
    const end = typed.appendText(0, usual);
    if (!this.scan(typed.bytes, 0, end)) return undefined;
    return this.mark === COMMA ? usual.replaceAll('.', '').replace(',', '.') : usual.replaceAll(',', '');
  }

  /** Copies a short number without the marks between its thousands. Gives its length, which is 0 for any other text. */
  copyUngrouped(bytes: DataView, start: number, end: number, target: DataView): number {
    let length = 0;
    if (!this.scan(bytes, start, end) || !this.isShort) return length;
    for (let at = start; at < end; at++)
      if (bytes.getUint8(at) !== this.#separator) target.setUint8(length++, bytes.getUint8(at));
    return length;
  }

  /** Whether the nearest double to a number that is not short is sure to print as the same digits. */
  survivesAsDouble(): boolean {
    return !this.hasExponent && survivesAsDouble(this.#bytes, this.#start, this.#end, this.mark);
  }

  /** What is rare in a number: an exponent, or many digits. */
  #scanRest(bytes: DataView, first: number, at: number, end: number): boolean {
    this.#bytes = bytes;
    this.#start = first;
    this.#end = end;
    if (at === end) {
      this.isCode ||= this.#separator === POINT && this.scale === 0 && this.hasMarks && isAddress(bytes, first, end);
      return true;
    }
    const isSigned = bytes.getUint8(at + 1) === MINUS || bytes.getUint8(at + 1) === PLUS;
    // No program writes a number as 2310009E13, but part numbers and hashes look so.
    this.isCode ||= !isSigned && !this.hasMarks && this.wholeDigits > 1;
    return (bytes.getUint8(at) | LOWER_CASE) === SMALL_E && areDigits(bytes, isSigned ? at + 2 : at + 1, end);
  }
}

function areDigits(bytes: DataView, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (!isDigit(bytes.getUint8(at))) return false;
  return end > start;
}

/** As 192.168.100.200 is. */
function isAddress(bytes: DataView, start: number, end: number): boolean {
  const parts = String.fromCharCode(...bytesOf(bytes, start, Math.min(end, start + 20))).split('.');
  return parts.length === 4 && parts.every((part) => Number(part) < 256);
}
