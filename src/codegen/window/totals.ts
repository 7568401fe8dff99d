// count and sum over frames.
import { VectorBuilder } from '../../columnar/builder.ts';
import { BIGINT, type DataType } from '../../columnar/types.ts';
import { type Code, choose, constant, js } from '../source/code.ts';
import { areNumbers } from '../values/exact.ts';
import type { ScalarCode } from '../values/value-code.ts';
import { countIn, type FramedCall } from './counted.ts';
import { foldFrames } from './folds.ts';
import { rangeAt, runLoop } from './loop.ts';
import type { ResultColumn } from './sorted-rows.ts';

export interface Addends {
  /** As doubles, and 0 in a row that does not count. */
  readonly values: Float64Array;
  /** The sum of their absolute values. */
  readonly magnitude: number;
  readonly areWhole: boolean;
}

export function countsOver(framed: FramedCall): ResultColumn {
  return numbersColumn(BIGINT, countsOf(framed));
}

export function addendsOf({ call, rows, counted }: FramedCall): Addends {
  const [values, facts] = [new Float64Array(rows.count), new Float64Array(2)];
  runLoop('readAddends', rows, ({ code, read, forEachRow }) => {
    const [magnitude, fractions] = [code.let('magnitude', 0), code.let('fractions', 0)];
    forEachRow((row) =>
      code.if(counted.has(row), () => {
        const value = read(call.args[0], row) as ScalarCode;
        const addend = code.const(
          'addend',
          value.type.kind === 'double' ? value : choose(areNumbers(value), value, js`Number(${value})`),
        );
        code.do(js`${constant('addends', values)}[${row}] = ${addend}`);
        code.add(magnitude, js`Math.abs(${addend})`);
        if (value.type.kind === 'double') code.add(fractions, js`${addend} - Math.floor(${addend})`);
      }),
    );
    for (const [i, fact] of [magnitude, fractions].entries()) code.do(js`${constant('facts', facts)}[${i}] = ${fact}`);
  });
  return { values, magnitude: facts[0], areWhole: facts[1] === 0 };
}

/** For whole numbers whose sums a double holds exactly, so that a frame's is the difference of two running totals. */
export function exactSumsOver(framed: FramedCall, { values }: Addends): ResultColumn {
  const { starts, ends } = framed.frames;
  const totals = new Float64Array(values.length + 1);
  for (let row = 0; row < values.length; row++) totals[row + 1] = totals[row] + values[row];
  for (let row = 0; row < values.length; row++) values[row] = totals[ends[row]] - totals[starts[row]];
  return numbersColumn(framed.call.type, values, countsOf(framed));
}

export function* doubleSumsOver(
  framed: FramedCall,
  { values }: Addends,
  inOrderUpTo: number,
): Generator<undefined, ResultColumn> {
  const results = new Float64Array(values.length);
  const [sums, addends] = [constant('sums', results), constant('addends', values)];
  yield* foldFrames(framed.rows, framed.frames, {
    newStates: (length) => new Float64Array(length),
    empty: js`0`,
    add: ({ code }, sum, row) => code.add(sum, js`${addends}[${row}]`),
    merge: (earlier, later): Code => js`${earlier} + ${later}`,
    inOrderUpTo,
    finish: (code, sum, row) => code.do(js`${sums}[${row}] = ${sum}`),
    repeat: (code, row) => code.do(js`${sums}[${row}] = ${sums}[${row} - 1]`),
  });
  return numbersColumn(framed.call.type, results, countsOf(framed));
}

function countsOf({ rows, frames, counted }: FramedCall): Int32Array {
  const counts = new Int32Array(rows.count);
  runLoop('countFrames', rows, ({ code, forEachRow }) =>
    forEachRow((row) =>
      code.do(js`${constant('counts', counts)}[${row}] = ${countIn(counted, rangeAt(code, 'frame', frames, row))}`),
    ),
  );
  return counts;
}

/** Null where there is a count of 0. */
const numbersColumn =
  (type: DataType, numbers: Float64Array | Int32Array, counts?: Int32Array): ResultColumn =>
  (start, end) => {
    const builder = new VectorBuilder(type);
    builder.allocate(end - start);
    for (let row = start; row < end; row++) {
      if (counts?.[row] === 0) builder.nulls[row - start] = 1;
      else builder.setNumber(row - start, numbers[row]);
    }
    return builder.finish(end - start);
  };
