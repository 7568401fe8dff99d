import type { Reducer } from '../../catalyst/definition.ts';
import { areNumbers, choose, js } from '../../codegen/toolkit.ts';
import { isWide } from '../../columnar/storage.ts';
import { DAY_TIME, type DataType, DOUBLE, YEAR_MONTH } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { POWERS_OF_TEN } from '../../text/numbers/exact-doubles.ts';
import { defineAggregate } from '../define.ts';
import { nearestDouble, scaleOf } from '../math/decimals.ts';
import { dayTime, numeric, oneOf, yearMonth } from '../parameters.ts';
import { appendAll } from './lists.ts';
import { sortAround } from './selection.ts';

const LARGEST_LONG = 2n ** 63n - 1n;

function middleOf(values: readonly number[]): number {
  const numbers = new Float64Array(values);
  const [first, last] = [(numbers.length - 1) >> 1, numbers.length >> 1];
  sortAround(numbers, first, last);
  const [lower, upper] = [numbers[first], numbers[last]];
  return lower === upper ? lower : lower + 0.5 * (upper - lower);
}

/** An interval is cut toward zero. */
function asResult(middle: number, { kind }: DataType): Value {
  if (kind === 'double') return middle;
  if (kind === 'year_month') return middle | 0;
  return middle < LARGEST_LONG ? BigInt(Math.trunc(middle)) : LARGEST_LONG;
}

export const median = defineAggregate({
  name: 'median',
  usage: 'median(number)',
  summary: 'The middle one of the numbers or intervals, or the mean of the middle two. It keeps all of them in memory.',
  examples: { 'SELECT median(x) FROM VALUES (1), (10), (NULL), (2), (3) AS t(x)': '2.5' },
  takes: [oneOf(numeric, yearMonth, dayTime)],
  returns: ([{ type }]) => (type.kind === 'year_month' ? YEAR_MONTH : type.kind === 'day_time' ? DAY_TIME : DOUBLE),
  reducer({ type, argumentTypes: [given] }): Reducer<number[], readonly [number | bigint]> {
    const toDouble = (value: number | bigint): number =>
      given.kind === 'decimal' ? nearestDouble(value as bigint, given.scale) : Number(value);
    return {
      initial: () => [],
      update: (values, [value]) => appendAll(values, [toDouble(value)]),
      merge: appendAll,
      finish: (values) => (values.length === 0 ? null : asResult(middleOf(values), type)),
    };
  },
  emit({ argumentTypes: [given] }) {
    const scale = scaleOf(given);
    // A quotient is rounded just once only while both of its sides are exact.
    if (scale >= POWERS_OF_TEN.length) return undefined;
    return {
      cells: [],
      hasObject: true,
      update([value], { code, object }) {
        const quotient = js`${value} / ${POWERS_OF_TEN[scale]}`;
        const number = isWide(given)
          ? choose(areNumbers(value), quotient, js`${nearestDouble}(${value}, ${scale})`)
          : value;
        code.do(js`(${object} ??= []).push(${number})`);
      },
      state: (_, __, values) => (values as number[] | undefined) ?? [],
    };
  },
});
