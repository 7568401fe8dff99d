import { stringAsBoolean } from '../../catalyst/coercion/implicit-casts.ts';
import { type Code, choose, js, type ScalarCode } from '../../codegen/toolkit.ts';
import { DOUBLE } from '../../columnar/types.ts';
import { dayOfMonthOf, monthNumberOf } from '../../text/times/calendar.ts';
import { defineFunction } from '../define.ts';
import { boolean, timestamp, withDefault } from '../parameters.ts';
import { civilFromDays, dayOf, daysInMonth } from './calendar.ts';
import { emitDayAndTime, emitLocal, emitNear, emitStartOfDay } from './fast/instants.ts';
import { sessionZone } from './parameters.ts';
import { secondsOf, type Zone } from './zones.ts';

const SECONDS_PER_MONTH = 31 * 86_400;

function placeInMonth(instant: bigint, zone: Zone): { months: number; day: number; isLast: boolean; seconds: number } {
  const days = dayOf(zone.toLocal(instant));
  const { year, month, day } = civilFromDays(days);
  const seconds = day * 86_400 + secondsOf(instant) - zone.startOfDay(days);
  return { months: year * 12 + month, day, isLast: day === daysInMonth(year, month), seconds };
}

function monthsApart(end: number, start: number, secondsApart: number): number {
  const months = monthNumberOf(end) - monthNumberOf(start);
  const days = dayOfMonthOf(end) - dayOfMonthOf(start);
  const isWhole = days === 0 || dayOfMonthOf(end + 1) + dayOfMonthOf(start + 1) === 2;
  return isWhole ? months : months + (days * 86_400 + secondsApart) / SECONDS_PER_MONTH;
}

export const monthsBetween = defineFunction({
  name: 'months_between',
  usage: 'months_between(end, start, round?)',
  summary:
    'The months from start to end: whole for the same day or two last days, else in months of 31 days, to 8 decimals unless round is false.',
  examples: { "months_between(DATE '2024-03-15', DATE '2024-01-01')": '2.4516129' },
  takes: [timestamp, timestamp, withDefault(boolean, true)],
  coerce: ([end, start, rounds], analysis) => [end, start, stringAsBoolean(rounds, analysis)],
  returns: DOUBLE,
  speculative: true,
  evaluate([end, start, rounds], context) {
    const [a, b] = [end, start].map((instant) => placeInMonth(instant, sessionZone(context)));
    if (a.day === b.day || (a.isLast && b.isLast)) return a.months - b.months;
    const months = a.months - b.months + (a.seconds - b.seconds) / SECONDS_PER_MONTH;
    return rounds ? Math.round(months * 1e8) / 1e8 + 0 : months;
  },
  emit: ([end, start, rounds], context) =>
    emitNear(context, [end, start], () => {
      const zone = sessionZone(context);
      const split = (instant: ScalarCode): { days: Code; seconds: Code } => {
        const { days } = emitDayAndTime(context, emitLocal(context, instant, zone));
        return { days, seconds: js`Math.floor((${instant} - ${emitStartOfDay(days, zone)}) / 1e6)` };
      };
      const [a, b] = [split(end), split(start)];
      const months = context.code.const(
        'months',
        js`${monthsApart}(${a.days}, ${b.days}, ${a.seconds} - ${b.seconds})`,
      );
      return choose(rounds.code, js`Math.round(${months} * 1e8) / 1e8 + 0`, months);
    }),
});
