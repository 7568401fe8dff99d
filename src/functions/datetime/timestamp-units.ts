// timestampadd and timestampdiff. The parser hands them their unit, which is a keyword, as a string.
import type { Overload } from '../../catalyst/definition.ts';
import { ScheeliteError } from '../../catalyst/errors.ts';
import { constantOf, type Expression } from '../../catalyst/expression.ts';
import { js } from '../../codegen/toolkit.ts';
import { BIGINT } from '../../columnar/types.ts';
import { defineOverloads, overload } from '../define.ts';
import { any, bigint, string, timestamp } from '../parameters.ts';
import { civilFromDays, dayOf, floorRemainder, MICROS_PER_DAY } from './calendar.ts';
import { DAY, emitLocal, emitMicrosLater, emitMonthsLater, emitNear } from './fast/instants.ts';
import { microsLater, monthsLater } from './instants.ts';
import { anyTimestamp, sessionZone, zoneOfArgument } from './parameters.ts';
import { checkedTimestamp } from './ranges.ts';
import type { Zone } from './zones.ts';

interface Unit {
  /** In months or in microseconds. */
  readonly size: number;
  readonly isMonths: boolean;
}

const MONTHS: Readonly<Record<string, number>> = { YEAR: 12, QUARTER: 3, MONTH: 1 };
const MICROS: Readonly<Record<string, number>> = {
  WEEK: 6048e8,
  DAY: 864e8,
  DAYOFYEAR: 864e8,
  HOUR: 36e8,
  MINUTE: 6e7,
  SECOND: 1e6,
  MILLISECOND: 1000,
  MICROSECOND: 1,
};
/** More months than lie between any two timestamps. */
const TOO_MANY_MONTHS = 1e7;

const invalidUnit = (name: string): ScheeliteError =>
  new ScheeliteError(
    'INVALID_PARAMETER_VALUE.DATETIME_UNIT',
    `The unit of ${name} must be one of YEAR, QUARTER, MONTH, WEEK, DAY, HOUR, MINUTE, SECOND, MILLISECOND and MICROSECOND, without quotes.`,
  );

function unitOf([unit]: readonly Expression[], name: string): Unit {
  const word = String(constantOf(unit)).toUpperCase();
  const size = MONTHS[word] ?? MICROS[word];
  if (!size || (word === 'DAYOFYEAR' && name === 'timestampdiff')) throw invalidUnit(name);
  return { size, isMonths: word in MONTHS };
}

/** For a function that takes a unit as the first of three arguments, where the parser found none. */
export const misplacedUnit: Overload = overload({
  takes: [any, any, any],
  rewrite(_, { name }) {
    throw invalidUnit(name);
  },
});

/** Days and longer units move the calendar, and shorter ones are time that passes. */
function unitsLater(start: bigint, count: bigint, { size, isMonths }: Unit, zone: Zone): bigint {
  if (isMonths)
    return monthsLater(start, Math.max(-TOO_MANY_MONTHS, Math.min(Number(count) * size, TOO_MANY_MONTHS)), zone);
  const micros = checkedTimestamp(count * BigInt(size));
  return size < DAY ? start + micros : microsLater(start, micros, zone);
}

export const timestampadd = defineOverloads(
  {
    name: 'timestampadd',
    usage: "timestampadd('unit', count, timestamp)",
    summary: 'The timestamp so many units later. In SQL the unit, from YEAR down to MICROSECOND, has no quotes.',
    examples: { "timestampadd(HOUR, 12, TIMESTAMP '2024-02-29 13:00:00')": '2024-03-01 01:00:00' },
  },
  [
    overload({
      takes: [string, bigint, anyTimestamp],
      returns(args, { name }) {
        unitOf(args, name);
        return args[2].type;
      },
      prepare(context) {
        const [unit, zone] = [unitOf(context.args, context.name), zoneOfArgument(context, 2)];
        return ([, count, start]) => checkedTimestamp(unitsLater(start, count, unit, zone));
      },
      emit: ([, count, start], context) =>
        emitNear(context, [count, start], () => {
          const [{ size, isMonths }, zone] = [unitOf(context.args, context.name), zoneOfArgument(context, 2)];
          const amount = context.code.const('amount', js`${count} * ${size}`);
          if (isMonths) return emitMonthsLater(context, start, amount, zone);
          const later = size < DAY ? js`${start} + ${amount}` : emitMicrosLater(context, start, amount, zone);
          return js`Math.abs(${amount}) < ${2 ** 53} ? ${later} : NaN`;
        }),
    }),
  ],
);

/** A last day that is not yet whole does not count. */
function wholeMonths(start: bigint, end: bigint): number {
  const partOfDay = floorRemainder(end, MICROS_PER_DAY) - floorRemainder(start, MICROS_PER_DAY);
  const direction = Math.sign(dayOf(end) - dayOf(start));
  const lastDay = Number(partOfDay) * direction < 0 ? dayOf(end) - direction : dayOf(end);
  const [a, b] = [civilFromDays(dayOf(start)), civilFromDays(lastDay)];
  return Math.trunc((b.year - a.year) * 12 + b.month - a.month + (b.day - a.day) / 32);
}

export const timestampdiff = defineOverloads(
  {
    name: 'timestampdiff',
    usage: "timestampdiff('unit', start, end)",
    summary:
      'The whole units from start to end, by the clock. In SQL the unit, from YEAR down to MICROSECOND, has no quotes.',
    examples: { "timestampdiff(MONTH, DATE '2024-01-15', DATE '2024-03-14')": '1' },
  },
  [
    overload({
      takes: [string, timestamp, timestamp],
      returns(args, { name }) {
        unitOf(args, name);
        return BIGINT;
      },
      prepare(context) {
        const [{ size, isMonths }, zone] = [unitOf(context.args, context.name), sessionZone(context)];
        return ([, start, end]) => {
          const [from, to] = [zone.toLocal(start), zone.toLocal(end)];
          return checkedTimestamp((isMonths ? BigInt(wholeMonths(from, to)) : to - from) / BigInt(size));
        };
      },
      emit([, start, end], context) {
        const [{ size, isMonths }, zone] = [unitOf(context.args, context.name), sessionZone(context)];
        if (isMonths) return undefined;
        return emitNear(context, [start, end], () => {
          const apart = context.code.const(
            'apart',
            js`${emitLocal(context, end, zone)} - ${emitLocal(context, start, zone)}`,
          );
          return js`Math.abs(${apart}) < ${2 ** 53} ? Math.trunc(${apart} / ${size}) + 0 : NaN`;
        });
      },
    }),
  ],
);
