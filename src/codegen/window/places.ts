// Functions whose value follows from a row's place: a number, or the value of an argument in another row.
import type { Call, Expression } from '../../catalyst/expression.ts';
import { concatVectors } from '../../columnar/gather.ts';
import { vectorOf } from '../../columnar/vector.ts';
import { type Code, constant, js } from '../source/code.ts';
import type { FunctionBuilder } from '../source/function-builder.ts';
import { type Counted, countedRows } from './counted.ts';
import { type RangeCode, rangeAt, runLoop } from './loop.ts';
import { picksFrom, type Ranges, type ResultColumn, type SortedRows, slicesOf } from './sorted-rows.ts';

/** What a window function's `emit` knows of the row. Rows are counted from the start of the input, not of the partition. */
export interface PlaceCode {
  readonly code: FunctionBuilder;
  readonly args: readonly Expression[];
  readonly row: Code;
  partition(): RangeCode;
  peers(): RangeCode;
  frame(): RangeCode;
  /** The rows in which none of these is null. */
  counted(...present: Expression[]): Counted;
  /** For `picks`: stands for this argument's value in this row. */
  fallback(arg: Expression): Code;
}

export interface PlaceEmit {
  /** Whether it gives the row whose first argument is the result, or -1 for null. Otherwise it gives an int or a double. */
  readonly picks?: boolean;
  emit(place: PlaceCode): Code;
}

export function byPlace(
  { args, type, filter }: Call,
  { picks, emit }: PlaceEmit,
  rows: SortedRows,
  frames: () => Ranges,
): ResultColumn {
  const results = picks || type.kind === 'int' ? new Int32Array(rows.count) : new Float64Array(rows.count);
  const sources = args.slice(0, 1);
  runLoop(picks ? 'pickRows' : 'rankRows', rows, ({ code, forEachRow }) =>
    forEachRow((row) => {
      const result = emit({
        code,
        args,
        row,
        partition: () => rangeAt(code, 'partition', rows.partition, row),
        peers: () => rangeAt(code, 'peers', rows.peers, row),
        frame: () => rangeAt(code, 'frame', frames(), row),
        counted: (...present) => countedRows(rows, present, filter),
        fallback: (arg) =>
          arg.kind === 'literal' && arg.value === null
            ? js`-1`
            : js`${constant('rowsBefore', (sources.push(arg) - 1) * rows.count)} + ${row}`,
      });
      code.do(js`${constant('results', results)}[${row}] = ${result}`);
    }),
  );
  if (!picks) return slicesOf(vectorOf({ type, length: rows.count, values: results }));
  const vectors = sources.map((source) => rows.column(source));
  return picksFrom(vectors.length > 1 ? concatVectors(type, vectors) : vectors[0], results as Int32Array);
}
