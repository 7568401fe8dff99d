// What each letter of a pattern stands for, except the zones.
import { civilFromDays, clockOf, dayOf, dayOfYearOf, weekdayOf } from '../calendar.ts';
import { DAY_NAMES, MONTH_NAMES, shortName } from '../names.ts';
import type { FieldToken } from './tokens.ts';

export type Moment = ReturnType<typeof civilFromDays> & ReturnType<typeof clockOf> & { readonly days: number };

export function momentOf(local: bigint): Moment {
  const days = dayOf(local);
  const { year, month, day } = civilFromDays(days);
  const { hour, minute, second, micro } = clockOf(local);
  return { days, year, month, day, hour, minute, second, micro };
}

export const MODIFIED_JULIAN_DAY_OF_1970 = 40_587;

const quarter = ({ month }: Moment): number => Math.ceil(month / 3);

/** The value of each field. With an era in the pattern, years before 1 count backward. */
export const FIELDS: Readonly<Record<string, (moment: Moment, hasEra: boolean) => number>> = {
  G: ({ year }) => Number(year > 0),
  y: ({ year }, hasEra) => (hasEra && year < 1 ? 1 - year : year),
  Q: quarter,
  q: quarter,
  M: ({ month }) => month,
  L: ({ month }) => month,
  D: ({ days }) => dayOfYearOf(days),
  d: ({ day }) => day,
  g: ({ days }) => days + MODIFIED_JULIAN_DAY_OF_1970,
  E: ({ days }) => weekdayOf(days),
  F: ({ day }) => Math.ceil(day / 7),
  a: ({ hour }) => Number(hour >= 12),
  H: ({ hour }) => hour,
  k: ({ hour }) => hour || 24,
  K: ({ hour }) => hour % 12,
  h: ({ hour }) => hour % 12 || 12,
  m: ({ minute }) => minute,
  s: ({ second }) => second,
  S: ({ micro }) => micro,
};

/** The words of a field that is written in words, by its value. */
export function wordsOf({ letter, count }: FieldToken): readonly string[] | undefined {
  const isFull = count === 4;
  if (letter === 'a') return ['AM', 'PM'];
  if (letter === 'G') return isFull ? ['Before Christ', 'Anno Domini'] : ['BC', 'AD'];
  if (letter === 'E') return isFull ? DAY_NAMES : DAY_NAMES.map(shortName);
  if (count < 3) return undefined;
  if ('ML'.includes(letter)) return ['', ...(isFull ? MONTH_NAMES : MONTH_NAMES.map(shortName))];
  if ('Qq'.includes(letter))
    return ['', ...['1st', '2nd', '3rd', '4th'].map((nth) => (isFull ? `${nth} quarter` : `Q${nth[0]}`))];
  return undefined;
}

export const isZoneField = ({ letter }: FieldToken): boolean => 'VvzOXxZ'.includes(letter);
