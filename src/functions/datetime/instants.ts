// Calendar arithmetic on timestamps. A day or a month later is the same time on the zone's clocks.
import { dayOf, floorRemainder, MICROS_PER_DAY, MICROS_PER_SECOND, midnightOf, plusMonths } from './calendar.ts';
import { checkedTimestamp } from './ranges.ts';
import type { Zone } from './zones.ts';

export function startOfDay(days: number, zone: Zone): bigint {
  return checkedTimestamp(BigInt(zone.startOfDay(days)) * MICROS_PER_SECOND);
}

export function monthsLater(instant: bigint, months: number, zone: Zone): bigint {
  const local = zone.toLocal(instant);
  return zone.toInstant(midnightOf(plusMonths(dayOf(local), months)) + floorRemainder(local, MICROS_PER_DAY), instant);
}

export function daysLater(instant: bigint, days: bigint, zone: Zone): bigint {
  return zone.toInstant(zone.toLocal(instant) + days * MICROS_PER_DAY, instant);
}

/** Whole days move the calendar, and the rest is time that passes. */
export function microsLater(instant: bigint, micros: bigint, zone: Zone): bigint {
  return daysLater(instant, micros / MICROS_PER_DAY, zone) + (micros % MICROS_PER_DAY);
}
