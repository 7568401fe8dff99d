// The units that timestampadd, timestampdiff and date_trunc take by name.
import type { Overload } from '../../catalyst/definition.ts';
import { ScheeliteError } from '../../catalyst/errors.ts';
import { constantOf, type Expression } from '../../catalyst/expression.ts';
import { overload } from '../define.ts';
import { any } from '../parameters.ts';

export type Sizes = Readonly<Partial<Record<string, number>>>;

/** In microseconds. */
export const CLOCK_UNITS = { DAY: 864e8, HOUR: 36e8, MINUTE: 6e7, SECOND: 1e6, MILLISECOND: 1000, MICROSECOND: 1 };

const MICROS: Sizes = { ...CLOCK_UNITS, WEEK: 7 * CLOCK_UNITS.DAY, DAYOFYEAR: CLOCK_UNITS.DAY };
const MONTHS: Sizes = { YEAR: 12, QUARTER: 3, MONTH: 1 };

export interface Unit {
  /** In months or in microseconds. */
  readonly size: number;
  readonly isMonths: boolean;
}

const invalidUnit = (name: string): ScheeliteError =>
  new ScheeliteError(
    'INVALID_PARAMETER_VALUE.DATETIME_UNIT',
    `The unit of ${name} must be one of YEAR, QUARTER, MONTH, WEEK, DAY, HOUR, MINUTE, SECOND, MILLISECOND and MICROSECOND, without quotes.`,
  );

/** The first argument of a call. It is a keyword, which the parser hands on as a string. */
export function unitOf({ name, args }: { name: string; args: readonly Expression[] }): Unit {
  const word = String(constantOf(args[0])).toUpperCase();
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
