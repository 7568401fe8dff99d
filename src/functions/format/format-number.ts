import { isFloating } from '../../columnar/type-traits.ts';
import { type DataType, STRING } from '../../columnar/types.ts';
import { asJavaString } from '../../columnar/utf8.ts';
import { defineFunction } from '../define.ts';
import { checkTextSize } from '../limits.ts';
import { scaleOf } from '../math/decimals.ts';
import { int, numeric, oneOf, strict, string } from '../parameters.ts';
import { rememberingLast } from '../remembering-last.ts';
import { type DecimalPattern, parseDecimalPattern } from './decimal-pattern.ts';
import {
  type Digits,
  decimalDigits,
  decimalFormatDigits,
  fractionPart,
  grouped,
  rounded,
  sideOfDigits,
  wholePart,
} from './digits.ts';

// Java prints no more digits than these for anything but a decimal.
const MOST_WHOLE = 309;
const MOST_FRACTION = 340;

export const formatNumber = defineFunction({
  name: 'format_number',
  usage: "format_number(number, 'decimalsOrPattern')",
  summary:
    "A number with commas between thousands and that many decimals, or by a pattern of Java's DecimalFormat. Halves round to even.",
  examples: { 'format_number(1234567.125, 2)': '1,234,567.12', "format_number(-0.256, '0.0%;(0.0%)')": '(25.6%)' },
  takes: [strict(numeric), strict(oneOf(int, string))],
  returns: STRING,
  nullable: true,
  prepare({ argumentTypes: [type] }) {
    const patternOf = rememberingLast((format: number | string) => patternFor(format, type));
    return ([value, format]) =>
      typeof format === 'number' && format < 0 ? null : formatted(value, type, patternOf(format));
  },
});

function patternFor(format: number | string, type: DataType): DecimalPattern {
  const pattern = parseDecimalPattern((typeof format === 'string' && asJavaString(format)) || '#,##0');
  const { leastWhole, leastFraction, mostFraction } =
    typeof format === 'number' ? { ...pattern, leastFraction: format, mostFraction: format } : pattern;
  if (type.kind === 'decimal') {
    checkTextSize(leastFraction);
    return { ...pattern, leastFraction, mostFraction };
  }
  return {
    ...pattern,
    leastWhole: Math.min(leastWhole, MOST_WHOLE),
    leastFraction: Math.min(leastFraction, MOST_FRACTION),
    mostFraction: Math.min(mostFraction, MOST_FRACTION),
  };
}

function formatted(value: number | bigint, type: DataType, pattern: DecimalPattern): string {
  if (Number.isNaN(value)) return 'NaN';
  const { prefix, suffix } = value < 0 || Object.is(value, -0) ? pattern.negative : pattern.positive;
  const layOut = pattern.exponentDigits ? scientific : plain;
  if (!isFloating(type)) {
    return prefix + layOut(decimalDigits(BigInt(value), scaleOf(type) - pattern.shift), pattern, () => 0) + suffix;
  }
  const magnitude = Math.abs(value as number) * 10 ** pattern.shift;
  if (!Number.isFinite(magnitude)) return `${prefix}∞${suffix}`;
  const digits = decimalFormatDigits(magnitude);
  // Java does not know the digits of a whole double to be exact, and so rounds its halves up.
  const side = (): number => (Number.isInteger(magnitude) && magnitude < 2 ** 63 ? 1 : sideOfDigits(magnitude, digits));
  return prefix + layOut(digits, pattern, side) + suffix;
}

function plain(exact: Digits, pattern: DecimalPattern, side: () => number): string {
  const value = rounded(exact, exact.point + pattern.mostFraction, side);
  const fraction = fractionPart(value).padEnd(pattern.leastFraction, '0');
  const whole = wholePart(value).padStart(pattern.leastWhole || (fraction ? 0 : 1), '0');
  return joined(pattern.groupSize ? grouped(whole, pattern.groupSize) : whole, fraction, pattern);
}

function scientific(exact: Digits, pattern: DecimalPattern, side: () => number): string {
  const { leastWhole, mostWhole, leastFraction, mostFraction } = pattern;
  const { digits, point } = rounded(exact, mostWhole + mostFraction, side);
  // As in '##0.0E0', where the exponent is a multiple of three.
  const isEngineering = mostWhole > 1 && mostWhole > leastWhole;
  const exponent = isEngineering ? Math.floor((point - 1) / mostWhole) * mostWhole : point - leastWhole;
  const wholeCount = digits ? point - exponent : isEngineering ? 1 : leastWhole;
  const all = digits.padEnd(Math.max(wholeCount, leastWhole + leastFraction), '0');
  const power = String(digits ? Math.abs(exponent) : 0).padStart(pattern.exponentDigits, '0');
  return `${joined(all.slice(0, wholeCount), all.slice(wholeCount), pattern)}E${digits && exponent < 0 ? '-' : ''}${power}`;
}

function joined(whole: string, fraction: string, { alwaysShowsPoint }: DecimalPattern): string {
  return fraction || alwaysShowsPoint ? `${whole}.${fraction}` : whole;
}
