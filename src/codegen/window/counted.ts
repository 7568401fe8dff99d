import type { Call, Expression } from '../../catalyst/expression.ts';
import { and, asBit, type Code, constant, js, not, TRUE } from '../source/code.ts';
import type { ScalarCode } from '../values/value-code.ts';
import { type RangeCode, runLoop } from './loop.ts';
import type { Ranges, SortedRows } from './sorted-rows.ts';

/** The rows that a function takes notice of. With them numbered, no frame is searched for its first, its nth or their count. */
export interface Counted {
  /** How many come before the row. */
  before(row: Code): Code;
  /** The row that so many come before. */
  rowAfter(count: Code): Code;
  has(row: Code): Code;
}

/** An aggregate, and what it is computed over. */
export interface FramedCall {
  readonly call: Call;
  readonly rows: SortedRows;
  readonly frames: Ranges;
  readonly counted: Counted;
}

const EVERY_ROW: Counted = { before: (row) => row, rowAfter: (count) => count, has: () => TRUE };

/** The rows in which none of `present` is null, and the filter is true. */
export function countedRows(rows: SortedRows, present: readonly Expression[], filter?: Expression): Counted {
  const mayBeNull = (operand: Expression): boolean =>
    operand.kind === 'literal'
      ? operand.value === null
      : operand.type.kind === 'void' || rows.column(operand).validity !== null;
  if (!filter && !present.some(mayBeNull)) return EVERY_ROW;
  const counts = constant('countsBefore', new Int32Array(rows.count + 1));
  const listed = constant('countedRows', new Int32Array(rows.count + 1));
  runLoop('countRows', rows, ({ code, read, forEachRow }) => {
    const count = code.let('counted', 0);
    forEachRow((row) => {
      const passes = filter && (read(filter, row) as ScalarCode);
      const tests = [
        ...present.map((operand) => not(read(operand, row).isNull)),
        ...(passes ? [passes.code, not(passes.isNull)] : []),
      ];
      code.do(js`${listed}[${count}] = ${row}`);
      code.add(count, asBit(and(...tests)));
      code.do(js`${counts}[${row} + 1] = ${count}`);
    });
  });
  return {
    before: (row) => js`${counts}[${row}]`,
    rowAfter: (count) => js`${listed}[${count}]`,
    has: (row) => js`${counts}[${row} + 1] > ${counts}[${row}]`,
  };
}

export const countIn = (counted: Counted, { start, end }: RangeCode): Code =>
  js`${counted.before(end)} - ${counted.before(start)}`;

/** The nth of them in the range, from its start or, if `n` is negative, from its end. Where there are too few, `otherwise`. */
export function nthIn(counted: Counted, range: RangeCode, n: number, otherwise: Code = js`-1`): Code {
  const position = n > 0 ? js`${counted.before(range.start)} + ${n - 1}` : js`${counted.before(range.end)} - ${-n}`;
  return js`${countIn(counted, range)} >= ${Math.abs(n)} ? ${counted.rowAfter(position)} : ${otherwise}`;
}
