// Under a limit on a rank, most rows need not be sorted: each partition keeps its best keys so far, and a row that comes after
// all of them is dropped at once. A key is kept as a double that may tie with others, but is never in the wrong order.
import type { WindowPlan } from '../../catalyst/stage.ts';
import type { SortOrder } from '../../catalyst/syntax.ts';
import { takeBatch } from '../../columnar/gather.ts';
import { isNested } from '../../columnar/type-traits.ts';
import type { Batch } from '../../columnar/vector.ts';
import { GroupTable } from '../../runtime/group-table.ts';
import { selectedRows, withRowLists } from '../../runtime/row-lists.ts';
import { GroupFinder } from '../kernels/group-finder.ts';
import { Kernel } from '../kernels/kernel.ts';
import { ROW_GROUPS, SELECTED_ROWS } from '../kernels/kernel-writer.ts';
import type { StageSetup } from '../kernels/setup.ts';
import { type Code, choose, constant, js } from '../source/code.ts';
import type { FunctionBuilder } from '../source/function-builder.ts';
import { type ScalarCode, TextCode, type ValueCode } from '../values/value-code.ts';

const LARGEST_LIMIT = 256;
/** With more keys than this in all, it stops dropping rows. */
const MOST_KEYS = 1 << 23;

/** Gives a batch without some of the rows that cannot be among their partition's first. */
export function contendersOf(
  { partitionBy, orderBy: [order], top }: WindowPlan,
  setup: StageSetup,
): (batch: Batch) => Batch {
  if (!top || !order || top.limit < 1 || top.limit > LARGEST_LIMIT || isNested(order.key.type)) return (batch) => batch;
  const { limit, rank } = top;
  const table = new GroupTable(
    partitionBy.map(({ type }) => type),
    new Array(limit).fill(Number.POSITIVE_INFINITY),
  );
  const finder = partitionBy.length > 0 ? new GroupFinder(setup, partitionBy, table) : undefined;
  if (!finder) table.start();
  const kernel = new Kernel(setup, {
    name: 'keepContenders',
    expressions: [order.key],
    write({ code, emitter, forEachRow }) {
      const best = code.once('best', js`${constant('partitions', table)}.cells`);
      const kept = code.let('kept', 0);
      forEachRow((row) => {
        const key = roughKey(code, emitter.value(order.key), order);
        const first = finder ? code.const('first', js`${ROW_GROUPS}[${row}] * ${limit}`) : js`0`;
        code.if(js`${key} <= ${best}[${first} + ${limit - 1}]`, () => {
          code.do(js`${SELECTED_ROWS}[${kept}++] = ${row}`);
          code.do(
            js`${insertKey}(${best}, ${first}, ${first} + ${limit - 1}, ${key}, ${Number(rank.function === 'dense_rank')})`,
          );
        });
      });
      code.return(kept);
    },
  });
  return (batch) => {
    if (table.size * limit > MOST_KEYS || batch.numRows < setup.longBatch) return batch;
    const selection = { count: batch.numRows, isAll: true };
    return withRowLists(batch, () => {
      finder?.find(batch, selection);
      return takeBatch(batch, selectedRows.subarray(0, kernel.variantFor(batch, selection).run()));
    })[0];
  };
}

function roughKey(code: FunctionBuilder, value: ValueCode, { descending, nullsFirst }: SortOrder<unknown>): Code {
  const number = code.const(
    'number',
    value instanceof TextCode ? js`${leadingBytes}(${value})` : js`Number(${value as ScalarCode})`,
  );
  const ascending = js`${number} === ${number} ? ${number} : Infinity`;
  return code.const(
    'key',
    choose(value.isNull, nullsFirst ? js`-Infinity` : js`Infinity`, descending ? js`-${ascending}` : ascending),
  );
}

function leadingBytes(bytes: DataView, start: number, end: number): number {
  let number = 0;
  for (let at = start; at < start + 6; at++) number = 256 * number + (at < end ? bytes.getUint8(at) : 0);
  return number;
}

/** The keys from `first` to `last` ascend. With `isDense`, equal ones count as one. */
function insertKey(keys: Float64Array, first: number, last: number, key: number, isDense: number): void {
  let place = last + 1;
  while (place > first && keys[place - 1] > key) place--;
  if (place > last || (isDense && place > first && keys[place - 1] === key)) return;
  for (let at = last; at > place; at--) keys[at] = keys[at - 1];
  keys[place] = key;
}
