// Exact percentiles, which keep all of a group's values.
import type { CallContext, FunctionDefinition, Overload, Reducer } from '../../catalyst/definition.ts';
import { ScheeliteError } from '../../catalyst/errors.ts';
import { type Expression, literal } from '../../catalyst/expression.ts';
import { type Accumulator, js, type ScalarCode } from '../../codegen/toolkit.ts';
import { DAY_TIME, type DataType, DOUBLE, YEAR_MONTH } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { addOverloads, aggregateOverload, defineAggregate, defineOverloads } from '../define.ts';
import { any, dayTime, foldable, integral, many, numeric, oneOf, string, yearMonth } from '../parameters.ts';
import { emitToDouble, fromDouble, toDouble } from './as-doubles.ts';
import { appendAll } from './lists.ts';
import {
  firstReaching,
  interpolated,
  type Ranks,
  ranksOf,
  reversed,
  type Weights,
  weightedRanksOf,
  weightKey,
} from './ranks.ts';
import { fractions, fractionsIn, resultAtFractions, typeAtFractions, withFractionsAt } from './settings.ts';
import { slidingRanks } from './sliding-ranks.ts';
import { checkOneKey, directionsIn, isDescending, withoutOrder } from './within-group.ts';

const amount = oneOf(numeric, yearMonth, dayTime);
const HALF = literal(DOUBLE, 0.5);

const resultType = ({ type }: Expression): DataType =>
  type.kind === 'year_month' ? YEAR_MONTH : type.kind === 'day_time' ? DAY_TIME : DOUBLE;

type Picker = (ranks: Ranks, fraction: number) => number;

function finishing(value: Expression, wanted: Expression, pick: Picker, context: CallContext): (ranks: Ranks) => Value {
  const convert = fromDouble(resultType(value), context);
  const list = fractionsIn(wanted);
  return (ranks) =>
    resultAtFractions(wanted, ranks.count === 0 ? [] : list.map((fraction) => convert(pick(ranks, fraction))));
}

/** Keeps the argument at `position` of each row. */
function listing(
  position: number,
  wanted: Expression,
  pick: Picker,
  context: CallContext,
): Reducer<number[], readonly unknown[]> {
  const value = context.args[position];
  const finish = finishing(value, wanted, pick, context);
  const lookups = fractionsIn(wanted).length;
  return {
    initial: () => [],
    update: (numbers, args) => appendAll(numbers, [toDouble(args[position] as number | bigint, value.type)]),
    merge: appendAll,
    finish: (numbers) => finish(ranksOf(numbers, lookups)),
    sliding(rows) {
      const ranksIn = slidingRanks(rows.map((args) => args && toDouble(args[position] as number | bigint, value.type)));
      return (start, end) => finish(ranksIn(start, end));
    },
  };
}

const emitListing = (position: number): Accumulator<number[], readonly unknown[]> => ({
  cells: [],
  hasObject: true,
  update: (args, { code, object }) =>
    code.do(js`(${object} ??= []).push(${emitToDouble(args[position] as ScalarCode)})`),
  state: (_, __, numbers) => (numbers as number[] | undefined) ?? [],
});

export const median = defineAggregate({
  name: 'median',
  usage: 'median(number)',
  summary: 'The middle one of the numbers or intervals, or the mean of the middle two. It keeps all of them in memory.',
  examples: { 'SELECT median(x) FROM VALUES (1), (10), (NULL), (2), (3) AS t(x)': '2.5' },
  takes: [amount],
  returns: ([value]) => resultType(value),
  reducer: (context) => listing(0, HALF, interpolated, context),
  emit: () => emitListing(0),
});

const typing = {
  coerce: (args, analysis) => withFractionsAt(1, args, analysis),
  returns: ([value, wanted], analysis) => typeAtFractions(wanted, resultType(value), analysis),
} satisfies Partial<Overload>;

const addWeight = (weights: Weights, key: number | '-0', weight: number): Weights =>
  weights.set(key, (weights.get(key) ?? 0) + weight);

const weighted = aggregateOverload({
  ...typing,
  takes: [amount, fractions, integral],
  reducer(context): Reducer<Weights, readonly [number | bigint, unknown, number | bigint]> {
    const [value, wanted] = context.args;
    const finish = finishing(value, wanted, interpolated, context);
    return {
      initial: () => new Map(),
      update(weights, [given, , frequency]) {
        if (frequency < 0) {
          const reason = `A value cannot occur ${frequency} times. Filter out the negative frequencies.`;
          throw new ScheeliteError('NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION', reason);
        }
        return frequency > 0 ? addWeight(weights, weightKey(toDouble(given, value.type)), Number(frequency)) : weights;
      },
      merge: (earlier, later) => [...later].reduce((weights, entry) => addWeight(weights, ...entry), earlier),
      finish: (weights) => finish(weightedRanksOf(weights)),
    };
  },
});

const FROM = 'FROM VALUES (0), (10), (NULL), (20) AS t(x)';

export const percentile = defineOverloads(
  {
    name: 'percentile',
    usage: "percentile(number, 'fraction', frequency?)",
    summary:
      'The number or interval at a fraction of the way from the least to the greatest, interpolated, or an array for an array of fractions. Each row counts `frequency` times. It keeps all values in memory.',
    examples: {
      [`SELECT percentile(x, 0.25) ${FROM}`]: '5.0',
      [`SELECT percentile(x, array(0.25, 1), 2) ${FROM}`]: '[2.5, 20.0]',
    },
  },
  [
    aggregateOverload({
      ...typing,
      takes: [amount, fractions],
      display: ([value, wanted]) => `percentile(${value}, ${wanted}, 1)`,
      reducer: (context) => listing(0, context.args[1], interpolated, context),
      emit: () => emitListing(0),
    }),
    weighted,
  ],
);

function withinGroup(name: string, pick: Picker): FunctionDefinition {
  const descends = (args: readonly Expression[]): boolean => isDescending(directionsIn(args)[0]);
  const backward: Picker = (ranks, fraction) => pick(reversed(ranks), fraction);
  return addOverloads(
    `$${name}`,
    aggregateOverload({
      // With any number of arguments, so that a wrong one is told in terms of what was written.
      takes: [fractions, amount, many(foldable(string))],
      coerce(args, analysis) {
        if (args.length !== directionsIn(args).length + 2)
          throw new ScheeliteError('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', `${name} takes 1 argument, the fraction.`);
        checkOneKey(args, analysis);
        return withFractionsAt(0, args, analysis);
      },
      returns: ([wanted, value], analysis) => typeAtFractions(wanted, resultType(value), analysis),
      display: ([wanted, value], _, args) =>
        `${name}(${wanted}) WITHIN GROUP (ORDER BY ${value}${descends(args) ? ' DESC' : ''})`,
      reducer: (context) => listing(1, context.args[0], descends(context.args) ? backward : pick, context),
      emit: () => emitListing(1),
    }),
  );
}

export const percentileContWithinGroup = withinGroup('percentile_cont', interpolated);
export const percentileDiscWithinGroup = withinGroup('percentile_disc', firstReaching);

export const percentileCont = defineOverloads(
  {
    name: 'percentile_cont',
    usage: 'percentile_cont(fraction) WITHIN GROUP (ORDER BY number)',
    summary: "`percentile`, in the standard's words. With DESC, the fraction counts from the greatest.",
    examples: { [`SELECT percentile_cont(0.25) WITHIN GROUP (ORDER BY x DESC) ${FROM}`]: '15.0' },
  },
  [withoutOrder(any)],
);

export const percentileDisc = defineOverloads(
  {
    name: 'percentile_disc',
    usage: 'percentile_disc(fraction) WITHIN GROUP (ORDER BY number)',
    summary: 'The first number or interval, in that order, up to which there is at least that fraction of them all.',
    examples: { [`SELECT percentile_disc(0.5) WITHIN GROUP (ORDER BY x) ${FROM}`]: '10.0' },
  },
  [withoutOrder(any)],
);
