// INTERVAL '1-2' YEAR TO MONTH, INTERVAL 1 DAY 2 HOURS and INTERVAL '1 day 2 hours'.

import type { FunctionDefinition } from '../../../catalyst/definition.ts';
import { notSupported, ScheeliteError, shortened } from '../../../catalyst/errors.ts';
import { constantOf, type Literal, literal } from '../../../catalyst/expression.ts';
import { DAY_TIME, INTERVAL_UNITS, type IntervalType, type IntervalUnit, interval } from '../../../columnar/types.ts';
import { addOverloads, overload } from '../../define.ts';
import { many, string } from '../../parameters.ts';
import { microsOfFraction } from '../text/datetime-text.ts';
import { intervalParser, intervalText } from '../text/interval-text.ts';
import { checkedInterval, UNIT_SIZES } from './units.ts';

/** Units that no type is named after: the unit that each counts as, and its microseconds. */
const OTHER_UNITS = new Map<string, readonly [IntervalUnit, bigint]>([
  ['week', ['day', 604_800_000_000n]],
  ['millisecond', ['second', 1000n]],
  ['microsecond', ['second', 1n]],
]);

const literalOf = (type: IntervalType, value: number | bigint): Literal =>
  literal(type, value, intervalText(value, type));

/** Amounts and units by turns. `conditionOf` names each kind of mistake. */
function sumOfParts(text: string, conditionOf: (mistake: string) => string): Literal {
  const invalid = (mistake: string, reason: string): ScheeliteError =>
    new ScheeliteError(conditionOf(mistake), `'${shortened(text)}' is not an interval: ${reason}.`);
  const words = text
    .trim()
    .toLowerCase()
    .replace(/^interval\s+/, '')
    .replace(/([+-])\s+/g, '$1')
    .split(/\s+/);
  const used = new Set<IntervalUnit>();
  let total = 0n;
  for (let i = 0; i < words.length; i += 2) {
    const [, sign, whole, fraction] = /^([+-]?)(?=\.?\d)(\d{0,40})(?:\.(\d*))?$/.exec(words[i]) ?? [];
    if (whole === undefined)
      throw invalid(
        /^[+-]?[\d.]/.test(words[i]) ? 'INVALID_VALUE' : 'UNRECOGNIZED_NUMBER',
        "write it as '1 day 2 hours'",
      );
    const name = (words[i + 1] ?? '').replace(/s$/, '');
    const [unit, size] = OTHER_UNITS.get(name) ?? [name as IntervalUnit, UNIT_SIZES[name as IntervalUnit]];
    if (!INTERVAL_UNITS.includes(unit)) throw invalid('INVALID_UNIT', 'the units go from year to microsecond');
    if (fraction?.length > 9) throw invalid('INVALID_PRECISION', 'a fraction has at most nine digits');
    if (name !== 'second' && fraction) throw invalid('INVALID_FRACTION', 'only seconds can have a fraction');
    const amount = (BigInt(whole) * size + BigInt(microsOfFraction(fraction))) * (sign === '-' ? -1n : 1n);
    // Months and days are counted in 32 bits.
    const count = unit === 'day' ? amount / UNIT_SIZES.day : amount;
    if (BigInt.asIntN(INTERVAL_UNITS.indexOf(unit) <= 2 ? 32 : 64, count) !== count)
      throw invalid('ARITHMETIC_EXCEPTION', 'it is too long');
    total += amount;
    used.add(unit);
  }
  const units = INTERVAL_UNITS.filter((unit) => used.has(unit));
  const type = interval(units[0], units.at(-1));
  if (type.kind !== interval(type.to).kind)
    throw notSupported('Add the months and the days one after the other. An interval with both is');
  return literalOf(type, checkedInterval(total, type));
}

const literalSyntax = (name: string, read: (...texts: string[]) => Literal): FunctionDefinition =>
  addOverloads(
    name,
    overload({
      takes: [many(string)],
      display: 'rewritten',
      rewrite: (args) => read(...args.map((arg) => constantOf(arg) as string)),
    }),
  );

export const intervalOfText = literalSyntax('$interval', (text) => sumOfParts(text, () => 'INVALID_TYPED_LITERAL'));

export const intervalOfParts = literalSyntax('$interval_parts', (text) =>
  sumOfParts(text, (mistake) => `INVALID_INTERVAL_FORMAT.${mistake}`),
);

export const intervalOfRange = literalSyntax('$interval_range', (text, from, to) => {
  const type = interval(from as IntervalUnit, to as IntervalUnit);
  return literalOf(type, intervalParser(type)(text));
});

/** A session's gap that differs from row to row. */
export const gapOfText = addOverloads(
  '$gap',
  overload({
    takes: [string],
    returns: DAY_TIME,
    evaluate([text]) {
      const { type, value } = sumOfParts(text, (mistake) => `INVALID_INTERVAL_FORMAT.${mistake}`);
      if (type.kind !== 'day_time') throw notSupported('A gap of months that is not a constant is');
      return value as bigint;
    },
  }),
);
