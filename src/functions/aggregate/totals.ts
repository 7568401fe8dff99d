// Running totals, which sum and avg share.
import type { Overload, Reducer } from '../../catalyst/definition.ts';
import {
  type Accumulator,
  andThen,
  areNumbers,
  Bound,
  type Code,
  choose,
  constant,
  fromLimbs,
  js,
  not,
  type ScalarCode,
} from '../../codegen/toolkit.ts';
import { DOUBLE } from '../../columnar/types.ts';
import { EXACT_LIMIT, type Exact, joinLimbs, toBigInt } from '../../runtime/exact.ts';

/** A cell holds -0 until something is added, since no sum that starts from 0 gives -0. */
const NOTHING = -0;
const LIMBS = 4;
const ADDENDS = new Bound('addends', Float64Array.of(0, NOTHING));

/** Timestamps are added up as seconds. */
export const timestampAsDouble: Overload['coerce'] = ([value], { cast }) => [
  value.type.kind === 'timestamp' ? cast(value, DOUBLE) : value,
];

export const doubleTotal = (): Reducer<number | null, readonly [number | bigint]> => ({
  initial: () => null,
  update: (total, [value]) => (total ?? 0) + Number(value),
  merge: (earlier, later) => (later === null ? earlier : (earlier ?? 0) + later),
  finish: (total) => total,
});

const asAddend = (value: ScalarCode): Code =>
  value.type.kind === 'double' ? js`${value} + 0` : choose(areNumbers(value), value, js`Number(${value})`);

export const emitDoubleTotal = (): Accumulator<number | null, readonly [ScalarCode]> => ({
  cells: [NOTHING],
  update: ([value], { code, cells: [total] }) => code.do(js`${total} += ${asAddend(value)}`),
  updateUnlessNull(value, { code, cells: [total] }) {
    // Adding -0 changes nothing, and picking it by index takes no jump.
    code.do(js`${ADDENDS}[0] = ${asAddend(value)}`);
    code.do(js`${total} += ${ADDENDS}[${value.isNull} | 0]`);
  },
  state: (cells, at) => (Object.is(cells[at], NOTHING) ? null : cells[at]),
});

/** Null before the first value. One that has overflowed without failing stays so, and finishes as null. */
export type ExactTotal = bigint | null | 'overflowed';

/** The range that a total must stay in at every step. */
export interface Range {
  readonly largest: bigint;
  readonly smallest: bigint;
  /** Fails, or gives null. */
  readonly overflow: () => null;
}

function adding(range: Range | undefined): (a: ExactTotal, b: ExactTotal) => ExactTotal {
  return (a, b) => {
    if (a === 'overflowed' || b === 'overflowed') return 'overflowed';
    if (b === null) return a;
    const total = (a ?? 0n) + b;
    if (!range || (total >= range.smallest && total <= range.largest)) return total;
    return range.overflow() ?? 'overflowed';
  };
}

export function exactTotal(
  range: Range | undefined,
  finish: (total: bigint) => number | bigint | null,
): Reducer<ExactTotal, readonly [number | bigint]> {
  const add = adding(range);
  return {
    initial: () => null,
    update: (total, [value]) => add(total, BigInt(value)),
    merge: add,
    finish: (total) => (typeof total === 'bigint' ? finish(total) : null),
  };
}

/**
 * Adds up in a double while that is exact, and then moves the double into the group's object, a BigInt. Where the two
 * together could leave the range unnoticed, the cell becomes NaN, which sends every row the checked way.
 * With `takesLimbs`, there are three more cells, for the higher limbs of large values.
 * `isResult` says that the type is wide, and holds any total that the first cell can.
 */
export function emitExactTotal(
  range: Range | undefined,
  { isResult = false, takesLimbs = false } = {},
): Accumulator<ExactTotal, readonly [ScalarCode]> {
  const add = adding(range);
  const half = range && range.largest / 2n;
  const width = takesLimbs ? LIMBS : 1;
  // The cells together stay within half the range, so they cannot overflow an object that is within the other half.
  const limits = Array.from({ length: width }, (_, i) =>
    Math.min(EXACT_LIMIT, half ? Number(half) / width / 2 ** (32 * i) : EXACT_LIMIT),
  );
  const totalOf = (object: unknown, lowest: number, second = 0, third = 0, highest = 0): ExactTotal =>
    add(
      (object as ExactTotal | undefined) ?? null,
      toBigInt(takesLimbs ? joinLimbs(lowest || 0, second, third, highest) : lowest || 0),
    );
  const totalAt = (cells: Float64Array, at: number, object: unknown): ExactTotal =>
    takesLimbs ? totalOf(object, cells[at], cells[at + 1], cells[at + 2], cells[at + 3]) : totalOf(object, cells[at]);
  const isNearLimit = (total: ExactTotal): boolean =>
    half !== undefined && typeof total === 'bigint' && (total > half || total < -half);
  const spill = (value: Exact, ...state: Parameters<typeof totalOf>): ExactTotal =>
    add(totalOf(...state), toBigInt(value));
  return {
    cells: limits.map((_, i) => (i === 0 ? NOTHING : 0)),
    hasObject: true,
    update([value], { code, cells, object }) {
      const parts = takesLimbs ? value.facts.limbs?.parts : undefined;
      // A limb can be -0, which must not leave the cell looking empty.
      const limbSums = parts?.map((part, i) => js`${cells[i]} + ${i === 0 ? js`${part} + 0` : part}`);
      const sums = (limbSums ?? [choose(areNumbers(value), js`${cells[0]} + ${value}`, Number.NaN)]).map((sum) =>
        code.let('sum', sum),
      );
      code.rarely(not(andThen(...sums.map((sum, i) => js`Math.abs(${sum}) < ${limits[i]}`))), () => {
        code.do(js`${object} = ${constant('spill', spill)}(${fromLimbs(code, value)}, ${object}, ${cells})`);
        code.set(sums[0], half ? js`${constant('isNearLimit', isNearLimit)}(${object}) ? NaN : 0` : 0);
        for (let i = 1; i < width; i++) code.do(js`${sums[i] ?? cells[i]} = 0`);
      });
      for (const [i, sum] of sums.entries()) code.do(js`${cells[i]} = ${sum}`);
    },
    settle(cells, at, object) {
      // A cell that is a quarter full might fill up during the next batch.
      if (!limits.some((limit, i) => Math.abs(cells[at + i]) > limit / 4)) return object;
      const total = totalAt(cells, at, object);
      cells.fill(0, at, at + width);
      cells[at] = isNearLimit(total) ? Number.NaN : 0;
      return total;
    },
    isResultInFirstCell: isResult,
    state: (cells, at, object) => (Object.is(cells[at], NOTHING) ? null : totalAt(cells, at, object)),
  };
}
