import { boundedDecimal } from '../../catalyst/coercion/decimals.ts';
import type { CallContext, Overload } from '../../catalyst/definition.ts';
import { powerOfTen } from '../../columnar/decimals.ts';
import { isIntegral, isInterval, typeName } from '../../columnar/type-traits.ts';
import { BIGINT, DOUBLE } from '../../columnar/types.ts';
import { decimalTypeOf, typeOfFirst } from '../argument-types.ts';
import { addOverloads, aggregateOverload, defineOverloads, tried } from '../define.ts';
import { dayTime, decimal, double, integral, oneOf, yearMonth } from '../parameters.ts';
import { doubleTotal, emitDoubleTotal, emitExactTotal, exactTotal, type Range, timestampAsDouble } from './totals.ts';

const tooLarge = ({ type }: CallContext): string =>
  `The sum does not fit in ${typeName(type)}. Use try_sum or try_avg to have null instead.`;

function signedRange(bits: bigint, condition: string, context: CallContext): Range {
  const smallest = -(1n << (bits - 1n));
  return { smallest, largest: -smallest - 1n, overflow: () => context.fail(condition, tooLarge(context)) };
}

const integerRange = (context: CallContext): Range | undefined =>
  context.options.ansi ? signedRange(64n, 'ARITHMETIC_OVERFLOW', context) : undefined;

/** Intervals never wrap around, ANSI or not. */
const intervalRange = (context: CallContext): Range =>
  signedRange(context.type.kind === 'year_month' ? 32n : 64n, 'INTERVAL_ARITHMETIC_OVERFLOW.WITH_SUGGESTION', context);

function decimalRange(context: CallContext): Range {
  const largest = powerOfTen(decimalTypeOf(context).precision) - 1n;
  return { smallest: -largest, largest, overflow: () => context.reject('ARITHMETIC_OVERFLOW', tooLarge(context)) };
}

/** With keys, Spark needs a total of decimals to fit at every step, and without them only at the end. */
const decimalSum = (rangeOf: (context: CallContext) => Range | undefined): Overload =>
  aggregateOverload({
    when: ([type]) => type.kind === 'decimal',
    takes: [decimal],
    returns: ([value]) => boundedDecimal(decimalTypeOf(value).precision + 10, decimalTypeOf(value).scale),
    reducer(context) {
      const { smallest, largest, overflow } = decimalRange(context);
      return exactTotal(rangeOf(context), (total) => (total >= smallest && total <= largest ? total : overflow()));
    },
    emit: (context) =>
      emitExactTotal(rangeOf(context), {
        isResult: decimalTypeOf(context).precision > 15,
        takesLimbs: decimalTypeOf(context.args[0]).precision > 18,
      }),
  });

const overloads: readonly Overload[] = [
  aggregateOverload({
    takes: [{ ...double, expected: 'a number or an interval' }],
    coerce: timestampAsDouble,
    returns: DOUBLE,
    reducer: doubleTotal,
    emit: emitDoubleTotal,
  }),
  aggregateOverload({
    when: ([type]) => isIntegral(type),
    takes: [integral],
    returns: BIGINT,
    reducer: (context) => exactTotal(integerRange(context), (total) => BigInt.asIntN(64, total)),
    emit: (context) => emitExactTotal(integerRange(context), { isResult: true }),
  }),
  decimalSum(() => undefined),
  aggregateOverload({
    when: ([type]) => isInterval(type),
    takes: [oneOf(yearMonth, dayTime)],
    returns: typeOfFirst,
    reducer: (context) => exactTotal(intervalRange(context), context.type.kind === 'year_month' ? Number : BigInt),
    emit: (context) => emitExactTotal(intervalRange(context)),
  }),
];

export const sum = defineOverloads(
  {
    name: 'sum',
    usage: 'sum(number)',
    summary: 'The sum of the numbers or intervals that are not null, or null if there are none.',
    examples: { 'SELECT sum(x) FROM VALUES (1.5), (NULL), (2.0) AS t(x)': '3.5' },
  },
  overloads,
);

export const trySum = defineOverloads(
  {
    name: 'try_sum',
    usage: 'try_sum(number)',
    summary: 'Like `sum`, but null if it overflows.',
    examples: { 'SELECT try_sum(x) FROM VALUES (9223372036854775807), (1) AS t(x)': null },
  },
  tried(overloads),
);

export const keyedSum = addOverloads('$keyed_sum', decimalSum(decimalRange));
export const keyedTrySum = addOverloads('$keyed_try_sum', ...tried(keyedSum.overloads));
