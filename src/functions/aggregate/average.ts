// An average is a sum divided by a count, and shares them with the query's other aggregates.
import { boundedDecimal } from '../../catalyst/coercion/decimals.ts';
import type { CallContext, Overload } from '../../catalyst/definition.ts';
import { constantOf, type Expression, literal } from '../../catalyst/expression.ts';
import { boundOf, js, ScalarCode } from '../../codegen/toolkit.ts';
import { divideHalfUp, parseDecimalText, powerOfTen, rescale } from '../../columnar/decimals.ts';
import { isIntegral } from '../../columnar/type-traits.ts';
import { DAY_TIME, type DecimalType, DOUBLE, INT, YEAR_MONTH } from '../../columnar/types.ts';
import { decimalTypeOf } from '../argument-types.ts';
import { addOverloads, aggregateOverload, defineOverloads, overload, tried } from '../define.ts';
import { checkedDecimal, emitCheckedDecimal, emitDivideHalfUp, emitRescale, withBound } from '../math/decimals.ts';
import { bigint, dayTime, decimal, double, int, integral, numeric, oneOf, yearMonth } from '../parameters.ts';
import { doubleTotal, emitDoubleTotal, timestampAsDouble } from './totals.ts';

const EXTRA_DIGITS = 4;
/** Spark averages decimals in doubles when the result has up to this many digits, which shows in how halves round. */
const DOUBLE_DIGITS = 15;

function decimalMean(total: bigint, count: bigint, context: CallContext): bigint | null {
  const { scale } = decimalTypeOf(context.args[0]);
  const type = decimalTypeOf(context);
  if (type.precision > DOUBLE_DIGITS)
    return checkedDecimal(divideHalfUp(total * powerOfTen(type.scale - scale), count), type.scale, type, context);
  return BigInt(roundedToScale(Number(total) / Number(count) / Number(powerOfTen(scale)), type.scale));
}

/** The unscaled value. Only near a half does it matter that Spark rounds the double's shortest text. */
function roundedToScale(mean: number, scale: number): number {
  const scaled = Math.abs(mean) * 10 ** scale;
  const whole = Math.floor(scaled);
  if (Math.abs(scaled - whole - 0.5) > scaled * 2 ** -48) return Math.sign(mean) * Math.round(scaled) + 0;
  const digits = parseDecimalText(String(mean));
  return digits ? Number(rescale(digits.unscaled, digits.scale, scale)) : 0;
}

const meanType = ([total, , precision]: readonly Expression[]): DecimalType =>
  boundedDecimal((constantOf(precision) as number) + EXTRA_DIGITS, decimalTypeOf(total).scale + EXTRA_DIGITS);

/** Takes the total and the count, and for decimals the precision of the values. Without values the total is null. */
const means: readonly Overload[] = [
  overload({
    takes: [double, bigint],
    returns: DOUBLE,
    evaluate: ([total, count]) => total / Number(count),
    emit: ([total, count]) => js`${total} / Number(${count})`,
  }),
  overload({
    takes: [decimal, bigint, int],
    returns: meanType,
    evaluate: ([total, count], context) => decimalMean(total, count, context),
    emit([total, count], context) {
      const { code, args } = context;
      const type = decimalTypeOf(context);
      if (type.precision <= DOUBLE_DIGITS) {
        const quotient = js`Number(${total}) / Number(${count}) / ${10 ** decimalTypeOf(args[0]).scale}`;
        return new ScalarCode(type, code.const('mean', js`${roundedToScale}(${quotient}, ${type.scale})`), {
          bound: 10 ** type.precision,
        });
      }
      const scaled = emitRescale(code, total, decimalTypeOf(args[0]).scale, type.scale);
      const mean = withBound(emitDivideHalfUp(code, scaled, count), boundOf(scaled));
      return emitCheckedDecimal(mean, type.scale, type, context);
    },
  }),
  overload({
    takes: [yearMonth, bigint],
    returns: YEAR_MONTH,
    evaluate: ([total, count]) => Number(divideHalfUp(BigInt(total), count)),
  }),
  overload({ takes: [dayTime, bigint], returns: DAY_TIME, evaluate: ([total, count]) => divideHalfUp(total, count) }),
];

export const meanOfTotal = addOverloads('$avg', ...means);
export const triedMeanOfTotal = addOverloads('$try_avg', ...tried(means));

/** Integers are added up as doubles. A cast would not do: it can make two DISTINCT values one. */
export const sumAsDoubles = addOverloads(
  '$sum_as_doubles',
  aggregateOverload({
    takes: [integral],
    returns: DOUBLE,
    display: ([value]) => `sum_as_doubles(${value})`,
    reducer: doubleTotal,
    emit: emitDoubleTotal,
  }),
);

const averaging = (sum: string, mean: string): Overload =>
  aggregateOverload({
    takes: [{ ...oneOf(numeric, yearMonth, dayTime), expected: 'a number or an interval' }],
    coerce: timestampAsDouble,
    rewrite([value], { call }) {
      const { type } = value;
      const precision = type.kind === 'decimal' ? [literal(INT, type.precision)] : [];
      return call(mean, call(isIntegral(type) ? '$sum_as_doubles' : sum, value), call('count', value), ...precision);
    },
  });

export const avg = defineOverloads(
  {
    name: 'avg',
    aliases: ['mean'],
    usage: 'avg(number)',
    summary: 'The mean of the numbers or intervals that are not null. That of decimals has four more digits.',
    examples: {
      'SELECT avg(x) FROM VALUES (1), (NULL), (2) AS t(x)': '1.5',
      'SELECT mean(x) FROM VALUES (1.0), (1.0), (0.0) AS t(x)': '0.66667',
    },
  },
  [averaging('sum', '$avg')],
);

export const tryAvg = defineOverloads(
  {
    name: 'try_avg',
    usage: 'try_avg(number)',
    summary: 'Like `avg`, but null if it overflows.',
    examples: { 'SELECT try_avg(x) FROM VALUES (99999999999999999999999999999999999999BD), (1) AS t(x)': null },
  },
  [averaging('try_sum', '$try_avg')],
);
