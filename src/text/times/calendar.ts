// The calendar for hot loops: 32-bit integers and no objects. V8 turns each division into a product.

/** In microseconds. */
export const DAY = 86_400_000_000;
/** Far enough below 2^53 that a shift by a zone's offset, or to the start of the month, stays exact. */
export const NEAR_LIMIT = 9e15;
const DAYS_PER_ERA = 146_097;
const DAYS_PER_FOUR_YEARS = 1461;
const DAYS_SINCE_1920 = 18_262;
const DAYS_BEFORE_1970 = 719_468;

/** `year << 9 | month << 5 | day` of the same date within 400 years of 1970, by Neri and Schneider's method. */
function computePackedDate(days: number): number {
  const quarterDays = ((((days % DAYS_PER_ERA) + DAYS_BEFORE_1970) << 2) + 3) | 0;
  const century = ((quarterDays >>> 0) / DAYS_PER_ERA) | 0;
  const ofCentury = (quarterDays - Math.imul(century, DAYS_PER_ERA)) | 3;
  const marchYear = ((ofCentury >>> 0) / DAYS_PER_FOUR_YEARS) | 0;
  const sinceMarch = (ofCentury - Math.imul(marchYear, DAYS_PER_FOUR_YEARS)) >> 2;
  const monthAndDay = (Math.imul(sinceMarch, 2141) + 197_913) | 0;
  const isNextYear = (305 - sinceMarch) >>> 31;
  const year = Math.imul(century, 100) + marchYear + isNextYear;
  const month = (monthAndDay >> 16) - Math.imul(isNextYear, 12);
  return (year << 9) | (month << 5) | (((monthAndDay & 0xffff) / 2141 + 1) | 0);
}

/** The packed dates from 1920 to 2099, with their true years. A load is several times faster than computing. */
const packedDates = new Int32Array(65_536);

/** All at once, so that by the time V8 optimises a loop, the call to this is one that never happens. */
function fillPackedDates(index: number): number {
  for (let i = 0; i < packedDates.length; i++) packedDates[i] = computePackedDate(i - DAYS_SINCE_1920);
  return packedDates[index];
}

const isInTable = (days: number): boolean => (days + DAYS_SINCE_1920) >>> 16 === 0;

function packedDate(days: number): number {
  const index = (days + DAYS_SINCE_1920) & 0xffff;
  return isInTable(days) ? packedDates[index] || fillPackedDates(index) : computePackedDate(days);
}

export function yearOf(days: number): number {
  const year = packedDate(days) >> 9;
  return isInTable(days) ? year : (year + ((days / DAYS_PER_ERA) | 0) * 400) | 0;
}

export function monthOf(days: number): number {
  return (packedDate(days) >> 5) & 15;
}

export function dayOfMonthOf(days: number): number {
  return packedDate(days) & 31;
}

/** Counts from January of the year 0. */
export function monthNumberOf(days: number): number {
  return yearOf(days) * 12 + monthOf(days) - 1;
}

/** Shifts years, by whole eras, to where they are positive. */
const YEAR_SHIFT = 8_000_000;
const DAY_SHIFT = ((YEAR_SHIFT / 400) * DAYS_PER_ERA + DAYS_BEFORE_1970) | 0;

/** The first day of a month as `monthNumberOf` counts them. Beyond the range of dates it wraps around. */
export function firstDayOf(monthNumber: number): number {
  const months = (monthNumber + (YEAR_SHIFT * 12 - 2)) | 0;
  const year = (months / 12) | 0;
  const century = (year / 100) | 0;
  const sinceMarch = (Math.imul(months - Math.imul(year, 12), 979) + 18) >> 5;
  return (Math.imul(year, 365) + (year >> 2) - century + (century >> 2) + sinceMarch - DAY_SHIFT) | 0;
}

/** NaN near the ends of the range of dates, and beyond. */
export function addMonths(days: number, months: number): number {
  const target = monthNumberOf(days) + months;
  if (!(Math.abs(target) < 70_000_000)) return Number.NaN;
  const day = dayOfMonthOf(days);
  const sum = firstDayOf(target) + day - 1;
  return day <= 28 ? sum : Math.min(sum, firstDayOf(target + 1) - 1);
}

/** NaN for a date that does not exist, or a year beyond 9999. */
export function dateOfParts(year: number, month: number, day: number): number {
  if (year >>> 0 > 9999 || month < 1 || month > 12 || day < 1) return Number.NaN;
  const days = firstDayOf(year * 12 + month - 1) + day - 1;
  return day <= 28 || days < firstDayOf(year * 12 + month) ? days : Number.NaN;
}

/** NaN for a time that does not exist. */
export function timeOfParts(hour: number, minute: number, micros: number): number {
  const exists = hour >>> 0 < 24 && minute >>> 0 < 60 && micros >= 0 && micros < 6e7;
  return exists ? (hour * 60 + minute) * 6e7 + micros : Number.NaN;
}

export function daysSinceMonday(days: number): number {
  return ((days % 7) + 10) % 7;
}

/** The Thursday of the date's week, which decides the week's year, moved by whole eras to near 1970. */
export function nearThursdayOf(days: number): number {
  return ((days % DAYS_PER_ERA) - daysSinceMonday(days) + 3) | 0;
}

export function daysSinceNewYear(days: number): number {
  return (days - firstDayOf(yearOf(days) * 12)) | 0;
}
