import { decimalText, parseDecimalText, powerOfTen } from '../../columnar/decimals.ts';
import { described, invalidArgument } from '../arguments.ts';

const LARGEST_EXPONENT = 1000;

/** An exact decimal number: `unscaled` divided by ten to the power of `scale`. */
export class Decimal {
  readonly unscaled: bigint;
  readonly scale: number;

  constructor(unscaled: bigint, scale: number) {
    if (typeof unscaled !== 'bigint' || !Number.isInteger(scale) || scale < 0) {
      throw invalidArgument("new Decimal takes a bigint and a scale of 0 or more. For text, use Decimal.from('1.50').");
    }
    this.unscaled = unscaled;
    this.scale = scale;
  }

  /** `Decimal.from('1.50')` has a scale of 2. A number counts for the digits it prints with. */
  static from(value: string | number | bigint): Decimal {
    const parsed = parseDecimalText(String(value));
    if (!parsed || Math.abs(parsed.scale) > LARGEST_EXPONENT) {
      throw invalidArgument(`${described(value)} is not a decimal number.`);
    }
    return new Decimal(parsed.unscaled * powerOfTen(Math.max(0, -parsed.scale)), Math.max(0, parsed.scale));
  }

  /** The nearest double. */
  toNumber(): number {
    return Number(this.toString());
  }

  toString(): string {
    return decimalText(this.unscaled, this.scale);
  }

  /** A string, since a JSON number would be rounded by most readers. */
  toJSON(): string {
    return this.toString();
  }

  /** `<` and `Number()` see the nearest double, and not the text, in which 10 comes before 9. */
  [Symbol.toPrimitive](hint: string): number | string {
    return hint === 'number' ? this.toNumber() : this.toString();
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return 'Decimal';
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `Decimal(${this})`;
  }
}
