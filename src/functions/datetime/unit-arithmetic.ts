// Arithmetic in a named unit: timestampadd and timestampdiff.
import { js } from '../../codegen/toolkit.ts';
import { BIGINT } from '../../columnar/types.ts';
import { EXACT_LIMIT } from '../../runtime/exact.ts';
import { DAY } from '../../text/times/calendar.ts';
import { defineFunction } from '../define.ts';
import { bigint, string, timestamp } from '../parameters.ts';
import { civilFromDays, dayOf, floorRemainder, MICROS_PER_DAY } from './calendar.ts';
import { emitLocal, emitMicrosLater, emitMonthsLater, emitNear } from './fast/instants.ts';
import { microsLater, monthsLater } from './instants.ts';
import { anyTimestamp, sessionZone, zoneOfArgument } from './parameters.ts';
import { checkedTimestamp } from './ranges.ts';
import { type Unit, unitOf } from './time-units.ts';
import type { Zone } from './zones.ts';

/** More months than lie between any two timestamps. */
const TOO_MANY_MONTHS = 1e7;

/** Days and longer units move the calendar, and shorter ones are time that passes. */
function unitsLater(start: bigint, count: bigint, { size, isMonths }: Unit, zone: Zone): bigint {
  if (isMonths)
    return monthsLater(start, Math.max(-TOO_MANY_MONTHS, Math.min(Number(count) * size, TOO_MANY_MONTHS)), zone);
  const micros = checkedTimestamp(count * BigInt(size));
  return size < DAY ? start + micros : microsLater(start, micros, zone);
}

export const timestampadd = defineFunction({
  name: 'timestampadd',
  usage: "timestampadd('unit', count, timestamp)",
  summary: 'The timestamp so many units later. In SQL the unit, from YEAR down to MICROSECOND, has no quotes.',
  examples: { "timestampadd(HOUR, 12, TIMESTAMP '2024-02-29 13:00:00')": '2024-03-01 01:00:00' },
  takes: [string, bigint, anyTimestamp],
  returns(args, { name }) {
    unitOf({ name, args });
    return args[2].type;
  },
  prepare(context) {
    const [unit, zone] = [unitOf(context), zoneOfArgument(context, 2)];
    return ([, count, start]) => checkedTimestamp(unitsLater(start, count, unit, zone));
  },
  emit: ([, count, start], context) =>
    emitNear(context, [count, start], () => {
      const [{ size, isMonths }, zone] = [unitOf(context), zoneOfArgument(context, 2)];
      const amount = context.code.const('amount', js`${count} * ${size}`);
      if (isMonths) return emitMonthsLater(context, start, amount, zone);
      const later = size < DAY ? js`${start} + ${amount}` : emitMicrosLater(context, start, amount, zone);
      return js`Math.abs(${amount}) < ${EXACT_LIMIT} ? ${later} : NaN`;
    }),
});

/** A last day that is not yet whole does not count. */
function wholeMonths(start: bigint, end: bigint): number {
  const partOfDay = floorRemainder(end, MICROS_PER_DAY) - floorRemainder(start, MICROS_PER_DAY);
  const direction = Math.sign(dayOf(end) - dayOf(start));
  const lastDay = Number(partOfDay) * direction < 0 ? dayOf(end) - direction : dayOf(end);
  const [a, b] = [civilFromDays(dayOf(start)), civilFromDays(lastDay)];
  return Math.trunc((b.year - a.year) * 12 + b.month - a.month + (b.day - a.day) / 32);
}

export const timestampdiff = defineFunction({
  name: 'timestampdiff',
  usage: "timestampdiff('unit', start, end)",
  summary:
    'The whole units from start to end, by the clock. In SQL the unit, from YEAR down to MICROSECOND, has no quotes.',
  examples: { "timestampdiff(MONTH, DATE '2024-01-15', DATE '2024-03-14')": '1' },
  takes: [string, timestamp, timestamp],
  returns(args, { name }) {
    unitOf({ name, args });
    return BIGINT;
  },
  prepare(context) {
    const [{ size, isMonths }, zone] = [unitOf(context), sessionZone(context)];
    return ([, start, end]) => {
      const [from, to] = [zone.toLocal(start), zone.toLocal(end)];
      return checkedTimestamp((isMonths ? BigInt(wholeMonths(from, to)) : to - from) / BigInt(size));
    };
  },
  emit([, start, end], context) {
    const [{ size, isMonths }, zone] = [unitOf(context), sessionZone(context)];
    if (isMonths) return undefined;
    return emitNear(context, [start, end], () => {
      const [to, from] = [emitLocal(context, end, zone), emitLocal(context, start, zone)];
      const apart = context.code.const('apart', js`${to} - ${from}`);
      return js`Math.abs(${apart}) < ${EXACT_LIMIT} ? Math.trunc(${apart} / ${size}) + 0 : NaN`;
    });
  },
});
