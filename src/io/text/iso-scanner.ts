import { daysFromCivil, isValidDate } from '../../functions/datetime/calendar.ts';
import { COLON, MINUS, PLUS, POINT, SPACE, ZERO } from './characters.ts';

const LETTER_T = 84;
const LETTER_Z = 90;

/** Far below zero if they are not digits. */
function twoDigits(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - ZERO;
  const ones = bytes[at + 1] - ZERO;
  return tens >>> 0 < 10 && ones >>> 0 < 10 ? 10 * tens + ones : -10_000;
}

/** Reads 2024-01-31, and 2024-01-31T13:45:00 with any fraction and offset. Its fields describe the last one read. */
export class IsoScanner {
  hasTime = false;
  /** Of the day. */
  second = 0;
  micros = 0;
  hasOffset = false;
  /** In seconds east of UTC. */
  offset = 0;
  #year = 0;
  #month = 0;
  #day = 0;

  scan(bytes: Uint8Array, start: number, end: number): boolean {
    if (end - start < 10 || bytes[start + 4] !== MINUS || bytes[start + 7] !== MINUS) return false;
    const year = 100 * twoDigits(bytes, start) + twoDigits(bytes, start + 2);
    const month = twoDigits(bytes, start + 5);
    const day = twoDigits(bytes, start + 8);
    if (year < 0 || month < 1 || month > 12 || day < 1 || (day > 28 && !isValidDate(year, month, day))) return false;
    this.#year = year;
    this.#month = month;
    this.#day = day;
    this.second = this.micros = 0;
    this.hasOffset = false;
    this.hasTime = end - start > 10;
    return !this.hasTime || this.#scanTime(bytes, start + 10, end);
  }

  days(): number {
    return daysFromCivil(this.#year, this.#month, this.#day);
  }

  #scanTime(bytes: Uint8Array, at: number, end: number): boolean {
    if (end - at < 9 || (bytes[at] !== SPACE && bytes[at] !== LETTER_T)) return false;
    if (bytes[at + 3] !== COLON || bytes[at + 6] !== COLON) return false;
    const hour = twoDigits(bytes, at + 1);
    const minute = twoDigits(bytes, at + 4);
    const second = twoDigits(bytes, at + 7);
    if (hour >>> 0 > 23 || minute >>> 0 > 59 || second >>> 0 > 59) return false;
    this.second = 3600 * hour + 60 * minute + second;
    at += 9;
    if (at < end && bytes[at] === POINT) {
      const first = ++at;
      for (let unit = 100_000; at < end && unit > 0 && (bytes[at] - ZERO) >>> 0 < 10; unit = (unit / 10) | 0)
        this.micros += unit * (bytes[at++] - ZERO);
      if (at === first) return false;
    }
    return at === end || this.#scanOffset(bytes, at, end);
  }

  #scanOffset(bytes: Uint8Array, at: number, end: number): boolean {
    this.hasOffset = true;
    this.offset = 0;
    if (end - at === 1) return bytes[at] === LETTER_Z;
    const hasMinutes = end - at === 6 && bytes[at + 3] === COLON;
    if ((bytes[at] !== PLUS && bytes[at] !== MINUS) || (end - at !== 3 && !hasMinutes)) return false;
    const hours = twoDigits(bytes, at + 1);
    const minutes = hasMinutes ? twoDigits(bytes, at + 4) : 0;
    const seconds = 3600 * hours + 60 * minutes;
    this.offset = bytes[at] === MINUS ? 0 - seconds : seconds;
    return hours >>> 0 < 18 && minutes >>> 0 < 60;
  }
}
