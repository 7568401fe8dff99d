import type { Analysis } from '../../catalyst/definition.ts';
import { ScheeliteError, shortened } from '../../catalyst/errors.ts';
import { type Expression, literal } from '../../catalyst/expression.ts';
import { isInterval, typeName } from '../../columnar/type-traits.ts';
import { DOUBLE, INT } from '../../columnar/types.ts';
import { defineFunction } from '../define.ts';
import { any } from '../parameters.ts';
import { unitsOf } from './intervals/units.ts';

/** The spellings of each field, under the function that computes it. */
const FIELDS = {
  year: 'year y years yr yrs',
  $yearofweek: 'yearofweek',
  quarter: 'quarter qtr',
  month: 'month mon mons months',
  weekofyear: 'week w weeks',
  day: 'day d days',
  dayofweek: 'dayofweek dow',
  weekday: 'dayofweek_iso dow_iso',
  dayofyear: 'doy',
  hour: 'hour h hours hr hrs',
  minute: 'minute m min mins minutes',
  second: 'second s sec seconds secs',
};

const functionOf = (field: string): string | undefined =>
  Object.entries(FIELDS).find(([, spellings]) => spellings.split(' ').includes(field))?.[0];

function extraction([field, source]: readonly Expression[], { name, fold, call }: Analysis): Expression {
  const written = field.type.kind === 'string' || field.type.kind === 'void' ? fold(field) : undefined;
  if (written === null) return literal(DOUBLE, null);
  if (typeof written !== 'string')
    throw new ScheeliteError(
      'NON_FOLDABLE_ARGUMENT',
      `The field of ${name} must be a constant string, such as 'YEAR'.`,
    );
  const found = functionOf(written.toLowerCase());
  const { type } = source;
  const units: readonly string[] | undefined = isInterval(type) ? unitsOf(type) : undefined;
  if (!found || units?.includes(found) === false) {
    const choices =
      units?.join(', ') ?? 'year, yearofweek, quarter, month, week, day, dow, dow_iso, doy, hour, minute, second';
    throw new ScheeliteError(
      'INVALID_EXTRACT_FIELD',
      `'${shortened(written)}' is not a field of ${typeName(type)}. Use one of: ${choices}.`,
    );
  }
  if (units) return call(`$interval_${found}s`, source);
  if (found === 'weekday') return call('+', call(found, source), literal(INT, 1));
  return call(found === 'second' ? '$seconds' : found, source);
}

export const extract = defineFunction({
  name: 'extract',
  aliases: ['date_part', 'datepart'],
  usage: "extract('field', source)",
  summary:
    'A field of a date, timestamp or interval: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DOW, DOW_ISO, DOY, HOUR, MINUTE or SECOND.',
  examples: {
    "extract(SECOND FROM TIMESTAMP '2024-02-29 13:45:30.5')": '30.500000',
    "date_part('DOY', DATE '2024-02-29')": '60',
    "datepart('HOUR', INTERVAL '2 05' DAY TO HOUR)": '5',
  },
  takes: [any, any],
  display: ([field, source], name) => `${name}(${field}${name === 'date_part' ? ',' : ' FROM'} ${source})`,
  rewrite: extraction,
});
