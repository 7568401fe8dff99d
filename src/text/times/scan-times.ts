// The usual ways to write a date or a time, read from bytes. NaN leaves any other text to a slower reader.
import { COLON, isDigit, LETTER_T, LETTER_Z, MINUS, PLUS, POINT, SPACE, ZERO } from '../characters.ts';
import { DAY, dateOfParts, timeOfParts } from './calendar.ts';

/** Out of range for every field. */
const NOT_DIGITS = 100_000;

export function twoDigitsAt(bytes: DataView, at: number): number {
  const tens = bytes.getUint8(at) - ZERO;
  const ones = bytes.getUint8(at + 1) - ZERO;
  return tens >>> 0 < 10 && ones >>> 0 < 10 ? tens * 10 + ones : NOT_DIGITS;
}

export function yearAt(bytes: DataView, at: number): number {
  return twoDigitsAt(bytes, at) * 100 + twoDigitsAt(bytes, at + 2);
}

/** In microseconds. */
export function fractionAt(bytes: DataView, start: number, end: number): number {
  let micros = 0;
  for (let at = start; at < end || at < start + 6; at++) {
    const digit = at < end ? bytes.getUint8(at) - ZERO : 0;
    if (digit >>> 0 > 9) return Number.NaN;
    if (at < start + 6) micros = micros * 10 + digit;
  }
  return micros;
}

/** Reads yyyy-MM-dd, before the end, a space or a T. */
export function readDate(bytes: DataView, start: number, end: number): number {
  if (end - start < 10 || bytes.getUint8(start + 4) !== MINUS || bytes.getUint8(start + 7) !== MINUS) return Number.NaN;
  const next = end - start === 10 ? SPACE : bytes.getUint8(start + 10);
  if (next !== SPACE && next !== LETTER_T) return Number.NaN;
  return dateOfParts(yearAt(bytes, start), twoDigitsAt(bytes, start + 5), twoDigitsAt(bytes, start + 8));
}

/** Reads a date, alone or with HH:mm:ss and perhaps a fraction. */
export function readLocalTime(bytes: DataView, start: number, end: number): number {
  const midnight = readDate(bytes, start, end) * DAY;
  if (end - start === 10) return midnight;
  if (end - start < 19 || bytes.getUint8(start + 13) !== COLON || bytes.getUint8(start + 16) !== COLON)
    return Number.NaN;
  const fraction =
    end - start === 19 ? 0 : bytes.getUint8(start + 19) === POINT ? fractionAt(bytes, start + 20, end) : Number.NaN;
  const micros = twoDigitsAt(bytes, start + 17) * 1e6 + fraction;
  return midnight + timeOfParts(twoDigitsAt(bytes, start + 11), twoDigitsAt(bytes, start + 14), micros);
}

export function isDigitAt(bytes: DataView, at: number): boolean {
  return isDigit(bytes.getUint8(at));
}

export function oneDigitAt(bytes: DataView, at: number): number {
  return isDigitAt(bytes, at) ? bytes.getUint8(at) - ZERO : NOT_DIGITS;
}

/** Where the zone starts in a text for `readLocalTime`, if the time has no more than microseconds. */
export function zoneStart(bytes: DataView, start: number, end: number): number {
  let at = Math.min(end, start + 19);
  if (at + 1 < end && bytes.getUint8(at) === POINT && isDigitAt(bytes, at + 1))
    for (at += 2; at < end && at < start + 26 && isDigitAt(bytes, at); ) at++;
  return at;
}

/** Reads Z, +HH or +HH:mm, as seconds east of UTC. */
export function readOffset(bytes: DataView, start: number, end: number): number {
  const sign = bytes.getUint8(start);
  if (end - start === 1 && sign === LETTER_Z) return 0;
  const hasMinutes = end - start === 6 && bytes.getUint8(start + 3) === COLON;
  if ((sign !== PLUS && sign !== MINUS) || (end - start !== 3 && !hasMinutes)) return Number.NaN;
  const hours = twoDigitsAt(bytes, start + 1);
  const minutes = hasMinutes ? twoDigitsAt(bytes, start + 4) : 0;
  return hours < 18 && minutes < 60 ? (sign === MINUS ? -60 : 60) * (60 * hours + minutes) : Number.NaN;
}

export function isIsoTime(bytes: DataView, start: number, end: number): boolean {
  const zone = zoneStart(bytes, start, end);
  return !Number.isNaN(readLocalTime(bytes, start, zone) + (zone < end ? readOffset(bytes, zone, end) : 0));
}
