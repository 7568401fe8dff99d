// What dates and timestamps can hold. Beyond that, Spark's arithmetic fails whether ANSI is on or not.
import { ScheeliteError } from '../../catalyst/errors.ts';

/** Java's calendar ends here, far beyond the last date. */
export const LARGEST_YEAR = 999_999_999;

export const fitsLong = (value: bigint): boolean => BigInt.asIntN(64, value) === value;

export const timestampOrNull = (micros: bigint): bigint | null => (fitsLong(micros) ? micros : null);
export const dateOrNull = (days: number): number | null => (days === (days | 0) ? days : null);

export function checkedTimestamp(micros: bigint): bigint {
  if (fitsLong(micros)) return micros;
  throw new ScheeliteError('DATETIME_OVERFLOW', 'A timestamp must lie within about 292,000 years of 1970.');
}

export function checkedDate(days: number): number {
  if (days === (days | 0)) return days;
  throw new ScheeliteError('ARITHMETIC_OVERFLOW', 'A date must lie within about 5.8 million years of 1970.');
}
