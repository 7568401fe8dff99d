import type { Analysis, Overload } from '../../catalyst/definition.ts';
import { ScheeliteError, shortened } from '../../catalyst/errors.ts';
import { type Expression, literal } from '../../catalyst/expression.ts';
import { isInterval, typeName } from '../../columnar/type-traits.ts';
import { DOUBLE, INT } from '../../columnar/types.ts';
import { defineOverloads, overload } from '../define.ts';
import { any } from '../parameters.ts';
import { unitsOf } from './intervals/units.ts';

/** Each field's function, and its other spellings. */
const FIELDS = [
  'year y years yr yrs',
  '$yearofweek yearofweek',
  'quarter qtr',
  'month mon mons months',
  'weekofyear week w weeks',
  'day d days',
  'dayofweek dow',
  'weekday dayofweek_iso dow_iso',
  'dayofyear doy',
  'hour h hours hr hrs',
  'minute m min mins minutes',
  'second s sec seconds secs',
];

function functionOf(field: string): string | undefined {
  const spellings = FIELDS.map((line) => line.split(' ')).find((words) => words.includes(field));
  // These are functions, but not fields.
  return /^(\$|weekofyear|weekday|dayofyear)/.test(field) ? undefined : spellings?.[0];
}

function extraction([field, source]: readonly Expression[], { name, fold, call }: Analysis): Expression {
  const written = field.type.kind === 'string' || field.type.kind === 'void' ? fold(field) : undefined;
  if (written === undefined)
    throw new ScheeliteError(
      'NON_FOLDABLE_ARGUMENT',
      `The field of ${name} must be a constant string, such as 'YEAR'.`,
    );
  if (written === null) return literal(DOUBLE, null);
  const found = functionOf((written as string).toLowerCase());
  const { type } = source;
  const units: readonly string[] | undefined = isInterval(type) ? unitsOf(type) : undefined;
  if (!found || units?.includes(found) === false) {
    const choices =
      units?.join(', ') ?? 'year, yearofweek, quarter, month, week, day, dow, dow_iso, doy, hour, minute, second';
    throw new ScheeliteError(
      'INVALID_EXTRACT_FIELD',
      `'${shortened(written as string)}' is not a field of ${typeName(type)}. Use one of: ${choices}.`,
    );
  }
  if (units) return call(`$interval_${found}s`, source);
  if (found === 'weekday') return call('+', call(found, source), literal(INT, 1));
  return call(found === 'second' ? '$seconds' : found, source);
}

const extracting: Overload = overload({
  takes: [any, any],
  display: ([field, source], name) => `${name}(${field}${name === 'date_part' ? ',' : ' FROM'} ${source})`,
  rewrite: extraction,
});

export const extract = defineOverloads(
  {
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
  },
  [extracting],
);
