// The forms that dates and times have in files.
import { isValidDate } from '../../functions/datetime/calendar.ts';
import type { ReadOptions } from '../file-options.ts';

export type DateOrder = 'year first' | 'day first' | 'month first';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const ZONE = String.raw`Z|UTC|GMT|[+-](?:0\d|1[0-7])(?::?[0-5]\d|:[0-5]\d:[0-5]\d)?`;
const TIME = String.raw`(?:(?:T|,? )(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d)(?:(?<fraction>\.\d{1,6})0*)?)?\s?(?<half>[AP]M)? ?(?<zone>${ZONE})?)?$`;
const form = (date: string): RegExp => new RegExp(`^${date}${TIME}`, 'i');

/** A month's name leaves no doubt, and so fits every order. */
const NAMED = [
  form(String.raw`(?<day>\d\d?)[- ](?<month>[a-z]{3,9})[- ](?<year>\d{4})`),
  form(String.raw`(?<month>[a-z]{3,9})\.? (?<day>\d\d?),? (?<year>\d{4})`),
];
const FORMS: Record<DateOrder, readonly RegExp[]> = {
  'year first': [form(String.raw`(?<year>[+-]\d{4,5}|\d{4})([-/.])(?<month>\d\d?)\2(?<day>\d\d?)`), ...NAMED],
  'day first': [form(String.raw`(?<day>\d\d?)([-/.])(?<month>\d\d?)\2(?<year>\d{4})`), ...NAMED],
  // Nobody who writes points puts the month first.
  'month first': [form(String.raw`(?<month>\d\d?)([-/])(?<day>\d\d?)\2(?<year>\d{4})`), ...NAMED],
};

/** A pattern for dates also settles the order in timestamps, and the other way round. */
export function dateOrdersFor({ dateFormat, timestampFormat }: ReadOptions): DateOrder[] {
  const first = /^\W*([dM])/.exec(dateFormat ?? timestampFormat ?? '')?.[1];
  return first
    ? ['year first', first === 'd' ? 'day first' : 'month first']
    : ['year first', 'day first', 'month first'];
}

/** The text as a cast would read it, or undefined if it is no date in that order. A time is there only if one was. */
export function isoForm(text: string, order: DateOrder): string | undefined {
  let parts: Record<string, string> | undefined;
  for (const pattern of FORMS[order]) parts ??= pattern.exec(text)?.groups;
  if (!parts) return undefined;
  const { year, hour, minute, second = '00', fraction = '', half, zone = '' } = parts;
  const month = Number(parts.month) || 1 + MONTHS.findIndex((name) => name.startsWith(parts.month.toLowerCase()));
  const day = Number(parts.day);
  if (!isValidDate(Number(year), month, day)) return undefined;
  if (hour === undefined) return `${year}-${month}-${day}`;
  if (Number(hour) > (half ? 12 : 23) || Number(minute) > 59 || Number(second) > 59) return undefined;
  const hourOfDay = half ? (Number(hour) % 12) + (half.toUpperCase() === 'PM' ? 12 : 0) : hour;
  return `${year}-${month}-${day} ${hourOfDay}:${minute}:${second}${fraction}${zone.toUpperCase()}`;
}
