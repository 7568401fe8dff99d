import type { CallContext, FunctionDefinition, Overload } from '../../catalyst/definition.ts';
import { notSupported } from '../../catalyst/errors.ts';
import { js, type ScalarCode } from '../../codegen/toolkit.ts';
import { DATE, type DataType, decimal, TIMESTAMP, TIMESTAMP_NTZ } from '../../columnar/types.ts';
import { DAY, dateOfParts, timeOfParts } from '../../text/times/calendar.ts';
import { defineFunction, defineOverloads, overload } from '../define.ts';
import { any, date, int, optional, strict, string, typed } from '../parameters.ts';
import { daysFromCivil, isValidDate, localOf, MICROS_PER_SECOND } from './calendar.ts';
import { emitInstant, emitNear } from './fast/instants.ts';
import { constantZone, leniently, nullableUnlessAnsi } from './parameters.ts';
import { checkedDate, checkedTimestamp, LARGEST_YEAR } from './ranges.ts';
import { zoneFor, zoneOf } from './zones.ts';

const MINUTE = 60n * MICROS_PER_SECOND;

const exists = (year: number, month: number, day: number): boolean =>
  Math.abs(year) <= LARGEST_YEAR && isValidDate(year, month, day);

const outOfBounds = ({ reject }: CallContext, what: string): null =>
  reject('DATETIME_FIELD_OUT_OF_BOUNDS.WITHOUT_SUGGESTION', `There is no such ${what}. Check the range of each field.`);

export const makeDate = defineFunction({
  name: 'make_date',
  usage: 'make_date(year, month, day)',
  summary: 'The date with these fields.',
  examples: { 'make_date(2024, 2, 29)': '2024-02-29' },
  takes: [int, int, int],
  returns: DATE,
  nullable: nullableUnlessAnsi,
  speculative: true,
  evaluate: ([year, month, day], context) =>
    exists(year, month, day) ? checkedDate(daysFromCivil(year, month, day)) : outOfBounds(context, 'date'),
  emit: (fields, context) =>
    emitNear(context, [], () => js`${dateOfParts}(${fields})`, { mayBeNull: !context.options.ansi }),
});

function ofFields(returns: DataType): Overload {
  const fields = [int, int, int, int, int, typed<bigint, ScalarCode>(decimal(16, 6))] as const;
  const made = overload({
    takes: [...fields, optional(string)],
    display: (args, name) => `${name}(${args.slice(0, name === 'try_make_timestamp' ? 6 : 7).join(', ')})`,
    returns,
    nullable: nullableUnlessAnsi,
    evaluate([year, month, day, hour, minute, micros, id], strictContext) {
      const context = leniently(strictContext);
      const zone = id === undefined ? zoneFor(returns, context.options) : zoneOf(id);
      // Second 60 stands for the start of the next minute.
      if (micros > MINUTE && micros < MINUTE + MICROS_PER_SECOND)
        return context.reject('INVALID_FRACTION_OF_SECOND', 'The seconds must be from 0 to 60.');
      const isTime = hour >= 0 && hour < 24 && minute >= 0 && minute < 60 && micros >= 0n && micros <= MINUTE;
      if (!isTime || !exists(year, month, day)) return outOfBounds(context, 'date and time');
      return checkedTimestamp(
        zone.toInstant(localOf(daysFromCivil(year, month, day), hour, minute, 0, Number(micros))),
      );
    },
    emit([year, month, day, hour, minute, micros, id], context) {
      const zone = id ? constantZone(id) : zoneFor(returns, context.options);
      if (!zone) return undefined;
      const local = js`${dateOfParts}(${year}, ${month}, ${day}) * ${DAY} + ${timeOfParts}(${hour}, ${minute}, ${micros})`;
      return emitNear(context, [micros], () => emitInstant(local, zone), { mayBeNull: true });
    },
  });
  return returns.kind === 'timestamp' ? made : { ...made, takes: fields };
}

const ofDate = overload({ takes: [strict(date)], rewrite: ([day], { cast }) => cast(day, TIMESTAMP) });

const ofDateAndTime = overload({
  takes: [any, any, optional(any)],
  rewrite() {
    throw notSupported('Give year, month, day, hour, minute and second. The TIME type is');
  },
});

function timestampMaker(name: string, summary: string): FunctionDefinition {
  const returns = name.endsWith('_ntz') ? TIMESTAMP_NTZ : TIMESTAMP;
  const usage = `${name}(year, month, day, hour, minute, second${returns === TIMESTAMP ? ', zone?' : ''})`;
  const examples = name.startsWith('try_')
    ? { [`${name}(2023, 2, 29, 13, 45, 0)`]: null }
    : { [`${name}(2024, 2, 29, 13, 45, 30.5)`]: '2024-02-29 13:45:30.5' };
  return defineOverloads({ name, usage, summary, examples }, [
    ofFields(returns),
    ofDateAndTime,
    ...(name.endsWith('timestamp') ? [ofDate] : []),
  ]);
}

export const makeTimestamp = timestampMaker(
  'make_timestamp',
  "The timestamp with these fields, by default in the session's time zone.",
);
export const makeTimestampLtz = timestampMaker('make_timestamp_ltz', 'The same as `make_timestamp`.');
export const makeTimestampNtz = timestampMaker('make_timestamp_ntz', 'The timestamp_ntz with these fields.');
export const tryMakeTimestamp = timestampMaker(
  'try_make_timestamp',
  '`make_timestamp`, or null if a field is out of range.',
);
export const tryMakeTimestampLtz = timestampMaker('try_make_timestamp_ltz', 'The same as `try_make_timestamp`.');
export const tryMakeTimestampNtz = timestampMaker(
  'try_make_timestamp_ntz',
  '`make_timestamp_ntz`, or null if a field is out of range.',
);
