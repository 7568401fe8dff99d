// The forms that dates and times have in files.
import { daysFromCivil, isValidDate } from '../../functions/datetime/calendar.ts';

export type DateOrder = 'year first' | 'day first' | 'month first';

const TIME = String.raw`(?:[T ](\d\d?):(\d\d)(?::(\d\d)(\.\d{1,6})?0*)? ?([AP]M)?(Z|UTC|[+-]\d\d(?::?\d\d)?)?)?$`;
const YEAR_FIRST = new RegExp(String.raw`^([+-]\d{4,6}|\d{4})([-/.])(\d\d?)\2(\d\d?)${TIME}`, 'i');
const YEAR_LAST = new RegExp(String.raw`^(\d\d?)([-/.])(\d\d?)\2(\d{4})${TIME}`, 'i');

/** The text as a cast would read it, or undefined if it is no date in that order. A time is there only if one was. */
export function isoForm(text: string, order: DateOrder): string | undefined {
  const match = (order === 'year first' ? YEAR_FIRST : YEAR_LAST).exec(text);
  // Nobody who writes points puts the month first.
  if (!match || (order === 'month first' && match[2] === '.')) return undefined;
  const [, first, , second, third, hour, minute, seconds = '00', fraction = '', half, zone = ''] = match;
  const [year, month, day] =
    order === 'year first'
      ? [first, second, third]
      : order === 'day first'
        ? [third, second, first]
        : [third, first, second];
  if (!isValidDate(Number(year), Number(month), Number(day))) return undefined;
  if (hour === undefined) return `${year}-${month}-${day}`;
  if (Number(hour) > (half ? 12 : 23) || Number(minute) > 59 || Number(seconds) > 59) return undefined;
  const hourOfDay = half ? (Number(hour) % 12) + (half.toUpperCase() === 'PM' ? 12 : 0) : hour;
  return `${year}-${month}-${day} ${hourOfDay}:${minute}:${seconds}${fraction}${zone.toUpperCase()}`;
}

const DASH = 45;

function twoDigits(bytes: Uint8Array, at: number): number {
  const [tens, ones] = [bytes[at] - 48, bytes[at + 1] - 48];
  return tens >>> 0 < 10 && ones >>> 0 < 10 ? 10 * tens + ones : -10_000;
}

/** The day that ten bytes of the form 2024-01-31 stand for, or NaN. */
export function scanIsoDate(bytes: Uint8Array, at: number): number {
  const year = 100 * twoDigits(bytes, at) + twoDigits(bytes, at + 2);
  const month = twoDigits(bytes, at + 5);
  const day = twoDigits(bytes, at + 8);
  const isValid =
    bytes[at + 4] === DASH &&
    bytes[at + 7] === DASH &&
    year >= 0 &&
    month >= 1 &&
    month <= 12 &&
    day >= 1 &&
    (day <= 28 || isValidDate(year, month, day));
  return isValid ? daysFromCivil(year, month, day) : Number.NaN;
}

/** The second of the day that nine bytes of the form T13:45:00, or with a space for the T, stand for, or NaN. */
export function scanIsoTime(bytes: Uint8Array, at: number): number {
  const hour = twoDigits(bytes, at + 1);
  const minute = twoDigits(bytes, at + 4);
  const second = twoDigits(bytes, at + 7);
  const hasMarks = (bytes[at] === 32 || bytes[at] === 84) && bytes[at + 3] === 58 && bytes[at + 6] === 58;
  return hasMarks && hour >>> 0 < 24 && minute >>> 0 < 60 && second >>> 0 < 60
    ? 3600 * hour + 60 * minute + second
    : Number.NaN;
}
