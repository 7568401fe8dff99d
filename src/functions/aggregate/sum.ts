import { boundedDecimal } from '../../catalyst/coercion/decimals.ts';
import type { CallContext, Overload, Reducer } from '../../catalyst/definition.ts';
import { type Accumulator, areNumbers, choose, constant, js, type ScalarCode } from '../../codegen/toolkit.ts';
import { fitsPrecision } from '../../columnar/decimals.ts';
import { isIntegral } from '../../columnar/type-traits.ts';
import { BIGINT, DOUBLE } from '../../columnar/types.ts';
import { EXACT_LIMIT, type Exact, toBigInt } from '../../runtime/exact.ts';
import { decimalTypeOf } from '../argument-types.ts';
import { aggregateOverload, defineOverloads } from '../define.ts';
import { checkedInteger } from '../math/integers.ts';
import { decimal, double, integral } from '../parameters.ts';

/** A cell holds -0 until something is added, since no sum that starts from 0 gives -0. */
const NOTHING = -0;
/** Past this, a running total could overflow 64 bits between two checks. */
const NEAR_OVERFLOW = 2n ** 62n;

type Total = bigint | null;

/**
 * Adds up in a double while that is exact. When it would not be, the double moves into the group's object, a BigInt,
 * through `add`, which may check for overflow. A cell of NaN sends every row that way.
 */
function exactTotal(
  add: (total: bigint, value: bigint) => bigint,
  isChecked: boolean,
): Accumulator<Total, readonly [ScalarCode]> {
  const totalOf = (cell: number, object: unknown): bigint =>
    ((object as bigint | undefined) ?? 0n) + toBigInt(cell || 0);
  const spill = (cell: number, object: unknown, value: Exact): bigint => add(totalOf(cell, object), toBigInt(value));
  return {
    cells: [NOTHING],
    hasObject: true,
    update([value], { code, cells: [cell], object }) {
      const sum = code.let('sum', choose(areNumbers(value), js`${cell} + ${value}`, Number.NaN));
      code.rarely(js`!(Math.abs(${sum}) < ${EXACT_LIMIT})`, () => {
        code.do(js`${object} = ${constant('spill', spill)}(${cell}, ${object}, ${value})`);
        code.set(sum, isChecked ? js`${object} > ${NEAR_OVERFLOW} || ${object} < ${-NEAR_OVERFLOW} ? NaN : 0` : 0);
      });
      code.do(js`${cell} = ${sum}`);
    },
    state: (cells, at, object) => (Object.is(cells[at], NOTHING) ? null : totalOf(cells[at], object)),
  };
}

const addLongs = (context: CallContext) => (a: bigint, b: bigint) => checkedInteger(a + b, context) as bigint;

export const sumOverloads: readonly Overload[] = [
  aggregateOverload({
    takes: [double],
    returns: DOUBLE,
    reducer: () => ({
      initial: (): number | null => null,
      update: (total, [value]) => (total ?? 0) + value,
      merge: (earlier, later) => (later === null ? earlier : (earlier ?? 0) + later),
      finish: (total) => total,
    }),
    emit: () => ({
      cells: [NOTHING],
      update: ([value], { code, cells: [total] }) => code.do(js`${total} += ${value} + 0`),
      state: (cells, at) => (Object.is(cells[at], NOTHING) ? null : cells[at]),
    }),
  }),
  aggregateOverload({
    when: ([type]) => isIntegral(type),
    takes: [integral],
    returns: BIGINT,
    reducer: (context): Reducer<Total, readonly [number | bigint]> => ({
      initial: () => null,
      update: (total, [value]) => addLongs(context)(total ?? 0n, BigInt(value)),
      merge: (earlier, later) => (later === null ? earlier : addLongs(context)(earlier ?? 0n, later)),
      finish: (total) => total && BigInt.asIntN(64, total),
    }),
    emit: (context) => exactTotal(addLongs(context), context.options.ansi),
  }),
  aggregateOverload({
    when: ([type]) => type.kind === 'decimal',
    takes: [decimal],
    returns: ([value]) => boundedDecimal(decimalTypeOf(value).precision + 10, decimalTypeOf(value).scale),
    reducer: (context): Reducer<Total, readonly [bigint]> => ({
      initial: () => null,
      update: (total, [value]) => (total ?? 0n) + value,
      merge: (earlier, later) => (later === null ? earlier : (earlier ?? 0n) + later),
      finish: (total) =>
        total === null || fitsPrecision(total, decimalTypeOf(context).precision)
          ? total
          : context.reject(
              'ARITHMETIC_OVERFLOW',
              'The sum has too many digits for its decimal type. Use try_sum to have null instead.',
            ),
    }),
    emit: () => exactTotal((a, b) => a + b, false),
  }),
];

export const sum = defineOverloads(
  {
    name: 'sum',
    usage: 'sum(number)',
    summary: 'The sum of the values that are not null, or null if there are none.',
    examples: { 'SELECT sum(x) FROM VALUES (1.5), (NULL), (2.0) AS t(x)': '3.5' },
  },
  sumOverloads,
);
