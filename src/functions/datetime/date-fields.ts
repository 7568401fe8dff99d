import type { FunctionDefinition } from '../../catalyst/definition.ts';
import { type Code, constant, js, type ScalarCode, TextCode, TRUE } from '../../codegen/toolkit.ts';
import { paddedView } from '../../columnar/bytes.ts';
import { INT, STRING } from '../../columnar/types.ts';
import { encodeUtf8 } from '../../columnar/utf8.ts';
import {
  dayOfMonthOf,
  daysSinceMonday,
  daysSinceNewYear,
  monthOf,
  nearThursdayOf,
  yearOf,
} from '../../text/times/calendar.ts';
import { addOverloads, defineFunction, type Heading, overload } from '../define.ts';
import { date } from '../parameters.ts';
import { civilFromDays, dayOfYearOf, weekdayOf } from './calendar.ts';
import { DAY_NAMES, MONTH_NAMES, shortName } from './names.ts';

interface DateField {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly summary: string;
  /** The result for Thursday, 2024-02-29. */
  readonly example: string;
  readonly evaluate: (days: number) => number;
  readonly emit: (days: ScalarCode) => Code;
}

const headingOf = ({ name, aliases = [], summary, example }: DateField): Heading => ({
  name,
  aliases,
  summary,
  usage: `${name}(date)`,
  examples: Object.fromEntries([name, ...aliases].map((each) => [`${each}(DATE '2024-02-29')`, example])),
});

function dateField(field: DateField): FunctionDefinition {
  return defineFunction({
    ...headingOf(field),
    takes: [date],
    returns: INT,
    speculative: true,
    evaluate: ([days]) => field.evaluate(days),
    emit: ([days]) => field.emit(days),
  });
}

/** The field is a position in `names`. */
function namedField(names: readonly string[], field: DateField): FunctionDefinition {
  return defineFunction({
    ...headingOf(field),
    takes: [date],
    returns: STRING,
    evaluate: ([days]) => shortName(names[field.evaluate(days)]),
    emit([days], { code }) {
      const bytes = constant('names', paddedView(encodeUtf8(names.map(shortName).join(''))));
      const start = code.const('start', js`${field.emit(days)} * 3`);
      return new TextCode(STRING, bytes, start, code.const('end', js`${start} + 3`), { isAscii: TRUE });
    },
  });
}

const thursdayOf = (days: number): number => days - weekdayOf(days) + 3;

export const year = dateField({
  name: 'year',
  summary: 'The year of a date.',
  example: '2024',
  evaluate: (days) => civilFromDays(days).year,
  emit: (days) => js`${yearOf}(${days})`,
});

export const quarter = dateField({
  name: 'quarter',
  summary: 'The quarter of the year, from 1 to 4.',
  example: '1',
  evaluate: (days) => Math.ceil(civilFromDays(days).month / 3),
  emit: (days) => js`((${monthOf}(${days}) + 2) / 3) | 0`,
});

export const month = dateField({
  name: 'month',
  summary: 'The month, from 1 to 12.',
  example: '2',
  evaluate: (days) => civilFromDays(days).month,
  emit: (days) => js`${monthOf}(${days})`,
});

export const day = dateField({
  name: 'day',
  aliases: ['dayofmonth'],
  summary: 'The day of the month, from 1.',
  example: '29',
  evaluate: (days) => civilFromDays(days).day,
  emit: (days) => js`${dayOfMonthOf}(${days})`,
});

export const dayofyear = dateField({
  name: 'dayofyear',
  summary: 'The day of the year, from 1.',
  example: '60',
  evaluate: dayOfYearOf,
  emit: (days) => js`${daysSinceNewYear}(${days}) + 1`,
});

export const dayofweek = dateField({
  name: 'dayofweek',
  summary: 'The day of the week, from 1 for Sunday to 7 for Saturday.',
  example: '5',
  evaluate: (days) => weekdayOf(days + 1) + 1,
  emit: (days) => js`(((${days} % 7) + 11) % 7) + 1`,
});

export const weekday = dateField({
  name: 'weekday',
  summary: 'The day of the week, from 0 for Monday to 6 for Sunday.',
  example: '3',
  evaluate: weekdayOf,
  emit: (days) => js`${daysSinceMonday}(${days})`,
});

export const weekofyear = dateField({
  name: 'weekofyear',
  summary: 'The ISO week: weeks start on Monday, and week 1 has the first Thursday of the year.',
  example: '9',
  evaluate: (days) => Math.ceil(dayOfYearOf(thursdayOf(days)) / 7),
  emit: (days) => js`((${daysSinceNewYear}(${nearThursdayOf}(${days})) / 7) | 0) + 1`,
});

export const yearOfWeek = addOverloads(
  '$yearofweek',
  overload({ takes: [date], returns: INT, evaluate: ([days]) => civilFromDays(thursdayOf(days)).year }),
);

export const dayname = namedField(DAY_NAMES, {
  name: 'dayname',
  summary: 'The day of the week, as three letters of its English name.',
  example: 'Thu',
  evaluate: weekdayOf,
  emit: (days) => js`${daysSinceMonday}(${days})`,
});

export const monthname = namedField(MONTH_NAMES, {
  name: 'monthname',
  summary: 'The month, as three letters of its English name.',
  example: 'Feb',
  evaluate: (days) => civilFromDays(days).month - 1,
  emit: (days) => js`${monthOf}(${days}) - 1`,
});
