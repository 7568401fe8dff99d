// Running totals, which sum and avg share.
import type { Overload, Reducer } from '../../catalyst/definition.ts';
import {
  type Accumulator,
  areNumbers,
  Bound,
  type Code,
  choose,
  constant,
  js,
  type ScalarCode,
} from '../../codegen/toolkit.ts';
import { DOUBLE } from '../../columnar/types.ts';
import { EXACT_LIMIT, type Exact, toBigInt } from '../../runtime/exact.ts';

/** A cell holds -0 until something is added, since no sum that starts from 0 gives -0. */
const NOTHING = -0;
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
 */
export function emitExactTotal(
  range: Range | undefined,
  { isResult = false } = {},
): Accumulator<ExactTotal, readonly [ScalarCode]> {
  const add = adding(range);
  const half = range && range.largest / 2n;
  const limit = Math.min(EXACT_LIMIT, Number(half ?? EXACT_LIMIT));
  const totalOf = (cell: number, object: unknown): ExactTotal =>
    add((object as ExactTotal | undefined) ?? null, toBigInt(cell || 0));
  const spill = (cell: number, object: unknown, value: Exact): ExactTotal =>
    add(totalOf(cell, object), toBigInt(value));
  return {
    cells: [NOTHING],
    hasObject: true,
    update([value], { code, cells: [cell], object }) {
      const sum = code.let('sum', choose(areNumbers(value), js`${cell} + ${value}`, Number.NaN));
      code.rarely(js`!(Math.abs(${sum}) < ${limit})`, () => {
        code.do(js`${object} = ${constant('spill', spill)}(${cell}, ${object}, ${value})`);
        code.set(sum, half ? js`${object} > ${half} || ${object} < ${-half} ? NaN : 0` : 0);
      });
      code.do(js`${cell} = ${sum}`);
    },
    settle(cells, at, object) {
      if (!(Math.abs(cells[at]) > limit / 4)) return object;
      const total = totalOf(cells[at], object);
      cells[at] = half && typeof total === 'bigint' && (total > half || total < -half) ? Number.NaN : 0;
      return total;
    },
    quickResult: (cells, at, object) =>
      isResult && object === undefined && !Object.is(cells[at], NOTHING) ? cells[at] : Number.NaN,
    state: (cells, at, object) => (Object.is(cells[at], NOTHING) ? null : totalOf(cells[at], object)),
  };
}
