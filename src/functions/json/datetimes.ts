// Dates and timestamps in JSON: ISO 8601, or the formats that the options give.
import type { Value } from '../../columnar/values.ts';
import { clockOf, dayOf, daysFromCivil, midnightOf } from '../datetime/calendar.ts';
import { fieldReaderOf, formatterOf } from '../datetime/patterns/index.ts';
import { dateText, padded, parseDate, parseTimestamp, parseTimestampNtz } from '../datetime/text/datetime-text.ts';
import { offsetText, secondsOf } from '../datetime/zones.ts';
import type { JsonOptions } from './options.ts';

type Kind = keyof JsonOptions['formats'];

const FIRST_GREGORIAN_DAY = -141_427;
const JULIAN_DAYS_BEFORE_1970 = 719_470;

export function datetimeWriter(kind: Kind, { formats, zone }: JsonOptions): (value: Value) => string {
  const pattern = formats[kind];
  if (pattern !== undefined) {
    const format = formatterOf(pattern);
    if (kind === 'date') return (days) => format(midnightOf(days as number));
    return (micros) => format(micros as bigint, kind === 'timestamp' ? zone : undefined);
  }
  if (kind === 'date') return (days) => dateText(days as number);
  if (kind === 'timestamp_ntz') return (local) => localText(local as bigint);
  return (instant) => {
    const offset = zone.offsetAt(secondsOf(instant as bigint));
    return localText(zone.toLocal(instant as bigint)) + (offset === 0 ? 'Z' : offsetText(offset));
  };
}

function localText(local: bigint): string {
  const { hour, minute, second, micro } = clockOf(local);
  const time = `${padded(hour, 2)}:${padded(minute, 2)}:${padded(second, 2)}.${padded(Math.floor(micro / 1000), 3)}`;
  return `${dateText(dayOf(local))}T${time}`;
}

/** Gives null for text that it does not take. */
type Read = (text: string) => Value;

export function datetimeReader(kind: Kind, { formats, zone, fallsBackToCast }: JsonOptions): Read {
  const cast: Read = (text) => {
    if (kind === 'timestamp') return parseTimestamp(text, zone);
    return kind === 'date' ? parseDate(text) : parseTimestampNtz(text, false);
  };
  const pattern = formats[kind];
  const read = pattern === undefined ? cast : fieldReaderOf(pattern, kind, zone);
  if (kind === 'timestamp_ntz' || !(fallsBackToCast ?? pattern === undefined)) return read;
  // Old versions of Spark wrote a stray 'GMT', and dates as numbers of days.
  return (text) => read(text) ?? cast(text.replace('GMT', '')) ?? (kind === 'date' ? countedDays(text) : null);
}

/** Those versions counted in the Julian calendar before October 1582. The year, month and day are kept. */
function countedDays(text: string): number | null {
  const days = Number(text);
  if (!/^[+-]?\d+$/.test(text) || days !== (days | 0)) return null;
  if (days >= FIRST_GREGORIAN_DAY) return days | 0;
  const sinceYearZero = days + JULIAN_DAYS_BEFORE_1970;
  const marchYear = Math.floor((4 * sinceYearZero + 3) / 1461);
  return daysFromCivil(marchYear, 3, 1) + sinceYearZero - Math.floor((1461 * marchYear) / 4);
}
