import { type Code, js, type ScalarCode } from '../../codegen/toolkit.ts';
import { DATE, TIMESTAMP } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { dayOfMonthOf, daysSinceMonday, firstDayOf, monthOf, yearOf } from '../../text/times/calendar.ts';
import { defineFunction } from '../define.ts';
import { date, string, timestamp } from '../parameters.ts';
import { civilFromDays, dayOf, daysFromCivil, floorRemainder, weekdayOf } from './calendar.ts';
import { emitDayAndTime, emitInstant, emitLocal, emitNear, emitStartOfDay } from './fast/instants.ts';
import { startOfDay } from './instants.ts';
import { sessionZone } from './parameters.ts';
import { checkedTimestamp } from './ranges.ts';
import { CLOCK_UNITS, type Sizes } from './time-units.ts';

type Period = 'YEAR' | 'QUARTER' | 'MONTH' | 'WEEK';

const PERIODS: Readonly<Partial<Record<string, Period>>> = {
  YEAR: 'YEAR',
  YYYY: 'YEAR',
  YY: 'YEAR',
  QUARTER: 'QUARTER',
  MONTH: 'MONTH',
  MON: 'MONTH',
  MM: 'MONTH',
  WEEK: 'WEEK',
};
const LENGTHS: Sizes = { ...CLOCK_UNITS, DD: CLOCK_UNITS.DAY };

/** A period of the calendar, a length in microseconds, or neither for what is no unit. */
function unitNamed(name: Value | undefined): { period?: Period; length?: number } {
  const word = typeof name === 'string' ? name.toUpperCase() : '';
  return { period: PERIODS[word], length: LENGTHS[word] };
}

function startOf(period: Period, days: number): number {
  if (period === 'WEEK') return days - weekdayOf(days);
  const { year, month } = civilFromDays(days);
  return daysFromCivil(year, period === 'YEAR' ? 1 : period === 'QUARTER' ? month - ((month - 1) % 3) : month, 1);
}

function emitStartOf(period: Period, days: Code): Code {
  if (period === 'WEEK') return js`${days} - ${daysSinceMonday}(${days})`;
  if (period === 'MONTH') return js`${days} - ${dayOfMonthOf}(${days}) + 1`;
  const january = js`${yearOf}(${days}) * 12`;
  return js`${firstDayOf}(${period === 'YEAR' ? january : js`${january} + (((${monthOf}(${days}) - 1) / 3) | 0) * 3`})`;
}

export const trunc = defineFunction({
  name: 'trunc',
  usage: "trunc(date, 'unit')",
  summary: "The first day of the date's YEAR, QUARTER, MONTH or WEEK, or null for another unit.",
  examples: { "trunc(DATE '2024-02-29', 'WEEK')": '2024-02-26' },
  takes: [date, string],
  returns: DATE,
  nullable: true,
  evaluate([days, unit]) {
    const { period } = unitNamed(unit);
    return period ? startOf(period, days) | 0 : null;
  },
  emit([days, unit]) {
    const { period } = unitNamed(unit.constant);
    return period && js`${emitStartOf(period, days.code)} | 0`;
  },
});

export const dateTrunc = defineFunction({
  name: 'date_trunc',
  usage: "date_trunc('unit', timestamp)",
  summary: "The start of the timestamp's unit, from YEAR down to MICROSECOND, or null for another unit.",
  examples: { "date_trunc('HOUR', TIMESTAMP '2024-02-29 13:45:30')": '2024-02-29 13:00:00' },
  takes: [string, timestamp],
  returns: TIMESTAMP,
  nullable: true,
  evaluate([unit, instant], context) {
    const { period, length } = unitNamed(unit);
    const zone = sessionZone(context);
    const local = zone.toLocal(instant);
    if (period) return startOfDay(startOf(period, dayOf(local)), zone);
    return length ? checkedTimestamp(zone.toInstant(local - floorRemainder(local, BigInt(length)), instant)) : null;
  },
  emit([unit, instant], context) {
    const { period, length } = unitNamed(unit.constant);
    const zone = sessionZone(context);
    const fromLocal = (truncate: (local: Code) => Code): ScalarCode =>
      emitNear(context, [instant], () => truncate(emitLocal(context, instant, zone)));
    if (period)
      return fromLocal((local) => emitStartOfDay(emitStartOf(period, emitDayAndTime(context, local).days), zone));
    if (!length) return undefined;
    return fromLocal((local) => emitInstant(js`Math.floor(${local} / ${length}) * ${length}`, zone, instant));
  },
});
