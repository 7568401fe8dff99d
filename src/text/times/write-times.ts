// The fields of dates and times, printed straight into bytes. Each returns where it ended.
import { COLON, LETTER_Z, MINUS, PLUS, POINT, QUOTE, STOPPED, ZERO } from '../characters.ts';
import { DAY, dayOfMonthOf, monthOf, NEAR_LIMIT, yearOf } from './calendar.ts';

/** 1000-01-01 and 9999-12-31. Only the years between have four digits. */
export const [FIRST_DAY, LAST_DAY] = [-354_285, 2_932_896];

export function writeTwoDigits(view: DataView, at: number, value: number): number {
  const tens = Math.imul(value, 103) >> 10;
  view.setUint16(at, (tens << 8) + value - tens * 10 + 0x3030);
  return at + 2;
}

export function writeUnpadded(view: DataView, at: number, value: number): number {
  if (value >= 10) return writeTwoDigits(view, at, value);
  view.setUint8(at, ZERO + value);
  return at + 1;
}

export function writeYear(view: DataView, at: number, year: number): number {
  return writeTwoDigits(view, writeTwoDigits(view, at, (year / 100) | 0), year % 100);
}

export function writeFraction(view: DataView, at: number, micros: number, digits: number): number {
  writeYear(view, writeTwoDigits(view, at, (micros / 10_000) | 0), micros % 10_000);
  for (let i = 6; i < digits; i++) view.setUint8(at + i, ZERO);
  return at + digits;
}

export function writeShortestFraction(view: DataView, at: number, micros: number): number {
  if (micros === 0) return at;
  view.setUint8(at, POINT);
  let end = writeFraction(view, at + 1, micros, 6);
  while (view.getUint8(end - 1) === ZERO) end--;
  return end;
}

function writeAfter(view: DataView, at: number, mark: number, value: number): number {
  view.setUint8(at, mark);
  return writeTwoDigits(view, at + 1, value);
}

/** As yyyy-MM-dd. */
export function writeDate(view: DataView, at: number, days: number): number {
  if (!(days >= FIRST_DAY && days <= LAST_DAY)) return STOPPED;
  return writeAfter(
    view,
    writeAfter(view, writeYear(view, at, yearOf(days)), MINUS, monthOf(days)),
    MINUS,
    dayOfMonthOf(days),
  );
}

export interface TimeForm {
  /** The byte between the date and the time. */
  readonly separator: number;
  /** Of the fraction. With 0, as many as it has. */
  readonly digits: number;
  /** Without one, no offset follows. */
  readonly zone: { offsetAt(epochSeconds: number): number } | undefined;
}

export function writeTimestamp(
  view: DataView,
  from: number,
  micros: number,
  { separator, digits, zone }: TimeForm,
): number {
  if (!(Math.abs(micros) < NEAR_LIMIT)) return STOPPED;
  const offset = zone ? zone.offsetAt(Math.floor(micros / 1e6)) | 0 : 0;
  if (offset % 60 !== 0) return STOPPED;
  const local = micros + offset * 1e6;
  const days = Math.floor(local / DAY) | 0;
  const seconds = ((local - days * DAY) / 1e6) | 0;
  const fraction = (local - days * DAY - seconds * 1e6) | 0;
  let at = writeAfter(view, writeDate(view, from, days), separator, (seconds / 3600) | 0);
  at = writeAfter(view, writeAfter(view, at, COLON, ((seconds / 60) | 0) % 60), COLON, seconds % 60);
  view.setUint8(at, POINT);
  at = digits === 0 ? writeShortestFraction(view, at, fraction) : writeFraction(view, at + 1, fraction, digits);
  if (!zone) return at;
  view.setUint8(at, LETTER_Z);
  if (offset === 0) return at + 1;
  const minutes = (Math.abs(offset) / 60) | 0;
  return writeAfter(view, writeAfter(view, at, offset < 0 ? MINUS : PLUS, (minutes / 60) | 0), COLON, minutes % 60);
}

/** A date, if there is no form. */
export function writeQuotedTime(view: DataView, at: number, value: number, form: TimeForm | null): number {
  view.setUint8(at, QUOTE);
  const end = form ? writeTimestamp(view, at + 1, value, form) : writeDate(view, at + 1, value);
  if (end === STOPPED) return end;
  view.setUint8(end, QUOTE);
  return end + 1;
}
