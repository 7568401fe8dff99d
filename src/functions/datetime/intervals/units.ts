import { ScheeliteError } from '../../../catalyst/errors.ts';
import { type DataType, INTERVAL_UNITS, type IntervalType, type IntervalUnit } from '../../../columnar/types.ts';

/** In months or in microseconds. */
export const UNIT_SIZES: Readonly<Record<IntervalUnit, bigint>> = {
  year: 12n,
  month: 1n,
  day: 86_400_000_000n,
  hour: 3_600_000_000n,
  minute: 60_000_000n,
  second: 1_000_000n,
};

export function unitsOf({ from, to }: IntervalType): IntervalUnit[] {
  return INTERVAL_UNITS.slice(INTERVAL_UNITS.indexOf(from), INTERVAL_UNITS.indexOf(to) + 1);
}

/** The months or microseconds as a value of the type, or undefined if it cannot hold them. */
export function intervalValue(amount: bigint, { kind }: DataType): number | bigint | undefined {
  if (BigInt.asIntN(kind === 'year_month' ? 32 : 64, amount) !== amount) return undefined;
  return kind === 'year_month' ? Number(amount) : amount;
}

export function checkedInterval(
  amount: bigint,
  type: DataType,
  condition = 'INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION',
): number | bigint {
  const value = intervalValue(amount, type);
  if (value !== undefined) return value;
  const longest = type.kind === 'year_month' ? '178,956,970 years' : '106,751,991 days';
  throw new ScheeliteError(condition, `An interval of this type cannot be longer than about ${longest}.`);
}
