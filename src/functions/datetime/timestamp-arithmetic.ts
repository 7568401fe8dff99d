// What + and - stand for with timestamps, and the difference of dates. See operators.ts.
import { js } from '../../codegen/toolkit.ts';
import { DAY_TIME, interval } from '../../columnar/types.ts';
import { DAY } from '../../text/times/calendar.ts';
import { typeOfFirst } from '../argument-types.ts';
import { addOverloads, overload } from '../define.ts';
import { date, dayTime, yearMonth } from '../parameters.ts';
import { midnightOf } from './calendar.ts';
import { addMonthsToDate } from './date-arithmetic.ts';
import { emitLocal, emitMicrosLater, emitMonthsLater, emitNear } from './fast/instants.ts';
import { microsLater, monthsLater } from './instants.ts';
import { checkedInterval } from './intervals/units.ts';
import { anyTimestamp, zoneOfArgument } from './parameters.ts';
import { checkedTimestamp } from './ranges.ts';

export const addYearMonth = addOverloads(
  '$add_year_month',
  { ...addMonthsToDate.overloads[0], takes: [date, yearMonth] },
  overload({
    takes: [anyTimestamp, yearMonth],
    returns: typeOfFirst,
    speculative: true,
    evaluate: ([start, months], context) => checkedTimestamp(monthsLater(start, months, zoneOfArgument(context))),
    emit: ([start, months], context) =>
      emitNear(context, [start], () => emitMonthsLater(context, start, months.code, zoneOfArgument(context))),
  }),
);

export const addDayTime = addOverloads(
  '$add_day_time',
  overload({
    takes: [anyTimestamp, dayTime],
    returns: typeOfFirst,
    speculative: true,
    evaluate: ([start, micros], context) => checkedTimestamp(microsLater(start, micros, zoneOfArgument(context))),
    emit: ([start, micros], context) =>
      emitNear(context, [start, micros], () => emitMicrosLater(context, start, micros.code, zoneOfArgument(context))),
  }),
);

/** The difference of what the clocks show, which is not the time that passed where they were changed. */
export const subtractTimestamps = addOverloads(
  '$subtract_timestamps',
  overload({
    takes: [anyTimestamp, anyTimestamp],
    returns: DAY_TIME,
    speculative: true,
    evaluate([end, start], context) {
      const zone = zoneOfArgument(context);
      return checkedInterval(zone.toLocal(end) - zone.toLocal(start), DAY_TIME);
    },
    emit([end, start], context) {
      const zone = zoneOfArgument(context);
      return emitNear(
        context,
        [end, start],
        () => js`${emitLocal(context, end, zone)} - ${emitLocal(context, start, zone)}`,
      );
    },
  }),
);

export const subtractDates = addOverloads(
  '$subtract_dates',
  overload({
    takes: [date, date],
    returns: interval('day'),
    speculative: true,
    evaluate: ([end, start]) => checkedInterval(midnightOf(end - start), DAY_TIME),
    emit: ([end, start], context) => emitNear(context, [], () => js`(${end} - ${start}) * ${DAY}`),
  }),
);
