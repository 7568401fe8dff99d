// The narrowest type that loses nothing of a column's numbers.
import * as types from '../../columnar/types.ts';
import { type DataType, MAX_PRECISION } from '../../columnar/types.ts';
import type { NumberScanner } from '../../text/numbers/number-scanner.ts';

const NEARLY_LARGEST_BIGINT = 9.2e18;
/** In characters, when all its digits are written out. */
const LONGEST_DOUBLE = 1100;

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
  add(scanner: NumberScanner): boolean {
    const { mantissa, wholeDigits, scale } = scanner;
    if (wholeDigits > this.#wholeDigits) this.#wholeDigits = wholeDigits;
    if (scale > this.#scale) this.#scale = scale;
    if (mantissa !== (mantissa | 0)) this.#fitsInt = false;
    if (scanner.isShort) return true;
    if (scanner.hasExponent) this.#needsDouble = true;
    if (scale === 0 && !(Math.abs(mantissa) < NEARLY_LARGEST_BIGINT)) return false;
    return !this.#fitsDouble || (scale > 0 && scanner.survivesAsDouble());
  }

  addText(plain: string): void {
    if (plain.length > LONGEST_DOUBLE) {
      this.#fitsBigint = this.#fitsDouble = false;
      return;
    }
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
