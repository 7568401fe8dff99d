// Intervals as casts read and print them.
import { ScheeliteError, shortened } from '../../../catalyst/errors.ts';
import { typeName } from '../../../columnar/type-traits.ts';
import type { IntervalType, IntervalUnit } from '../../../columnar/types.ts';
import { checkedInterval, UNIT_SIZES, unitsOf } from '../intervals/units.ts';
import { fractionText, microsOfFraction, padded, trimmed } from './datetime-text.ts';

const SEPARATORS = { year: '', month: '-', day: '', hour: ' ', minute: ':', second: ':' };
const MOST_LEADING_DIGITS = { year: 99, month: 99, day: 9, hour: 10, minute: 12, second: 13 };
const OUT_OF_RANGE = 'INVALID_INTERVAL_FORMAT.INTERVAL_PARSING';

const qualifierOf = (type: IntervalType): string => typeName(type).slice('interval '.length).toUpperCase();

/** The part in quotes of `intervalText`. */
function intervalAmountText(value: number | bigint, type: IntervalType): string {
  let rest = BigInt(value < 0 ? -value : value);
  let text = value < 0 ? '-' : '';
  for (const unit of unitsOf(type)) {
    const digits = type.kind === 'year_month' || unit === 'day' ? 1 : 2;
    text += (unit === type.from ? '' : SEPARATORS[unit]) + padded(rest / UNIT_SIZES[unit], digits);
    rest %= UNIT_SIZES[unit];
  }
  return type.to === 'second' ? text + fractionText(rest) : text;
}

export function intervalText(value: number | bigint, type: IntervalType): string {
  return `INTERVAL '${intervalAmountText(value, type)}' ${qualifierOf(type)}`;
}

/** Reads `1-2` or `INTERVAL '1-2' YEAR TO MONTH`, with just the type's fields. It throws for any other text. */
export function intervalParser(type: IntervalType): (text: string) => number | bigint {
  const units = unitsOf(type);
  const fieldOf = (unit: IntervalUnit): string =>
    unit === type.from
      ? `(\\d{1,${MOST_LEADING_DIGITS[unit]}})`
      : `${SEPARATORS[unit]}(\\d{1,${unit === 'month' ? 99 : 2}})`;
  const amount = new RegExp(
    `^([+-]?)${units.map(fieldOf).join('')}${type.to === 'second' ? '(?:\\.(\\d{1,9}))?' : ''}$`,
  );
  const literal = new RegExp(`^INTERVAL\\s+([+-]?)'([^']*)'\\s+${qualifierOf(type).replaceAll(' ', '\\s+')}$`, 'i');
  return (text) => {
    const [, outerSign, inner = trimmed(text)] = literal.exec(trimmed(text)) ?? [];
    const match = amount.exec(inner);
    if (!match) {
      throw new ScheeliteError(
        `INVALID_INTERVAL_FORMAT.UNMATCHED_FORMAT_STRING${type.kind === 'day_time' ? '_WITH_NOTICE' : ''}`,
        `'${shortened(text)}' is not an ${typeName(type)}. Write it as '${intervalAmountText(0, type)}'.`,
      );
    }
    let total = BigInt(microsOfFraction(match[units.length + 2]));
    for (const [i, unit] of units.entries()) {
      const part = BigInt(match[i + 2]) * UNIT_SIZES[unit];
      if (i > 0 && part >= UNIT_SIZES[units[i - 1]])
        throw new ScheeliteError(
          OUT_OF_RANGE,
          `The ${unit}s of '${shortened(text)}' must be less than one ${units[i - 1]}.`,
        );
      total += part;
    }
    return checkedInterval((outerSign === '-') === (match[1] === '-') ? total : -total, type, OUT_OF_RANGE);
  };
}
