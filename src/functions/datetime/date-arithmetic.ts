import type { Analysis, Overload } from '../../catalyst/definition.ts';
import { ScheeliteError, shortened } from '../../catalyst/errors.ts';
import { type Expression, literal } from '../../catalyst/expression.ts';
import { binary, js, type ScalarCode } from '../../codegen/toolkit.ts';
import { isIntegral } from '../../columnar/type-traits.ts';
import { DATE, INT } from '../../columnar/types.ts';
import { addMonths, daysSinceMonday, firstDayOf, monthNumberOf } from '../../text/times/calendar.ts';
import { defineFunction, defineOverloads, overload } from '../define.ts';
import { date, family, int, string } from '../parameters.ts';
import { civilFromDays, daysInMonth, plusMonths, weekdayOf } from './calendar.ts';
import { emitNear } from './fast/instants.ts';
import { DAY_NAMES } from './names.ts';
import { checkedDate } from './ranges.ts';
import { misplacedUnit } from './time-units.ts';

const dayCount = family<number, ScalarCode>(
  'an int, smallint or tinyint',
  (type) => isIntegral(type) && type.kind !== 'bigint',
  ({ kind }) => (kind === 'void' ? [INT] : []),
);

/** Without ANSI, only a constant string is a number of days, and Spark takes a null one for 0. */
function daysInText(days: Expression, name: string, { options, cast, fold }: Analysis): Expression {
  if (options.ansi) return cast(days, INT);
  const text = fold(days);
  if (text === undefined) return days;
  const count = text === null ? 0 : fold(cast(days, INT));
  if (typeof count === 'number' && !String(text).includes('.')) return literal(INT, count);
  throw new ScheeliteError(
    'SECOND_FUNCTION_ARGUMENT_NOT_INTEGER',
    `${name} needs a whole number of days that fits an int.`,
  );
}

/** The days wrap around at 32 bits, under ANSI too. */
function daysApart(name: string, operator: '+' | '-'): Overload {
  return overload({
    takes: [date, dayCount],
    coerce: ([start, days], analysis) => [start, days.type.kind === 'string' ? daysInText(days, name, analysis) : days],
    returns: DATE,
    display: (args) => `${name}(${args.join(', ')})`,
    speculative: true,
    evaluate: ([start, days]) => (operator === '+' ? start + days : start - days) | 0,
    emit: ([start, days]) => js`${binary(start, operator, days)} | 0`,
  });
}

export const dateAdd = defineOverloads(
  {
    name: 'date_add',
    aliases: ['dateadd'],
    usage: 'date_add(date, days)',
    summary: 'The date so many days later.',
    examples: { "date_add(DATE '2024-02-28', 2)": '2024-03-01', "dateadd('2024-01-01', -1)": '2023-12-31' },
  },
  [daysApart('date_add', '+'), misplacedUnit],
);

export const dateSub = defineOverloads(
  {
    name: 'date_sub',
    usage: 'date_sub(date, days)',
    summary: 'The date so many days earlier.',
    examples: { "date_sub(DATE '2024-03-01', 1)": '2024-02-29' },
  },
  [daysApart('date_sub', '-')],
);

export const datediff = defineOverloads(
  {
    name: 'datediff',
    aliases: ['date_diff'],
    usage: 'datediff(end, start)',
    summary: 'The days from start to end.',
    examples: { "datediff(DATE '2024-03-01', DATE '2024-02-01')": '29', "date_diff('2024-01-01', '2024-01-03')": '-2' },
  },
  [
    overload({
      takes: [date, date],
      returns: INT,
      speculative: true,
      evaluate: ([end, start]) => (end - start) | 0,
      emit: ([end, start]) => js`(${end} - ${start}) | 0`,
    }),
    misplacedUnit,
  ],
);

export const addMonthsToDate = defineFunction({
  name: 'add_months',
  usage: 'add_months(date, months)',
  summary: 'The date so many months later, or the last day of that month if it is shorter.',
  examples: { "add_months(DATE '2024-01-31', 1)": '2024-02-29' },
  takes: [date, int],
  returns: DATE,
  speculative: true,
  evaluate: ([start, months]) => checkedDate(plusMonths(start, months)),
  emit: ([start, months], context) => emitNear(context, [], () => js`${addMonths}(${start}, ${months})`),
});

export const lastDay = defineFunction({
  name: 'last_day',
  usage: 'last_day(date)',
  summary: "The last day of the date's month.",
  examples: { "last_day(DATE '2024-02-10')": '2024-02-29' },
  takes: [date],
  returns: DATE,
  speculative: true,
  evaluate([days]) {
    const { year, month, day } = civilFromDays(days);
    return (days - day + daysInMonth(year, month)) | 0;
  },
  emit: ([days]) => js`(${firstDayOf}(${monthNumberOf}(${days}) + 1) - 1) | 0`,
});

function weekdayNamed(text: string): number {
  const word = text.toUpperCase();
  return DAY_NAMES.findIndex((name) => [2, 3, 9].some((length) => name.slice(0, length).toUpperCase() === word));
}

export const nextDay = defineFunction({
  name: 'next_day',
  usage: "next_day(date, 'weekday')",
  summary:
    'The first later date on that day of the week, which is named in English, in full or by two or three letters.',
  examples: { "next_day(DATE '2024-02-29', 'Mon')": '2024-03-04' },
  takes: [date, string],
  returns: DATE,
  nullable: true,
  evaluate([days, name], { reject }) {
    const wanted = weekdayNamed(name);
    if (wanted >= 0) return (days + 7 - weekdayOf(days - wanted)) | 0;
    return reject('ILLEGAL_DAY_OF_WEEK', `'${shortened(name)}' is not a day of the week such as 'Mon' or 'Monday'.`);
  },
  emit([days, name]) {
    const wanted = typeof name.constant === 'string' ? weekdayNamed(name.constant) : -1;
    return wanted < 0 ? undefined : js`(${days} + 1 + ((${wanted + 6} - ${daysSinceMonday}(${days})) % 7)) | 0`;
  },
});
