// Aggregates over frames. The common ones have loops of their own, and any other is folded with its reducer.
import { groupArguments, parameterAt } from '../../catalyst/definition.ts';
import { type Call, constantOf } from '../../catalyst/expression.ts';
import { VectorBuilder } from '../../columnar/builder.ts';
import { containsType, isFloating } from '../../columnar/type-traits.ts';
import type { Setting } from '../../interpreter/evaluators.ts';
import { reducerOf } from '../../interpreter/reducers.ts';
import { EXACT_LIMIT } from '../../runtime/exact.ts';
import { boxArguments } from '../boxed-calls.ts';
import { accumulatorOf } from '../kernels/accumulators.ts';
import { constant, js, not } from '../source/code.ts';
import { emitOrdered } from '../values/comparing.ts';
import { type Counted, countedRows, nthIn } from './counted.ts';
import { foldFrames } from './folds.ts';
import { rangeAt, runLoop } from './loop.ts';
import { byPlace } from './places.ts';
import { picksFrom, type Ranges, type ResultColumn, type SortedRows } from './sorted-rows.ts';
import { addendsOf, countsOver, doubleSumsOver, exactSumsOver } from './totals.ts';

/** Merging two states costs about as much as taking in so many rows. */
const QUICKER_IN_ORDER = 4;

export interface WindowSetting extends Setting {
  /** A moving frame of up to so many rows is added up in Spark's order, where the order shows in a double's last digits. */
  readonly sparkOrderUpTo: number;
}

export interface FramedCall {
  readonly call: Call;
  readonly rows: SortedRows;
  readonly frames: Ranges;
  readonly counted: Counted;
}

export function* aggregateOver(
  call: Call,
  rows: SortedRows,
  frames: Ranges,
  setting: WindowSetting,
): Generator<undefined, ResultColumn> {
  const { function: name, args, overload, filter } = call;
  const isPick = /^((first|last)(_value)?|any_value)$/.test(name);
  const present =
    isPick && constantOf(args[1]) === true ? [args[0]] : args.filter((_, i) => !parameterAt(overload, i).takesNull);
  const framed = { call, rows, frames, counted: countedRows(rows, present, filter) };
  if (isPick)
    return byPlace(
      call,
      { picks: true, emit: ({ frame }) => nthIn(framed.counted, frame(), name.startsWith('last') ? -1 : 1) },
      rows,
      () => frames,
    );
  if (name === 'count' && !call.distinct) return countsOver(framed);
  if (name === 'min' || name === 'max') return extremesOver(framed, name === 'min' ? '<' : '>');
  if (/^((try_)?sum|\$sum_as_doubles)$/.test(name) && !call.distinct) return yield* sumsOver(framed, setting);
  return yield* reducedOver(framed, setting, hasSmallState(call, setting));
}

function* sumsOver(framed: FramedCall, setting: WindowSetting): Generator<undefined, ResultColumn> {
  const { type, overload } = framed.call;
  const addends = addendsOf(framed);
  const { magnitude, areWhole } = addends;
  const largest = type.kind === 'year_month' ? 2 ** 31 : 2 ** 63;
  if (areWhole && magnitude < Math.min(EXACT_LIMIT, largest)) return exactSumsOver(framed, addends);
  if (type.kind === 'double') return yield* doubleSumsOver(framed, addends, setting.sparkOrderUpTo);
  // Whether a total overflows on the way depends on the order. That of decimals is checked only at the end.
  const isChecked = type.kind === 'bigint' ? setting.options.ansi || overload.isTry : type.kind !== 'decimal';
  return yield* reducedOver(framed, setting, !isChecked || magnitude < largest / 2);
}

/** A state that holds its rows, as that of a list or a percentile does, costs more to merge than to make anew. */
function hasSmallState(call: Call, setting: Setting): boolean {
  return !call.distinct && !accumulatorOf(call, reducerOf(call, setting), setting).hasObject;
}

/** The queue holds the rows that no later one in the frame beats, so its head is the best. */
function extremesOver({ call, rows, frames, counted }: FramedCall, better: '<' | '>'): ResultColumn {
  const [arg] = call.args;
  const picks = new Int32Array(rows.count);
  const queue = constant('queue', new Int32Array(rows.count));
  runLoop('findExtremes', rows, ({ code, read, forEachRow }) => {
    const [head, tail, next] = ['head', 'tail', 'next'].map((name) => code.let(name, 0));
    forEachRow((row) => {
      const { start, end } = rangeAt(code, 'frame', frames, row);
      code.while(js`${head} < ${tail} && ${queue}[${head}] < ${start}`, () => code.add(head));
      code.for('at', js`Math.max(${next}, ${start})`, end, (at) =>
        code.if(counted.has(at), () => {
          const value = read(arg, at);
          code.while(js`${head} < ${tail}`, (loop) => {
            code.if(not(emitOrdered(code, value, better, read(arg, js`${queue}[${tail} - 1]`))), loop.break);
            code.add(tail, -1);
          });
          code.do(js`${queue}[${tail}] = ${at}`);
          code.add(tail);
        }),
      );
      code.set(next, end);
      code.do(js`${constant('picks', picks)}[${row}] = ${head} < ${tail} ? ${queue}[${head}] : -1`);
    });
  });
  return picksFrom(rows.column(arg), picks);
}

function* reducedOver(
  { call, rows, frames, counted }: FramedCall,
  setting: WindowSetting,
  mayMerge: boolean,
): Generator<undefined, ResultColumn> {
  const reducer = reducerOf(call, setting);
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
    add: ({ code, read }, state, row) =>
      code.if(counted.has(row), () => {
        const args = groupArguments(
          call.overload,
          call.args.map((arg) => read(arg, row)),
        );
        code.set(state, js`${update}(${state}, ${boxArguments(code, args)})`);
      }),
    merge: (earlier, later) => js`${merge}(${earlier}, ${later})`,
    inOrderUpTo: !mayMerge
      ? rows.count
      : containsType(call.type, isFloating)
        ? setting.sparkOrderUpTo
        : QUICKER_IN_ORDER,
    finish: (code, state, row) => code.do(js`${picks}[${row}] = ${constant('keep', keep)}(${state})`),
    repeat: (code, row) => code.do(js`${picks}[${row}] = ${picks}[${row} - 1]`),
  });
  return picksFrom(results.finish(count), resultOfRow);
}
