// Numbers as they are written in files, and the narrowest type that loses nothing of them.
import * as types from '../../columnar/types.ts';
import { type DataType, MAX_PRECISION } from '../../columnar/types.ts';

const [PLUS, COMMA, MINUS, POINT, ZERO, LETTER_E] = [43, 44, 45, 46, 48, 101];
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
  /** Its form says more than its value, as that of a postcode does. */
  isCode = false;
  readonly #mark: number;
  readonly #separator: number;

  constructor(decimalMark: '.' | ',') {
    this.#mark = decimalMark === '.' ? POINT : COMMA;
    this.#separator = decimalMark === '.' ? COMMA : POINT;
  }

  scan(bytes: Uint8Array, start: number, end: number): boolean {
    const sign = bytes[start];
    const first = sign === MINUS || sign === PLUS ? start + 1 : start;
    let at = first;
    let value = 0;
    for (; at < end && (bytes[at] - ZERO) >>> 0 < 10; at++) value = 10 * value + bytes[at] - ZERO;
    let whole = at - first;
    const wholeEnd = at;
    if (at < end && bytes[at] === this.#separator && whole > 0 && whole <= 3 && bytes[first] !== ZERO) {
      for (; at + 3 < end && bytes[at] === this.#separator && areDigits(bytes, at + 1, at + 4); at += 4, whole += 3) {
        value = 1000 * value + 100 * bytes[at + 1] + 10 * bytes[at + 2] + bytes[at + 3] - 111 * ZERO;
      }
    }
    this.scale = 0;
    if (at < end && bytes[at] === this.#mark) {
      const fraction = ++at;
      for (; at < end && (bytes[at] - ZERO) >>> 0 < 10; at++) value = 10 * value + bytes[at] - ZERO;
      this.scale = at - fraction;
      if (this.scale === 0) return false;
    }
    this.mantissa = sign === MINUS ? -value : value;
    this.wholeDigits = whole;
    this.hasMarks = at > wholeEnd;
    this.isCode =
      (whole > 1 && bytes[first] === ZERO) || (sign === PLUS && whole >= TELEPHONE_DIGITS && !this.hasMarks);
    this.hasExponent = at < end;
    return whole + this.scale > 0 && (at === end || isExponent(bytes, at, end));
  }

  /** The text of a number that `scan` took, as JavaScript writes one. */
  plain(text: string): string {
    return text.replaceAll(String.fromCharCode(this.#separator), '').replace(',', '.');
  }
}

function areDigits(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if ((bytes[at] - ZERO) >>> 0 > 9) return false;
  return end > start;
}

function isExponent(bytes: Uint8Array, at: number, end: number): boolean {
  return (
    (bytes[at] | 32) === LETTER_E &&
    areDigits(bytes, bytes[at + 1] === MINUS || bytes[at + 1] === PLUS ? at + 2 : at + 1, end)
  );
}

const significant = (text: string): string => text.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');

/** What the numbers of one column need. */
export class NumberRange {
  #wholeDigits = 0;
  #scale = 0;
  #fitsInt = true;
  #fitsBigint = true;
  #fitsDouble = true;
  #needsDouble = false;

  /** Takes the number that the scanner has just read. Gives false if its text is needed too, for `addText`. */
  add({ mantissa, wholeDigits, scale, hasExponent }: NumberScanner): boolean {
    if (wholeDigits > this.#wholeDigits) this.#wholeDigits = wholeDigits;
    if (scale > this.#scale) this.#scale = scale;
    if (mantissa !== (mantissa | 0)) this.#fitsInt = false;
    if (hasExponent) this.#needsDouble = true;
    return wholeDigits + scale <= EXACT_DIGITS && !hasExponent;
  }

  addText(plain: string): void {
    if (/^[+-]?\d+$/.test(plain)) this.#fitsBigint &&= BigInt.asIntN(64, BigInt(plain)) === BigInt(plain);
    if (!this.#fitsDouble) return;
    const [digits, value] = [significant(plain), Number(plain)];
    const comesBack = (printed: string): boolean => significant(printed) === digits;
    // Programs print a double with the fewest digits that tell it apart, or else with 17 or more.
    this.#fitsDouble =
      Number.isFinite(value) &&
      (comesBack(String(value)) ||
        (/[.e]/i.test(plain) && digits.length <= 100 && comesBack(value.toPrecision(digits.length || 1))));
  }

  /** For NaN and the infinities. */
  needDouble(): void {
    this.#needsDouble = true;
  }

  type(): DataType {
    const isWhole = this.#scale === 0 && !this.#needsDouble;
    if (isWhole && this.#fitsBigint) return this.#fitsInt ? types.INT : types.BIGINT;
    if (!isWhole && this.#fitsDouble) return types.DOUBLE;
    const precision = this.#wholeDigits + this.#scale;
    return this.#needsDouble || precision > MAX_PRECISION ? types.STRING : types.decimal(precision, this.#scale);
  }
}
