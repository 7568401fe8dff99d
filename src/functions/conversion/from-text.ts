// Reading a string as a boolean or a number. Each target has its own idea of blanks and of what a number is.
import type { CallContext } from '../../catalyst/definition.ts';
import { typeName } from '../../columnar/type-traits.ts';
import { type DataType, type DecimalType, MAX_PRECISION } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { nearestFloat, nearestToRatio } from '../../text/numbers/nearest-float.ts';
import { checkedDecimal } from '../math/decimals.ts';
import { wrapped } from '../math/integers.ts';
import type { Converter } from './converter.ts';

const INTEGER = /^([+-]?)(?=[\d.])(\d*)(\.\d*)?$/;
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
const HEXADECIMAL = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)$/i;
const OTHER_DIGIT = /(?![0-9\u{10000}-\u{10ffff}])\p{Nd}/gu;

/** Exponents beyond this all mean zero or infinity. */
const LARGEST_EXPONENT = 2 ** 40;

const isBlank = (unit: number): boolean => unit <= 0x20;
const isBlankOrDelete = (unit: number): boolean => unit <= 0x20 || unit === 0x7f;

function trimmed(text: string, drops: (unit: number) => boolean): string {
  let [start, end] = [0, text.length];
  while (start < end && drops(text.charCodeAt(start))) start++;
  while (start < end && drops(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

function readBoolean(text: string): boolean | undefined {
  const word = trimmed(text, isBlankOrDelete);
  return /^(t|true|y|yes|1)$/i.test(word) || (/^(f|false|n|no|0)$/i.test(word) ? false : undefined);
}

/** Without ANSI a fraction is allowed, and dropped. */
function readInteger(text: string, type: DataType, ansi: boolean): Value | undefined {
  const match = INTEGER.exec(trimmed(text, isBlankOrDelete));
  if (!match || (ansi && match[3])) return undefined;
  const digits = match[2].replace(/^0+/, '');
  if (digits.length > 19) return undefined;
  const whole = BigInt(`${match[1]}0${digits}`);
  const result = wrapped(whole, type);
  return BigInt(result) === whole ? result : undefined;
}

function readFloating(text: string, kind: 'float' | 'double'): number | undefined {
  const word = trimmed(text, isBlank);
  if (/^[+-]?inf(inity)?$/i.test(word)) return word[0] === '-' ? Number.NEGATIVE_INFINITY : Number.POSITIVE_INFINITY;
  if (/^nan$/i.test(word) || /^[+-]NaN$/.test(word)) return Number.NaN;
  const number = word.replace(/[df]$/i, '');
  const decimal = DECIMAL.exec(number);
  if (decimal && kind === 'double') return Number(number);
  const match = decimal ?? HEXADECIMAL.exec(number);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', power = '0'] = match;
  const exponent = Math.max(-LARGEST_EXPONENT, Math.min(Number(power), LARGEST_EXPONENT));
  const magnitude = decimal
    ? nearestFloat(whole + fraction, exponent - fraction.length)
    : nearestToRatio(BigInt(`0x${whole}${fraction}`), 1n, exponent - 4 * fraction.length, kind);
  return sign === '-' ? -magnitude : magnitude;
}

/** Every script's ten digits stand in a row. */
function asciiDigit(digit: string): string {
  let value = 0;
  while (/\p{Nd}/u.test(String.fromCharCode(digit.charCodeAt(0) - value - 1))) value++;
  return String(value % 10);
}

function readDecimal(text: string, type: DecimalType, context: CallContext): Value | undefined {
  const match = DECIMAL.exec(trimmed(text, isBlank).replace(OTHER_DIGIT, asciiDigit));
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const scale = fraction.length - Number(exponent);
  if (scale < -(2 ** 31) || scale >= 2 ** 31) return undefined;
  const digits = (whole + fraction).replace(/^0+/, '');
  if (digits === '') return 0n;
  if (digits.length - scale > MAX_PRECISION)
    return context.reject(
      'NUMERIC_OUT_OF_SUPPORTED_RANGE',
      `A decimal holds at most ${MAX_PRECISION} digits. Cast to double, or use try_cast to have null instead.`,
    );
  // One digit past the type's scale decides the rounding.
  const dropped = Math.max(0, scale - type.scale - 1);
  const kept = digits.slice(0, Math.max(0, digits.length - dropped));
  const unscaled = BigInt(`${sign}0${kept}${'0'.repeat(Math.max(0, -scale))}`);
  return checkedDecimal(unscaled, Math.max(0, scale - dropped), type, context);
}

export function textReader(to: DataType, context: CallContext): Converter {
  const read = (text: string): Value | undefined => {
    if (to.kind === 'boolean') return readBoolean(text);
    if (to.kind === 'decimal') return readDecimal(text, to, context);
    if (to.kind === 'float' || to.kind === 'double') return readFloating(text, to.kind);
    return readInteger(text, to, context.options.ansi);
  };
  const reason = `The text is not a valid ${typeName(to)}. Correct it, or use try_cast to have null instead.`;
  return (text) => {
    const value = read(text as string);
    return value === undefined ? context.reject('CAST_INVALID_INPUT', reason) : value;
  };
}
