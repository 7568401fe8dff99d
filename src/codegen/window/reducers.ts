// Aggregates that have no loop of their own over frames, and are computed by their reducers.
import { groupArguments, type Reducer } from '../../catalyst/definition.ts';
import type { Call } from '../../catalyst/expression.ts';
import { VectorBuilder } from '../../columnar/builder.ts';
import { containsType, isFloating } from '../../columnar/type-traits.ts';
import type { Value } from '../../columnar/values.ts';
import type { Setting } from '../../interpreter/evaluators.ts';
import { keyOf, withoutNegativeZeros } from '../../interpreter/ordering.ts';
import { plainReducerOf } from '../../interpreter/reducers.ts';
import { boxArguments } from '../boxed-calls.ts';
import { accumulatorOf } from '../kernels/accumulators.ts';
import { type Code, constant, js } from '../source/code.ts';
import type { FramedCall } from './counted.ts';
import { type Fold, foldFrames } from './folds.ts';
import { type LoopWriter, runLoop } from './loop.ts';
import { picksFrom, type ResultColumn } from './sorted-rows.ts';

/** Merging two states costs about as much as taking in so many rows. */
const QUICKER_IN_ORDER = 4;
const ROWS_BETWEEN_PAUSES = 256;

export interface WindowSetting extends Setting {
  /** A moving frame of up to so many rows is added up in Spark's order, where the order shows in a double's last digits. */
  readonly sparkOrderUpTo: number;
}

type Sliding = NonNullable<Reducer['sliding']>;

/** Without `mayMerge`, every frame is gone through in order. */
export function reducedOver(
  framed: FramedCall,
  setting: WindowSetting,
  mayMerge?: boolean,
): Generator<undefined, ResultColumn> {
  const { call, rows, frames } = framed;
  const reducer = plainReducerOf(call, setting);
  if (call.distinct) return slidOver(framed, slidingDistinct(reducer));
  const isWholePartition = frames.starts === rows.partition.starts && frames.ends === rows.partition.ends;
  if (reducer.sliding && !isWholePartition) return slidOver(framed, reducer.sliding);
  // A state that is an object may be changed by a merge. Most hold their rows too, and cost more to merge than to make anew.
  const isObject = accumulatorOf(call, reducer, setting).hasObject;
  if (call.function === 'approx_count_distinct') {
    const merge: Reducer['merge'] = (earlier, later) => reducer.merge(structuredClone(earlier), later);
    return foldedOver(framed, { ...reducer, merge }, { inOrderUpTo: QUICKER_IN_ORDER, isSlowToFinish: true });
  }
  if (!(mayMerge ?? !isObject)) return foldedOver(framed, reducer, { inOrderUpTo: rows.count, isSlowToFinish: true });
  const inOrderUpTo = containsType(call.type, isFloating) ? setting.sparkOrderUpTo : QUICKER_IN_ORDER;
  return foldedOver(framed, reducer, { inOrderUpTo });
}

const argumentsAt = ({ overload, args }: Call, { code, read }: LoopWriter, row: Code): Code =>
  boxArguments(
    code,
    groupArguments(
      overload,
      args.map((arg) => read(arg, row)),
    ),
  );

function* foldedOver(
  { call, rows, frames, counted }: FramedCall,
  reducer: Reducer,
  { inOrderUpTo, isSlowToFinish }: Pick<Fold, 'inOrderUpTo' | 'isSlowToFinish'>,
): Generator<undefined, ResultColumn> {
  const results = new VectorBuilder(call.type);
  const resultOfRow = new Int32Array(rows.count);
  let count = 0;
  const keep = (state: unknown): number => {
    results.set(count, reducer.finish(state));
    return count++;
  };
  const [picks, update, merge] = [
    constant('picks', resultOfRow),
    constant('update', reducer.update),
    constant('merge', reducer.merge),
  ];
  yield* foldFrames(rows, frames, {
    newStates: () => [],
    empty: js`${constant('initial', reducer.initial)}()`,
    add: (writer, state, row) =>
      writer.code.if(counted.has(row), () =>
        writer.code.set(state, js`${update}(${state}, ${argumentsAt(call, writer, row)})`),
      ),
    merge: (earlier, later) => js`${merge}(${earlier}, ${later})`,
    inOrderUpTo,
    isSlowToFinish,
    finish: (code, state, row) => code.do(js`${picks}[${row}] = ${constant('keep', keep)}(${state})`),
    repeat: (code, row) => code.do(js`${picks}[${row}] = ${picks}[${row} - 1]`),
  });
  return picksFrom(results.finish(count), resultOfRow);
}

function* slidOver(
  { call, rows, frames: { starts, ends }, counted }: FramedCall,
  sliding: Sliding,
): Generator<undefined, ResultColumn> {
  const values: (unknown[] | null)[] = new Array(rows.count).fill(null);
  runLoop('readArguments', rows, (writer) =>
    writer.forEachRow((row) =>
      writer.code.if(counted.has(row), () =>
        writer.code.do(js`${constant('values', values)}[${row}] = ${argumentsAt(call, writer, row)}`),
      ),
    ),
  );
  const resultOver = sliding(values);
  const results = new VectorBuilder(call.type);
  const resultOfRow = new Int32Array(rows.count);
  let count = 0;
  for (let row = 0; row < rows.count; row++) {
    if (starts[row] !== starts[row - 1] || ends[row] !== ends[row - 1])
      results.set(count++, resultOver(starts[row], ends[row]));
    resultOfRow[row] = count - 1;
    if (row % ROWS_BETWEEN_PAUSES === 0) yield;
  }
  return picksFrom(results.finish(count), resultOfRow);
}

/** A frame costs as much as it has different values: only the rows in which they first stand are gone through. */
const slidingDistinct =
  (reducer: Reducer): Sliding =>
  (rows) => {
    const nextEqual = new Int32Array(rows.length);
    const latest = new Map<unknown, number>();
    const firsts: number[] = [];
    let [from, to] = [0, 0];
    return (start, end) => {
      if (start >= to) {
        [from, to, firsts.length] = [start, start, 0];
        latest.clear();
      }
      for (; from < start; from++) {
        if (firsts[0] !== from) continue;
        firsts.shift();
        const next = nextEqual[from];
        if (next > 0) firsts.splice(firsts.findLastIndex((row) => row < next) + 1, 0, next);
        else latest.delete(keyOf(rows[from] as Value));
      }
      for (; to < end; to++) {
        if (!rows[to]) continue;
        const key = keyOf(rows[to] as Value);
        const before = latest.get(key);
        if (before === undefined) firsts.push(to);
        else nextEqual[before] = to;
        latest.set(key, to);
      }
      const update = (state: unknown, row: number): unknown =>
        reducer.update(state, withoutNegativeZeros(rows[row] as Value) as unknown[]);
      return reducer.finish(firsts.reduce(update, reducer.initial()));
    };
  };
