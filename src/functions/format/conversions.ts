// How each specifier of format_string prints a value.
import { isFloating, typeName } from '../../columnar/type-traits.ts';
import type { DataType, TypeKind } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { type Digits, fractionPart, grouped, rounded, shortestDigits, wholePart } from './digits.ts';
import { javaText } from './java-text.ts';
import { invalidSpecifier, justified, type Specifier } from './specifiers.ts';

/** The types that Spark holds as Java integers. */
const INTEGER_BITS: Partial<Record<TypeKind, number>> = {
  tinyint: 8,
  smallint: 16,
  int: 32,
  date: 32,
  year_month: 32,
  bigint: 64,
  timestamp: 64,
  timestamp_ntz: 64,
  day_time: 64,
};

export function converted(value: Value, type: DataType, specifier: Specifier): string {
  const text = unjustified(value, type, specifier);
  return justified(specifier.isUpperCase ? text.toUpperCase() : text, specifier);
}

function unjustified(value: Value, type: DataType, specifier: Specifier): string {
  const { conversion, precision, text } = specifier;
  if (conversion === 'b') return String(value !== null && value !== false).slice(0, precision);
  if (conversion === 's' || value === null) return javaText(value, type).slice(0, precision);
  if ('efga'.includes(conversion)) {
    if (isFloating(type)) return floating(value as number, specifier);
    throw invalidSpecifier(text, `takes a double, not ${typeName(type)}. Cast the value, or use '%s'`);
  }
  const bits = INTEGER_BITS[type.kind];
  if (!bits || (conversion === 'c' && bits === 64))
    throw invalidSpecifier(text, `takes an int, not ${typeName(type)}. Cast the value, or use '%s'`);
  if (conversion !== 'c') return integer(value as number | bigint, bits, specifier);
  if ((value as number) < 0 || (value as number) > 0x10ffff)
    throw invalidSpecifier(text, `takes a Unicode code point, which ${value} is not`);
  return String.fromCodePoint(value as number);
}

/** Adds the sign, and with the flag '0' zeros between the `prefix` and the digits. */
function signed(digits: string, isNegative: boolean, { flags, width }: Specifier, prefix = ''): string {
  if (flags === '') return (isNegative ? '-' : '') + prefix + digits;
  const [negative, closing] = isNegative && flags.includes('(') ? ['(', ')'] : ['-', ''];
  const opening = (isNegative ? negative : flags.replace(/[^+ ]/g, '')) + prefix;
  return opening + (digits + closing).padStart(flags.includes('0') ? width - opening.length : 0, '0');
}

function integer(value: number | bigint, bits: number, specifier: Specifier): string {
  const { conversion, flags, text } = specifier;
  if (conversion === 'd') {
    const digits = String(value < 0 ? -value : value);
    return signed(flags.includes(',') ? grouped(digits, 3) : digits, value < 0, specifier);
  }
  if (/[+ (]/.test(flags)) throw invalidSpecifier(text, 'prints no sign, and so cannot have a flag for one');
  const [radix, prefix] = conversion === 'x' ? [16, '0x'] : [8, '0'];
  const digits = BigInt.asUintN(bits, BigInt(value)).toString(radix);
  return signed(digits, false, specifier, flags.includes('#') ? prefix : '');
}

function floating(value: number, specifier: Specifier): string {
  if (Number.isNaN(value)) return 'NaN';
  const isNegative = value < 0 || Object.is(value, -0);
  const magnitude = Math.abs(value);
  if (!Number.isFinite(value)) return signed('Infinity', isNegative, { ...specifier, width: 0 });
  if (specifier.conversion !== 'a') return signed(decimal(shortestDigits(magnitude), specifier), isNegative, specifier);
  const { precision = 0 } = specifier;
  const text = signed(hexadecimal(magnitude, specifier), isNegative, specifier, '0x');
  // Java fills the width with zeros before it fills the precision.
  return text.replace(/(?<=\.)\w+(?=p)/, (fraction) => fraction.padEnd(precision, '0'));
}

function decimal(value: Digits, { conversion, flags, precision = 6 }: Specifier): string {
  if (conversion === 'f') return fixed(rounded(value, value.point + precision), precision, flags);
  const count = conversion === 'e' ? precision + 1 : precision || 1;
  const { digits, point } = rounded(value, count);
  const exponent = digits ? point - 1 : 0;
  if (conversion === 'g' && exponent >= -4 && exponent < count)
    return fixed({ digits, point }, count - 1 - exponent, flags);
  const power = String(Math.abs(exponent)).padStart(2, '0');
  return `${fixed({ digits, point: 1 }, count - 1, flags)}e${exponent < 0 ? '-' : '+'}${power}`;
}

function fixed(value: Digits, decimals: number, flags: string): string {
  const whole = wholePart(value) || '0';
  const fraction = decimals > 0 || flags.includes('#') ? `.${fractionPart(value).padEnd(decimals, '0')}` : '';
  return (flags.includes(',') ? grouped(whole, 3) : whole) + fraction;
}

function hexadecimal(magnitude: number, { precision }: Specifier): string {
  const decimals = precision === 0 ? 1 : (precision ?? 0);
  const isRounded = decimals > 0 && decimals < 13;
  const bits = magnitude.toString(2);
  const leading = magnitude >= 1 ? bits.split('.')[0].length - 1 : magnitude > 0 ? 1 - bits.indexOf('1') : 0;
  // A subnormal number keeps its leading zeros, unless it is rounded.
  let exponent = isRounded ? leading : Math.max(leading, -1022);
  let significand = magnitude / 2 ** exponent;
  if (isRounded) {
    // Adding a large power of two pushes the unwanted bits out, rounding halves to even.
    const large = 2 ** (52 - 4 * decimals);
    significand = significand + large - large;
    if (significand === 2) [significand, exponent] = [1, exponent + 1];
  }
  const [whole, fraction = '0'] = significand.toString(16).split('.');
  return `${whole}.${fraction}p${exponent}`;
}
