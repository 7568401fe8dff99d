// Dates and timestamps as casts read and print them. A reader gives null for text that it does not take.
import { civilFromDays, clockOf, dayOf, daysFromCivil, isValidDate, localOf, midnightOf } from '../calendar.ts';
import { dateOrNull, timestampOrNull } from '../ranges.ts';
import { findZone, type Zone } from '../zones.ts';

const DATE = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T]|$)|$)|$)/;
const DATE_AND_REST = /^([+-]?\d{4,6})(?:-(\d\d?)(?:-(\d\d?)(?:[ T](.+))?)?)?$/s;
/** A zone can follow only the seconds. */
const TIME_AND_ZONE = /^(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*)|(?!\.))(\D.*)?)?)?$/s;

export const padded = (value: number | bigint, digits: number): string => String(value).padStart(digits, '0');

/** The digits after a second's point, as microseconds. Further digits are dropped. */
export const microsOfFraction = (digits = ''): number => Number(digits.slice(0, 6).padEnd(6, '0'));

export const fractionText = (micros: number | bigint): string =>
  micros ? `.${padded(micros, 6).replace(/0+$/, '')}` : '';

/** Without spaces and control characters at its ends. */
export function trimmed(text: string): string {
  const isBlank = (at: number): boolean => text.charCodeAt(at) <= 32 || text.charCodeAt(at) === 127;
  let [start, end] = [0, text.length];
  while (start < end && isBlank(start)) start++;
  while (start < end && isBlank(end - 1)) end--;
  return text.slice(start, end);
}

export function dateText(days: number): string {
  const { year, month, day } = civilFromDays(days);
  return `${year < 0 ? '-' : year > 9999 ? '+' : ''}${padded(Math.abs(year), 4)}-${padded(month, 2)}-${padded(day, 2)}`;
}

/** Without a zone, prints a timestamp_ntz. */
export function timestampText(micros: bigint, zone?: Zone): string {
  const local = zone ? zone.toLocal(micros) : micros;
  const { hour, minute, second, micro } = clockOf(local);
  return `${dateText(dayOf(local))} ${padded(hour, 2)}:${padded(minute, 2)}:${padded(second, 2)}${fractionText(micro)}`;
}

function daysOf(match: RegExpExecArray): number | null {
  const [year, month, day] = [Number(match[1]), Number(match[2] ?? 1), Number(match[3] ?? 1)];
  return isValidDate(year, month, day) ? daysFromCivil(year, month, day) : null;
}

export function parseDate(text: string): number | null {
  const match = DATE.exec(trimmed(text));
  const days = match && daysOf(match);
  return days === null ? null : dateOrNull(days);
}

interface Written {
  /** Undefined for a time alone. */
  readonly days: number | undefined;
  readonly time: bigint;
  readonly zone: Zone | undefined;
}

function readTimestamp(text: string): Written | null {
  const bare = trimmed(text);
  const date = DATE_AND_REST.exec(bare);
  if (!date && text[0] !== 'T' && !/^\d\d?:/.test(bare)) return null;
  const days = date ? daysOf(date) : undefined;
  const time = TIME_AND_ZONE.exec(date ? (date[4] ?? '0') : bare.replace(/^T/, ''));
  if (!time || days === null) return null;
  const [hour, minute, second] = [Number(time[1]), Number(time[2] ?? 0), Number(time[3] ?? 0)];
  const zone = time[5] === undefined ? undefined : (findZone(trimmed(time[5])) ?? null);
  if (hour > 23 || minute > 59 || second > 59 || zone === null) return null;
  return { days, time: localOf(0, hour, minute, second, microsOfFraction(time[4])), zone };
}

/** `zone` applies unless the text names one. A time alone is on the day of `now`. */
export function parseTimestamp(
  text: string,
  zone: Zone,
  now = (): bigint => BigInt(Date.now()) * 1000n,
): bigint | null {
  const written = readTimestamp(text);
  if (!written) return null;
  const place = written.zone ?? zone;
  return timestampOrNull(place.toInstant(midnightOf(written.days ?? dayOf(place.toLocal(now()))) + written.time));
}

/** A zone in the text is ignored, or if `allowsZone` is false, refused. */
export function parseTimestampNtz(text: string, allowsZone = true): bigint | null {
  const written = readTimestamp(text);
  if (written?.days === undefined || (written.zone && !allowsZone)) return null;
  return timestampOrNull(midnightOf(written.days) + written.time);
}
