// Aggregates over frames. The common ones have loops of their own, and any other is folded with its reducer.
import { parameterAt } from '../../catalyst/definition.ts';
import { type Call, constantOf } from '../../catalyst/expression.ts';
import { EXACT_LIMIT } from '../../runtime/exact.ts';
import { constant, js, not } from '../source/code.ts';
import { emitOrdered } from '../values/comparing.ts';
import { countedRows, type FramedCall, nthIn } from './counted.ts';
import { rangeAt, runLoop } from './loop.ts';
import { byPlace } from './places.ts';
import { reducedOver, type WindowSetting } from './reducers.ts';
import { picksFrom, type Ranges, type ResultColumn, type SortedRows } from './sorted-rows.ts';
import { addendsOf, countsOver, doubleSumsOver, exactSumsOver } from './totals.ts';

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
  if (name === 'count') return countsOver(framed);
  if (name === 'min' || name === 'max') return extremesOver(framed, name === 'min' ? '<' : '>');
  if (/^((try_)?sum|\$sum_as_doubles)$/.test(name)) return yield* sumsOver(framed, setting);
  return yield* reducedOver(framed, setting);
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
