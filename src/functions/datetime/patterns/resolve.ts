import { daysFromCivil, localOf } from '../calendar.ts';
import { LARGEST_YEAR } from '../ranges.ts';
import { FIELDS, MODIFIED_JULIAN_DAY_OF_1970, momentOf } from './fields.ts';

/** The values that were read, by their letters. */
export type Fields = Record<string, number | undefined>;

/** What is missing is that of 1970-01-01 00:00. Null if a field is out of range, or two contradict each other. */
export function localOfFields(fields: Fields, hasEra: boolean): bigint | null {
  if (Object.values(fields).some((value) => Math.abs(value ?? 0) > LARGEST_YEAR)) return null;
  const { G, y, M = 1, d = 1, D, g, a = 0, H, k, K, h = 0, m = 0, s = 0, S = 0 } = fields;
  const year = y === undefined ? 1970 : G === 0 ? 1 - y : y;
  const byCalendar = D === undefined ? daysFromCivil(year, M, d) : daysFromCivil(year, 1, 1) + D - 1;
  const hour = H ?? (k === undefined ? (K ?? h % 12) + 12 * a : k % 24);
  const local = localOf(g === undefined ? byCalendar : g - MODIFIED_JULIAN_DAY_OF_1970, hour, m, s, S);
  // A value out of range has carried into the next field, and so does not come back.
  const moment = momentOf(local);
  const agrees = (letter: string): boolean =>
    (letter === 'G' && y === undefined) || FIELDS[letter](moment, hasEra) === fields[letter];
  return Object.keys(fields).every(agrees) ? local : null;
}
